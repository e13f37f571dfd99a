import { html, nothing, type TemplateResult } from 'lit';
import { dateAndTime } from '../../../platform/clock.ts';
import { button, notice } from '../../../ui/silica/widgets.ts';
import { counted } from '../../../core/text/format.ts';
import { type DeviceConfig, NO_CONFIG, readConfig } from '../config-drafts.ts';
import { type ConfigView, viewConfig } from '../config-view.ts';
import { writeConfigJob } from '../jobs/write-config.ts';
import type { Read } from '../reading.ts';
import { DeviceElement } from './context.ts';
import './gate.ts';
import { answerOf } from './parts.ts';

/** The base of the pages that edit usb-moded's files: the device's if there is one, and the user's own. */
export class ConfigElement extends DeviceElement {
  /** It has no value until a device that is chosen has told of its files. */
  protected get onDevice(): Read<DeviceConfig> {
    const { device, facts } = this;
    if (device && !facts) return { ...this.watch(device.facts), value: undefined };
    return device && facts?.tools.has('usb_moded')
      ? this.read(device.reading('usb-moded files', readConfig))
      : { value: NO_CONFIG, isStale: false };
  }

  protected get config(): DeviceConfig {
    return this.onDevice.value ?? NO_CONFIG;
  }

  protected get view(): ConfigView {
    this.watch(this.context.drafts.all);
    return viewConfig(this.config, this.context.drafts, this.facts);
  }

  /** The way to a chosen device's files: signing in, then waiting for them. */
  protected renderAccess(): unknown {
    const { device } = this;
    if (!device) return nothing;
    return this.isReady
      ? answerOf(
          this.onDevice,
          () => device.expire(),
          () => nothing,
        )
      : html`<device-gate></device-gate>`;
  }

  protected renderUnwritten(): TemplateResult | typeof nothing {
    const { drafts, remorse } = this.context;
    this.watch(drafts.all);
    const paths = [...drafts.all.entries.keys()];
    if (paths.length === 0) return nothing;
    const files = counted(paths.length, 'file');
    const deleted = paths.filter((path) => drafts.all.get(path)?.text === null).length;
    const pending = (count: number, state: string): string =>
      count > 0 ? `${counted(count, 'file')} ${count === 1 ? 'is' : 'are'} ${state}.` : '';
    const write = (): void =>
      this.start(writeConfigJob(drafts, dateAndTime(Date.now()).slice(0, -4).replace(/\D/g, '')));
    const discard = (): void =>
      remorse.start(`Discarding the changes to ${files}`, () => drafts.discard(paths));
    return notice(
      'info',
      [
        pending(paths.length - deleted, 'not on the device yet'),
        pending(deleted, 'still to be deleted from the device'),
      ]
        .join(' ')
        .trim(),
      html`${this.facts?.tools.has('usb_moded') ? button('Write to the device', write) : nothing}
      ${button('Discard', discard)}`,
    );
  }
}
