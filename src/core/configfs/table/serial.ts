import {
  attribute,
  BULK_PAIR,
  endpointIn,
  face,
  FLAG,
  ownFolder,
  range,
  READ_ONLY,
  U8,
} from './build.ts';
import type { FunctionRow } from './types.ts';

const PORT = attribute(
  'port_num',
  'Port number',
  range(0, 7),
  undefined,
  'The N of /dev/ttyGSN. Each new serial function takes the lowest that is free.',
  READ_ONLY,
);
const CONSOLE = attribute(
  'console',
  'Kernel console',
  FLAG,
  undefined,
  'Lets the port carry the kernel’s messages, if console=ttyGSN is on its command line.',
  { since: '5.5', option: 'CONFIG_U_SERIAL_CONSOLE' },
);

export const acm: FunctionRow = {
  title: 'Serial port (CDC ACM)',
  summary: 'A serial port that Linux, macOS and Windows 10 have a driver for.',
  group: 'Serial',
  module: 'usb_f_acm',
  option: 'CONFIG_USB_CONFIGFS_ACM',
  since: '3.11',
  parts: [
    ownFolder(
      attribute(
        'protocol',
        'Protocol',
        range(0, U8, [
          ['0', 'None'],
          ['1', 'AT commands'],
        ]),
        1,
        'What the port claims to speak. With 0, a host has no reason to take it for a modem.',
        { since: '6.12' },
      ),
      CONSOLE,
      PORT,
    ),
  ],
  interfaces: () => [face('Control', endpointIn('interrupt')), face('Data', ...BULK_PAIR)],
};

export const gser: FunctionRow = {
  title: 'Generic serial',
  summary: 'A bare pair of endpoints behind a tty. No host driver claims it, so WebUSB can.',
  group: 'Serial',
  module: 'usb_f_serial',
  option: 'CONFIG_USB_CONFIGFS_SERIAL',
  since: '3.11',
  parts: [ownFolder(CONSOLE, PORT)],
  interfaces: () => [face('Data', ...BULK_PAIR)],
};

export const obex: FunctionRow = {
  title: 'OBEX port',
  summary: 'A tty for an OBEX server, which exchanges files and contacts.',
  group: 'Serial',
  module: 'usb_f_obex',
  option: 'CONFIG_USB_CONFIGFS_OBEX',
  since: '3.11',
  parts: [ownFolder(PORT)],
  interfaces: () => [face('Control'), face('Data', ...BULK_PAIR)],
};
