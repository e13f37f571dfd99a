import { formatIds } from '../../core/usb/descriptors.ts';
import { chosenOrNothing } from './chooser.ts';
import { onPlugging, type Port, type PortSource } from './port.ts';
import { openSerialLink } from './serial-link.ts';

/** Web Serial gives no product name, so the likeliest vendors are named here. */
const VENDOR_NAMES: Readonly<Record<number, string>> = {
  0x0403: 'FTDI adapter',
  0x0525: 'Linux gadget',
  0x067b: 'Prolific adapter',
  0x0fce: 'Sony phone',
  0x10c4: 'Silicon Labs adapter',
  0x1a86: 'WCH adapter',
  0x1d6b: 'Linux gadget',
  0x2341: 'Arduino',
  0x2931: 'Jolla phone',
  0x2e8a: 'Raspberry Pi',
};

export function serialPorts(serial: Serial): PortSource {
  const known = new WeakMap<SerialPort, Port>();
  const portOf = (handle: SerialPort): Port => {
    const port = known.get(handle) ?? describe(handle);
    known.set(handle, port);
    return port;
  };
  return {
    // A permissions policy makes this reject, and the chooser is where that is explained.
    list: async () => (await serial.getPorts().catch(() => [])).map(portOf),
    choose: async () => (await chosenOrNothing(serial.requestPort())).map(portOf),
    onChange: (listener) => onPlugging(serial, listener),
  };
}

function describe(handle: SerialPort): Port {
  const { usbVendorId: vendorId, usbProductId: productId } = handle.getInfo();
  return {
    address: { route: 'serial', vendorId, productId },
    name:
      vendorId === undefined
        ? 'Serial port'
        : (VENDOR_NAMES[vendorId] ?? `Device ${formatIds(vendorId, productId ?? 0)}`),
    open: (options) => openSerialLink(handle, options),
  };
}
