import { html, nothing, type TemplateResult } from 'lit';
import { dateAndTime } from '../../console/index.ts';
import { button, notice } from '../../silica/widgets.ts';
import { counted } from '../../text/format.ts';
import { type DeviceConfig, NO_CONFIG, readConfig } from '../config-drafts.ts';
import { type ConfigView, viewConfig } from '../config-view.ts';
import { writeConfigJob } from '../jobs/write-config.ts';
import type { Read } from '../reading.ts';
import { DeviceElement } from './context.ts';

/** The base of the pages that edit usb-moded's files: the device's if there is one, and the user's own. */
export class ConfigElement extends DeviceElement {
  protected get onDevice(): Read<DeviceConfig> {
    const { device } = this;
    return device && this.facts?.tools.has('usb_moded')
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

  protected renderUnwritten(): TemplateResult | typeof nothing {
    const { drafts, remorse } = this.context;
    this.watch(drafts.all);
    const paths = [...drafts.all.entries.keys()];
    if (paths.length === 0) return nothing;
    const files = counted(paths.length, 'file');
    const write = (): void =>
      this.start(writeConfigJob(drafts, dateAndTime(Date.now()).slice(0, -4).replace(/\D/g, '')));
    const discard = (): void =>
      remorse.start(`Discarding the changes to ${files}`, () => drafts.discard(paths));
    return notice(
      'info',
      `${files} ${paths.length === 1 ? 'is' : 'are'} not on the device yet.`,
      html`${this.facts?.tools.has('usb_moded') ? button('Write to the device', write) : nothing}
      ${button('Discard', discard)}`,
    );
  }
}
