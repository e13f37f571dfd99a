import {
  attribute,
  BULK_PAIR,
  COMMON,
  endpointIn,
  face,
  hex,
  ownFolder,
  PAGE_BYTES,
  range,
  READ_ONLY,
  text,
  U8,
} from './build.ts';
import type { Attribute, FunctionRow, Part } from './types.ts';

const ETHERNET: readonly Attribute[] = [
  attribute(
    'dev_addr',
    'Device’s MAC address',
    { type: 'mac' },
    undefined,
    'The address of the device’s own end. Left empty, it is random at each boot.',
    COMMON,
  ),
  attribute(
    'host_addr',
    'Host’s MAC address',
    { type: 'mac' },
    undefined,
    'The address that the host is told to use. Hosts tie their network settings to it, so keep it fixed.',
    COMMON,
  ),
  attribute(
    'ifname',
    'Interface name',
    { type: 'ifname' },
    'usb%d',
    'A pattern for the device’s network interface, in which %d becomes the first free number.',
    { since: '5.12' },
  ),
  attribute(
    'qmult',
    'Queue multiplier',
    range(0, U8),
    5,
    'How many times longer the transfer queues are at high speed and above.',
  ),
];

/** What Microsoft's OS descriptors say of one interface. */
function microsoftParts(name: string, since: string): Part[] {
  const path = `os_desc/interface.${name}`;
  return [
    {
      path,
      title: 'Windows driver',
      since,
      attributes: [
        attribute(
          'compatible_id',
          'Compatible id',
          text(8),
          '',
          'Names the driver that Windows should load: RNDIS, or WINNCM for NCM.',
        ),
        attribute(
          'sub_compatible_id',
          'Sub-compatible id',
          text(8),
          '',
          'Narrows the choice. 5162001 picks the RNDIS 6.0 driver.',
        ),
      ],
    },
    {
      path: `${path}/*`,
      title: 'Registry value',
      newName: 'Property#',
      since,
      attributes: [
        attribute(
          'type',
          'Type',
          range(1, 7, [
            ['1', 'String'],
            ['2', 'String with variables'],
            ['6', 'Link'],
          ]),
          undefined,
          'The registry type of a value that Windows stores under the folder’s name.',
          COMMON,
        ),
        attribute('data', 'Data', text(PAGE_BYTES), '', 'The value itself.', COMMON),
      ],
    },
  ];
}

const ROW = { group: 'Network', since: '3.11', parts: [ownFolder(...ETHERNET)] } as const;
const CONTROL_AND_DATA = [face('Control', endpointIn('interrupt')), face('Data', ...BULK_PAIR)];

export const ecm: FunctionRow = {
  ...ROW,
  title: 'Ethernet (CDC ECM)',
  summary: 'A network link for Linux and macOS. Windows has no driver for it.',
  module: 'usb_f_ecm',
  option: 'CONFIG_USB_CONFIGFS_ECM',
  interfaces: () => CONTROL_AND_DATA,
};

export const geth: FunctionRow = {
  ...ROW,
  title: 'Ethernet (ECM subset)',
  summary: 'A network link for controllers that cannot change alternate settings.',
  module: 'usb_f_ecm_subset',
  option: 'CONFIG_USB_CONFIGFS_ECM_SUBSET',
  interfaces: () => [face('Data', ...BULK_PAIR)],
};

export const eem: FunctionRow = {
  ...ROW,
  title: 'Ethernet (CDC EEM)',
  summary: 'A network link on only two endpoints, for Linux hosts.',
  module: 'usb_f_eem',
  option: 'CONFIG_USB_CONFIGFS_EEM',
  interfaces: () => [face('Data', ...BULK_PAIR)],
};

export const ncm: FunctionRow = {
  ...ROW,
  title: 'Ethernet (CDC NCM)',
  summary:
    'The fastest network link, as it packs many frames into a transfer. For Linux, macOS and Windows 11.',
  module: 'usb_f_ncm',
  option: 'CONFIG_USB_CONFIGFS_NCM',
  parts: [
    ownFolder(
      ...ETHERNET,
      attribute(
        'max_segment_size',
        'Largest frame',
        range(0, 8000),
        1514,
        'In bytes, with the Ethernet header. The MTU is 14 less.',
        { since: '6.8' },
      ),
    ),
    ...microsoftParts('ncm', '5.2'),
  ],
  interfaces: () => CONTROL_AND_DATA,
};

const ASSOCIATION = { since: '4.14' };

export const rndis: FunctionRow = {
  ...ROW,
  title: 'Ethernet (RNDIS)',
  summary: 'Microsoft’s network link, for Windows and Linux. macOS has no driver for it.',
  module: 'usb_f_rndis',
  option: 'CONFIG_USB_CONFIGFS_RNDIS',
  parts: [
    ownFolder(
      ...ETHERNET,
      attribute(
        'class',
        'Class',
        hex(U8, 'bare'),
        '02',
        'The function’s class, in hexadecimal. Windows knows ef, 04, 01 as RNDIS.',
        ASSOCIATION,
      ),
      attribute(
        'subclass',
        'Subclass',
        hex(U8, 'bare'),
        '06',
        'Its subclass, in hexadecimal.',
        ASSOCIATION,
      ),
      attribute(
        'protocol',
        'Protocol',
        hex(U8, 'bare'),
        '00',
        'Its protocol, in hexadecimal.',
        ASSOCIATION,
      ),
    ),
    ...microsoftParts('rndis', '3.16'),
  ],
  interfaces: () => CONTROL_AND_DATA,
};

export const phonet: FunctionRow = {
  ...ROW,
  title: 'Phonet',
  summary: 'The packet link of Nokia’s cellular modems.',
  module: 'usb_f_phonet',
  option: 'CONFIG_USB_CONFIGFS_PHONET',
  parts: [
    ownFolder(
      attribute(
        'ifname',
        'Interface name',
        text(15),
        undefined,
        'The device’s Phonet interface, such as upnlink0, once the gadget is bound.',
        READ_ONLY,
      ),
    ),
  ],
  interfaces: () => [face('Control'), face('Data', ...BULK_PAIR)],
};
