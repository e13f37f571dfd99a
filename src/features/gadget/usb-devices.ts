import type { ConsoleContext } from '../console/index.ts';
import type { PortAddress } from '../../io/transports/port.ts';
import type { SharedUsbDevice } from '../../io/transports/shared-usb-device.ts';

export type Explanation = ReturnType<ConsoleContext['explain']>;

/** The WebUSB and USB/IP devices as last listed. Watch `ports.listings` to learn of a change. */
export function listedDevices({ sources, ports }: ConsoleContext): SharedUsbDevice[] {
  const { target, problem } = ports.listings.value.usbip ?? {};
  return [...(sources.usb?.devices ?? []), ...(target && !problem ? sources.usbip.devices : [])];
}

/** The new object of a device that was plugged in again, or `undefined` if none or several match. */
export function successorOf(
  gone: SharedUsbDevice,
  devices: readonly SharedUsbDevice[],
): SharedUsbDevice | undefined {
  const [first, second] = devices.filter(
    ({ transport, identity }) => transport === gone.transport && identity === gone.identity,
  );
  return second || first === gone ? undefined : first;
}

export function addressOf({ transport, device }: SharedUsbDevice): PortAddress {
  return { route: transport, vendorId: device.vendorId, productId: device.productId };
}
