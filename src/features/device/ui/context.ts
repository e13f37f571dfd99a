import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { isOnShownPage, SilicaElement } from '../../../ui/silica/element.ts';
import { iconButton } from '../../../ui/silica/widgets.ts';
import type { Device } from '../device.ts';
import type { Job } from '../job.ts';
import type { Read, Reading } from '../reading.ts';
import { type DeviceContext, deviceContext } from '../context.ts';

export type { DeviceContext };

/** The base of the device's elements. Its getters watch what they read. */
export class DeviceElement extends SilicaElement {
  @consume({ context: deviceContext }) context!: DeviceContext;

  protected get device(): Device | undefined {
    return this.watch(this.context.manager.managed)?.device;
  }

  protected get facts(): DeviceFacts | undefined {
    const { device } = this;
    return device && this.watch(device.facts).value;
  }

  protected get isReady(): boolean {
    const { device } = this;
    return device !== undefined && this.watch(device.shell.state) === 'ready';
  }

  /** Pages under the top one stay in the document, and must leave the device alone. */
  protected get isShown(): boolean {
    this.watch(this.context.navigation.stack);
    return isOnShownPage(this);
  }

  /** The latest answer. It is asked for again whenever the page is opened, and if it goes stale. */
  protected read<T>(reading: Reading<T>): Read<T> {
    if (this.isReady && this.isShown) reading.freshenFor(this.context.navigation.stack.value);
    return this.watch(reading);
  }

  /** A header's detail, with a button that reads the device again. */
  protected withRefresh(detail: string): TemplateResult | string {
    const { device } = this;
    if (!device || !this.isReady) return detail;
    const refresh = (): void => {
      device.expire();
      this.context.toasts.say('Reading the device again');
    };
    return html`<span class="refreshable"
      >${detail}${iconButton('refresh', 'Refresh', refresh)}</span
    >`;
  }

  protected start(job: Job): void {
    this.context.manager.start(job);
  }
}
