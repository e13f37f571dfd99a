import { ContextConsumer } from '@lit/context';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { isOnShownPage, type SilicaElement } from '../../../ui/silica/element.ts';
import { type DeviceContext, deviceContext } from '../context.ts';
import type { Device } from '../device.ts';
import type { Job } from '../job.ts';
import type { Read, Reading } from '../reading.ts';

/** Gives an element the managed device. The element renders again when what it has read changes. */
export class DeviceController {
  private readonly consumer: { readonly value?: DeviceContext | undefined };

  constructor(readonly host: SilicaElement) {
    this.consumer = new ContextConsumer(host, { context: deviceContext });
  }

  get context(): DeviceContext {
    const { value } = this.consumer;
    if (!value) throw new Error('The device feature is used, but not required.');
    return value;
  }

  get device(): Device | undefined {
    return this.host.watch(this.context.manager.managed)?.device;
  }

  get facts(): DeviceFacts | undefined {
    const { device } = this;
    return device && this.host.watch(device.facts).value;
  }

  /** Whether the device's shell is at a prompt. `<device-gate>` leads the user there. */
  get isReady(): boolean {
    const { device } = this;
    return device !== undefined && this.host.watch(device.shell.state) === 'ready';
  }

  /** Pages under the top one stay in the document, and must leave the device alone. */
  get isShown(): boolean {
    this.host.watch(this.context.navigation.stack);
    return isOnShownPage(this.host);
  }

  /** The latest answer. It is read again whenever the page is opened, and if it goes stale. */
  read<T>(reading: Reading<T>): Read<T> {
    if (this.isReady && this.isShown) reading.freshenFor(this.context.navigation.stack.value);
    return this.host.watch(reading);
  }

  /** Opens the job's page, where the user reviews its plan. */
  start(job: Job): void {
    this.context.manager.start(job);
  }
}
