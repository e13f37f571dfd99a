import { TaskQueue } from '../../../platform/waiting.ts';
import { type Unsubscribe, Watched } from '../../../platform/watched.ts';
import type { ExportedDevice } from '../../../core/usb/usbip-wire.ts';
import { LinkError, toLinkError } from '../link.ts';
import type { PortAddress } from '../port.ts';
import type { UsbBus } from '../usb-ports.ts';
import { type Connect, listDevices } from './connection.ts';
import { UsbipDevice } from './device.ts';

/** A server drops a device from its list while it is attached, and for a moment after that. */
const FORGET_AFTER_MS = 3000;
/** Rereading attaches the device, which nobody else can use meanwhile, so it is done seldom. */
const LOOK_AGAIN_MS = 3000;

/** The devices that a USB/IP server exports. */
export class UsbipBus implements UsbBus {
  private readonly lastSeen = new Map<UsbipDevice, number>();
  private readonly losses = new Watched(0);
  private readonly queue = new TaskQueue();
  private lookedAt = 0;

  constructor(private readonly connect: Connect) {}

  /** Calls are queued, because two at once would both try to attach a new device. */
  getDevices(): Promise<UsbipDevice[]> {
    return this.queue.run(async () => {
      const listed = await listDevices(this.connect);
      for (const [device, seenAt] of this.lastSeen) {
        const isThere = device.opened || listed.some((each) => isSame(each, device.exported));
        if (device.isLost || (!isThere && Date.now() - seenAt > FORGET_AFTER_MS)) {
          this.lastSeen.delete(device);
        } else if (isThere) this.lastSeen.set(device, Date.now());
      }
      for (const exported of listed) {
        if (!this.known().some((device) => isSame(exported, device.exported)))
          await this.meet(exported);
      }
      return this.known();
    });
  }

  /** The server's list stays the same after a gadget has changed its functions. */
  takeStale({ vendorId, productId }: PortAddress): UsbipDevice[] {
    if (Date.now() - this.lookedAt < LOOK_AGAIN_MS) return [];
    this.lookedAt = Date.now();
    return this.known().filter(
      (device) => !device.opened && device.vendorId === vendorId && device.productId === productId,
    );
  }

  onChange(listener: () => void): Unsubscribe {
    return this.losses.subscribe(listener);
  }

  private known(): UsbipDevice[] {
    return [...this.lastSeen.keys()];
  }

  /** The list has no names and no endpoints, so a new device is attached once to read them. */
  private async meet(exported: ExportedDevice): Promise<void> {
    const device = new UsbipDevice(this.connect, exported, () =>
      this.losses.set(this.losses.value + 1),
    );
    try {
      await device.open();
      await device.close();
      this.lastSeen.set(device, Date.now());
    } catch (error) {
      const hasLeft = error instanceof LinkError && ['absent', 'usbip-busy'].includes(error.code);
      if (!hasLeft) throw toLinkError(error, 'usbip-garbled');
    }
  }
}

function isSame(a: ExportedDevice, b: ExportedDevice): boolean {
  return a.busId === b.busId && a.vendorId === b.vendorId && a.productId === b.productId;
}
