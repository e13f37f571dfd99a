import {
  attribute,
  BULK_PAIR,
  COMMON,
  endpointIn,
  endpointOut,
  face,
  FLAG,
  oneOf,
  ownFolder,
  range,
  READ_ONLY,
  U32,
} from './build.ts';
import type { FunctionRow } from './types.ts';

const GROUP = 'Custom and test';
const TEST_ROW = {
  group: GROUP,
  module: 'usb_f_ss_lb',
  option: 'CONFIG_USB_CONFIGFS_F_LB_SS',
  since: '3.14',
} as const;
const BUFFER = attribute(
  'bulk_buflen',
  'Buffer size',
  range(1, U32),
  4096,
  'The bytes in each of the device’s bulk transfers.',
  COMMON,
);

export const ffs: FunctionRow = {
  title: 'FunctionFS',
  summary: 'A function that a program implements, as adb and MTP servers do.',
  group: GROUP,
  module: 'usb_f_fs',
  option: 'CONFIG_USB_CONFIGFS_F_FS',
  since: '3.14',
  parts: [
    ownFolder(
      attribute(
        'ready',
        'Ready',
        FLAG,
        0,
        '1 once the program has written its descriptors and strings to ep0. The gadget cannot be bound before that.',
        { ...READ_ONLY, since: '6.9' },
      ),
    ),
  ],
  // The program defines the interfaces, so `layout.ts` reads them from its descriptors.
  interfaces: () => [],
};

export const loopback: FunctionRow = {
  ...TEST_ROW,
  title: 'Loopback',
  summary: 'Sends back all that it gets, to test a controller and a cable.',
  parts: [
    ownFolder(
      BUFFER,
      attribute(
        'qlen',
        'Queue length',
        range(1, U32),
        32,
        'How many buffers it can hold before the host must read.',
        COMMON,
      ),
    ),
  ],
  interfaces: () => [face('Loop', ...BULK_PAIR)],
};

export const sourceSink: FunctionRow = {
  ...TEST_ROW,
  title: 'Source and sink',
  summary: 'Sends a pattern without end and checks what it gets, to measure throughput.',
  parts: [
    ownFolder(
      attribute(
        'pattern',
        'Pattern',
        oneOf(0, 'Zeros', 'Counting to 62', 'None, unchecked'),
        0,
        'What it sends, and what it expects. Other data halts its OUT endpoint.',
        COMMON,
      ),
      BUFFER,
      attribute(
        'bulk_qlen',
        'Bulk queue length',
        range(1, U32),
        1,
        'How many bulk transfers wait each way. More is faster.',
        { ...COMMON, since: '4.5' },
      ),
      attribute(
        'bulk_maxburst',
        'Bulk burst',
        range(0, 15),
        0,
        'Extra packets in each bulk burst, at SuperSpeed.',
        { since: '7.0' },
      ),
      attribute(
        'iso_qlen',
        'Isochronous queue length',
        range(1, U32),
        8,
        'How many isochronous transfers wait each way.',
        { since: '4.5' },
      ),
      attribute(
        'isoc_interval',
        'Isochronous interval',
        range(1, 16),
        4,
        'A packet goes every 2 to the power of N − 1 frames or microframes.',
      ),
      attribute(
        'isoc_maxpacket',
        'Isochronous packet size',
        range(0, 1024),
        1024,
        'In bytes. At full speed it is cut to 1023.',
      ),
      attribute(
        'isoc_mult',
        'Extra isochronous packets',
        range(0, 2),
        0,
        'Extra packets in each interval, at high speed and above.',
      ),
      attribute(
        'isoc_maxburst',
        'Isochronous burst',
        range(0, 15),
        0,
        'Extra packets in each burst, at SuperSpeed.',
      ),
    ),
  ],
  interfaces: () => [
    face(
      'Source and sink',
      ...BULK_PAIR,
      { ...endpointIn('isochronous'), isOptional: true },
      { ...endpointOut('isochronous'), isOptional: true },
    ),
  ],
};
