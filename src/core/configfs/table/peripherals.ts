import {
  attribute,
  BULK_PAIR,
  COMMON,
  endpointIn,
  endpointOut,
  face,
  FLAG,
  ownFolder,
  PAGE_BYTES,
  range,
  READ_ONLY,
  text,
  U16,
  U8,
} from './build.ts';
import type { FunctionRow } from './types.ts';

const GROUP = 'Storage and input';

export const massStorage: FunctionRow = {
  title: 'Mass storage',
  summary: 'Shows files or block devices to the host as disks or CD-ROMs.',
  group: GROUP,
  module: 'usb_f_mass_storage',
  option: 'CONFIG_USB_CONFIGFS_MASS_STORAGE',
  since: '3.13',
  parts: [
    ownFolder(
      attribute(
        'stall',
        'May stall',
        FLAG,
        0,
        'Lets the function halt its endpoints to end a short transfer. Some controllers cannot.',
      ),
      attribute(
        'num_buffers',
        'Buffers',
        range(2, U8),
        2,
        'More buffers smooth over a disk that works in bursts.',
        { option: 'CONFIG_USB_GADGET_DEBUG_FILES' },
      ),
    ),
    {
      path: '*.#',
      title: 'Logical unit',
      builtIn: ['lun.0'],
      newName: 'lun.#',
      // The kernel refuses `cdrom` and `ro` once the file is open.
      attributes: [
        attribute(
          'ro',
          'Read-only',
          FLAG,
          0,
          'The host cannot write. Use it whenever the device has the same file system mounted.',
          COMMON,
        ),
        attribute(
          'cdrom',
          'CD-ROM',
          FLAG,
          0,
          'Appears as an optical drive, which is always read-only.',
          COMMON,
        ),
        attribute(
          'removable',
          'Removable',
          FLAG,
          1,
          'The host may eject it, and it may start with no medium.',
        ),
        attribute(
          'nofua',
          'Ignore forced writes',
          FLAG,
          0,
          'Answers before data is on the disk. It is faster with Windows, and loses more in a power cut.',
        ),
        attribute(
          'inquiry_string',
          'Name',
          text(28),
          '',
          'What the host calls the drive: 8 characters of vendor, 16 of product and 4 of revision.',
          { since: '4.9' },
        ),
        attribute(
          'file',
          'Backing file',
          text(PAGE_BYTES),
          '',
          'An image or a block device, by its full path on the device. Empty means no medium.',
          COMMON,
        ),
        attribute(
          'forced_eject',
          'Forced eject',
          text(1),
          undefined,
          'Writing anything takes the medium out at once, even if the host has locked it.',
          { access: 'write', since: '6.0' },
        ),
      ],
    },
  ],
  interfaces: () => [face('SCSI', ...BULK_PAIR)],
};

export const hid: FunctionRow = {
  title: 'Keyboard, mouse or gamepad (HID)',
  summary: 'An input device whose reports a program writes to /dev/hidgN.',
  group: GROUP,
  module: 'usb_f_hid',
  option: 'CONFIG_USB_CONFIGFS_F_HID',
  since: '3.19',
  parts: [
    ownFolder(
      attribute(
        'report_desc',
        'Report descriptor',
        { type: 'bytes', least: 1, most: PAGE_BYTES },
        '',
        'Tells the host what each bit of a report means.',
        COMMON,
      ),
      attribute(
        'report_length',
        'Report length',
        range(0, U16),
        0,
        'The bytes in the longest report, with its id if it has one.',
        COMMON,
      ),
      attribute(
        'subclass',
        'Subclass',
        range(0, U8, [
          ['0', 'None'],
          ['1', 'Boot device'],
        ]),
        0,
        '1 promises the fixed reports that a computer’s firmware understands.',
      ),
      attribute(
        'protocol',
        'Protocol',
        range(0, U8, [
          ['0', 'None'],
          ['1', 'Keyboard'],
          ['2', 'Mouse'],
        ]),
        0,
        'Which boot device it is: 1 for a keyboard, 2 for a mouse.',
      ),
      attribute(
        'no_out_endpoint',
        'No OUT endpoint',
        FLAG,
        0,
        'The host’s reports come as control requests. It saves an endpoint, and some firmware insists on it.',
        { since: '5.15' },
      ),
      attribute(
        'interval',
        'Polling interval',
        range(0, U8),
        undefined,
        'The endpoints’ bInterval. Left empty, it is 10 ms at full speed and 1 ms above.',
        { since: '6.16' },
      ),
      attribute(
        'dev',
        'Device number',
        text(16),
        undefined,
        'Major and minor number. The minor is the N of /dev/hidgN.',
        READ_ONLY,
      ),
    ),
  ],
  interfaces: (settings) => [
    face(
      'Reports',
      endpointIn('interrupt'),
      settings.number('no_out_endpoint') === 0 && endpointOut('interrupt'),
    ),
  ],
};

export const printer: FunctionRow = {
  title: 'Printer',
  summary: 'A two-way printer, whose jobs a program reads from /dev/g_printerN.',
  group: GROUP,
  module: 'usb_f_printer',
  option: 'CONFIG_USB_CONFIGFS_F_PRINTER',
  since: '4.1',
  parts: [
    ownFolder(
      attribute(
        'pnp_string',
        'Id string',
        text(1022),
        '',
        'The IEEE 1284 id by which the host picks a driver, such as MFG:Acme;MDL:Label 1;CLS:PRINTER;',
        COMMON,
      ),
      attribute(
        'q_len',
        'Queue length',
        range(1, U16),
        10,
        'How many transfers wait on each endpoint.',
      ),
    ),
  ],
  interfaces: () => [face('Printer', ...BULK_PAIR)],
};
