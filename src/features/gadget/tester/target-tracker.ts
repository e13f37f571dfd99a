import * as v from 'valibot';
import type { Present } from '../../../core/configfs/present.ts';
import type { Device, DeviceContext, Reading } from '../../device/index.ts';
import { type LinkError, toLinkError } from '../../../io/transports/link.ts';
import type { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import type { Preferences } from '../../../platform/preferences.ts';
import { ignore } from '../../../platform/waiting.ts';
import { Watched } from '../../../platform/watched.ts';
import { readPresent } from '../read-present.ts';
import { listedDevices } from '../usb-devices.ts';
import { type HostView, readHostView } from './host-view.ts';
import { describeTarget, findGadget, identityOf, type Target, usbSideOf } from './target.ts';

/** The chosen USB device. `hostView` and `problem` are absent until it has been read. */
interface UsbChoice {
  readonly usb: SharedUsbDevice;
  readonly hostView?: HostView | undefined;
  readonly problem?: LinkError | undefined;
  /** Cancels the read that `choose` started. Present only while that runs. */
  readonly stop?: () => void;
}

/** Keeps `target` up to date with the chosen USB device and with the managed device's configfs. */
export class TargetTracker {
  readonly chosen = new Watched<UsbChoice | undefined>(undefined);
  readonly target = new Watched<Target>(describeTarget(undefined, undefined, undefined));
  /** The identity of the USB device that was chosen before a reload. */
  private readonly remembered: Watched<string>;
  /** The inputs that `target` was last built from. */
  private sources: readonly unknown[] = [];
  private stopWatchingDevice: () => void = ignore;

  constructor(
    private readonly devices: DeviceContext,
    preferences: Preferences,
  ) {
    this.remembered = preferences.define('gadget.tested', v.string(), '');
    devices.manager.managed.subscribe(this.followDevice);
    for (const source of [this.chosen, devices.console.ports.listings])
      source.subscribe(this.update);
    this.followDevice();
  }

  /** The managed device, if its shell is ready and it has the gadget that is tested. */
  get device(): Device | undefined {
    const device = this.devices.manager.managed.value?.device;
    return device?.shell.state.value === 'ready' && this.target.value.folder !== undefined
      ? device
      : undefined;
  }

  /** What the managed device has in configfs. */
  get present(): Reading<Present> | undefined {
    return this.devices.manager.managed.value?.device.reading('gadgets to test', readPresent);
  }

  /** Choosing the same device again reads it again, unless the last read succeeded or still runs. */
  choose(usb: SharedUsbDevice): void {
    const before = this.chosen.value;
    const isSame = usb === before?.usb;
    if (isSame && (before.stop ?? (before.hostView && !before.problem))) return;
    const hostView = isSame ? before.hostView : undefined;
    const asking = new AbortController();
    const stop = (): void => {
      asking.abort();
      this.chosen.set({ usb, hostView });
    };
    this.remembered.set(identityOf(usb.device));
    this.chosen.set({ usb, hostView, stop });
    this.present?.expire();
    void this.readUsb(asking.signal);
  }

  /** Reads the descriptors and configfs again, since another program may have changed the gadget. */
  async refresh(signal?: AbortSignal): Promise<void> {
    const device = this.devices.manager.managed.value?.device;
    const { present } = this;
    const asking =
      device?.shell.state.value === 'ready' &&
      device.read(
        (commands) => device.facts.recall(commands).then(() => present?.read(commands)),
        signal,
      );
    await Promise.all([this.readUsb(signal), asking && asking.catch(ignore)]);
  }

  private async readUsb(signal?: AbortSignal): Promise<void> {
    const { usb, hostView } = this.chosen.value ?? {};
    if (!usb) return;
    const answer = await usb
      .use((device) => readHostView(device, signal))
      .then(
        (found) => ({ hostView: found }),
        // Keep the last view, so that an unplugged gadget's results stay on the page.
        (error: unknown) => ({
          hostView,
          problem: toLinkError(error, 'transfer-failed', { NotFoundError: 'absent' }),
        }),
      );
    if (usb === this.chosen.value?.usb && !signal?.aborted) this.chosen.set({ usb, ...answer });
  }

  private readonly followDevice = (): void => {
    this.stopWatchingDevice();
    this.stopWatchingDevice = this.present?.subscribe(this.update) ?? ignore;
    this.update();
  };

  private readonly update = (): void => {
    const { usb, hostView } = this.chosen.value ?? {};
    const gadgets = this.present?.value.value?.gadgets ?? [];
    const present = findGadget(gadgets, usb?.device);
    const likely = !usb && this.likelyDevice(present && identityOf(usbSideOf(present)));
    const sources = [usb, hostView, present];
    if (likely) this.choose(likely);
    // Devices are listed every few seconds, and a new target redraws the page, so skip equal ones.
    else if (sources.some((source, at) => source !== this.sources[at])) {
      this.sources = sources;
      this.target.set(describeTarget(usb?.device, hostView, present));
    }
  };

  /**
   * The device to choose unasked: the one from before a reload, else the shell's, else the only
   * one.
   */
  private likelyDevice(ofShell: string | undefined): SharedUsbDevice | undefined {
    const devices = listedDevices(this.devices.console);
    const wanted = this.remembered.value || ofShell;
    const [first, second] = devices.filter(
      ({ device }) => !wanted || identityOf(device) === wanted,
    );
    return second ? undefined : first;
  }
}
