// The folders of the gadget itself, and of a configuration.
import {
  attribute,
  COMMON,
  FLAG,
  hex,
  ownFolder,
  range,
  text,
  U16,
  U8,
  USB_STRING,
} from './build.ts';
import type { Kind, Part } from './types.ts';

export const ENGLISH = 'strings/0x409';

const SPEED: Kind = {
  type: 'choice',
  options: [
    ['super-speed-plus', 'No limit'],
    ['super-speed', 'SuperSpeed'],
    ['high-speed', 'High speed'],
    ['full-speed', 'Full speed'],
    ['low-speed', 'Low speed'],
  ],
};
const POWER: Kind = {
  type: 'choice',
  options: [
    ['0x80', 'From the host'],
    ['0xa0', 'From the host, may wake it'],
    ['0xc0', 'Its own'],
    ['0xe0', 'Its own, may wake the host'],
  ],
};
const STRINGS = { path: 'strings/#', title: 'Strings', newName: '0x40b' };

export const GADGET_PARTS: readonly Part[] = [
  ownFolder(
    attribute(
      'idVendor',
      'Vendor id',
      hex(U16),
      '0x0000',
      'The maker’s USB id. 0x1d6b is the Linux Foundation’s, and will do on your own desk.',
      COMMON,
    ),
    attribute(
      'idProduct',
      'Product id',
      hex(U16),
      '0x0000',
      'The maker’s number for the product. Windows remembers drivers by it.',
      COMMON,
    ),
    attribute(
      'bcdDevice',
      'Release',
      hex(U16, 'bcd'),
      undefined,
      '0x0102 means 1.02. Left empty, it is the kernel’s version. Raise it to make Windows read the descriptors again.',
    ),
    attribute(
      'bDeviceClass',
      'Class',
      hex(U8),
      '0x00',
      '0x00 leaves the class to each interface. 0xef, with 0x02 and 0x01, says that they come in groups.',
    ),
    attribute('bDeviceSubClass', 'Subclass', hex(U8), '0x00', 'It goes with the class.'),
    attribute('bDeviceProtocol', 'Protocol', hex(U8), '0x00', 'It goes with the class.'),
    attribute(
      'max_speed',
      'Highest speed',
      SPEED,
      'super-speed-plus',
      'Holds the controller below its own best.',
      { since: '5.6' },
    ),
    attribute(
      'bcdUSB',
      'USB version',
      hex(U16, 'bcd'),
      undefined,
      'Today’s kernels replace it with what the controller can do.',
    ),
    attribute(
      'bMaxPacketSize0',
      'Control packet size',
      range(0, U8),
      undefined,
      'The kernel replaces it with the controller’s.',
    ),
  ),
  {
    ...STRINGS,
    attributes: [
      attribute('manufacturer', 'Manufacturer', USB_STRING, '', 'Who made it.', COMMON),
      attribute('product', 'Product', USB_STRING, '', 'The name that a host shows.', COMMON),
      attribute(
        'serialnumber',
        'Serial number',
        USB_STRING,
        '',
        'Hosts and browsers remember a device by it.',
        COMMON,
      ),
    ],
  },
  {
    path: 'os_desc',
    title: 'Microsoft OS descriptors',
    since: '3.16',
    links: { label: 'Configuration', targets: ['configs/*'] },
    attributes: [
      attribute(
        'use',
        'Offer them',
        FLAG,
        0,
        'Lets Windows pick drivers, such as RNDIS or WinUSB, with no INF file.',
        COMMON,
      ),
      attribute(
        'b_vendor_code',
        'Request code',
        hex(U8),
        '0x00',
        'The vendor request by which Windows fetches them. Any value will do.',
      ),
      attribute(
        'qw_sign',
        'Signature',
        text(7),
        '',
        'Windows asks for nothing more unless this is MSFT100.',
      ),
    ],
  },
  {
    path: 'webusb',
    title: 'WebUSB descriptor',
    since: '6.3',
    attributes: [
      attribute(
        'use',
        'Offer it',
        FLAG,
        0,
        'Chromium then suggests a page when the device is plugged in. WebUSB itself works without it.',
        COMMON,
      ),
      attribute('landingPage', 'Landing page', text(252), '', 'The page’s address.', COMMON),
      attribute(
        'bVendorCode',
        'Request code',
        hex(U8),
        '0x00',
        'The vendor request by which a browser fetches the address.',
      ),
      attribute('bcdVersion', 'Version', hex(U16, 'bcd'), '0x0000', 'Browsers know only 0x0100.'),
    ],
  },
];

export const CONFIGURATION_PARTS: readonly Part[] = [
  ownFolder(
    attribute(
      'MaxPower',
      'Current',
      range(0, 2040),
      2,
      'The most that it draws from the host, in milliamperes.',
      COMMON,
    ),
    attribute(
      'bmAttributes',
      'Power',
      POWER,
      '0x80',
      'Where its power comes from, and whether it may wake a sleeping host.',
      COMMON,
    ),
  ),
  {
    ...STRINGS,
    attributes: [
      attribute(
        'configuration',
        'Description',
        USB_STRING,
        '',
        'A name for the configuration, which few hosts show.',
        COMMON,
      ),
    ],
  },
];
