import type { ConsoleContext } from '../console/index.ts';
import type { PortAddress } from '../../io/transports/port.ts';
import type { SharedUsbDevice } from '../../io/transports/shared-usb-device.ts';

export type Explanation = ReturnType<ConsoleContext['explain']>;

/** The devices of both routes as they were last listed. `ports.listings` tells of a change. */
export function listedDevices({ sources, ports }: ConsoleContext): SharedUsbDevice[] {
  const { target, problem } = ports.listings.value.usbip ?? {};
  return [...(sources.usb?.devices ?? []), ...(target && !problem ? sources.usbip.devices : [])];
}

/** What has come back in the place of a device that has gone. Between two of a kind, nothing. */
export function successorOf(
  gone: SharedUsbDevice,
  devices: readonly SharedUsbDevice[],
): SharedUsbDevice | undefined {
  const [first, second] = devices.filter(
    ({ route, identity }) => route === gone.route && identity === gone.identity,
  );
  return second || first === gone ? undefined : first;
}

export function addressOf({ route, device }: SharedUsbDevice): PortAddress {
  return { route, vendorId: device.vendorId, productId: device.productId };
}
