import {
  attribute,
  COMMON,
  endpointIn,
  face,
  FLAG,
  hex,
  lines,
  oneOf,
  ownFolder,
  range,
  READ_ONLY,
  text,
  U16,
  U32,
  U8,
} from './build.ts';
import type { Attribute, FunctionRow, Kind, Part } from './types.ts';

const GUID: Kind = { type: 'bytes', least: 16, most: 16 };
const LATER = { since: '6.3' };

export const FORMAT_PATHS = ['streaming/mjpeg/*', 'streaming/uncompressed/*'] as const;
/** After its four letters, each pixel format's GUID ends the same way. */
const GUID_TAIL = '00 00 10 00 80 00 00 aa 00 38 9b 71';

function fixed(name: string, label: string, initial: number | undefined, help: string): Attribute {
  return attribute(name, label, range(0, U16), initial, help, READ_ONLY);
}

const NO_NAME = 'The index of its name among the strings, or 0.';
const INTERFACE_NUMBER = fixed(
  'bInterfaceNumber',
  'Interface number',
  0,
  'Its place in the configuration, once the gadget is bound.',
);

function terminal(id: number, type: number): Attribute[] {
  return [
    fixed('bTerminalID', 'Id', id, 'The number by which units refer to it.'),
    fixed('wTerminalType', 'Type', type, '513 is a camera’s sensor, and 257 the USB stream.'),
    fixed('bAssocTerminal', 'Paired terminal', 0, 'The terminal that it is paired with, or 0.'),
    fixed('iTerminal', 'Name', 0, NO_NAME),
  ];
}

const CONTROL: readonly Part[] = [
  {
    path: 'control',
    title: 'Control interface',
    attributes: [
      attribute(
        'enable_interrupt_ep',
        'Interrupt endpoint',
        FLAG,
        0,
        'Adds the endpoint on which a camera reports changes. Before Linux 6.3 it is always there.',
        LATER,
      ),
      INTERFACE_NUMBER,
    ],
  },
  {
    path: 'control/header/*',
    title: 'Control header',
    newName: 'h#',
    attributes: [
      attribute(
        'bcdUVC',
        'Class version',
        hex(U16, 'bcd'),
        '0x0110',
        'The version of the video class that the camera claims.',
      ),
      attribute(
        'dwClockFrequency',
        'Clock',
        range(0, 0x7fffffff),
        48000000,
        'The rate of the clock behind its time stamps, in hertz.',
      ),
    ],
  },
  {
    path: 'control/terminal/camera/default',
    title: 'Camera terminal',
    attributes: [
      attribute(
        'bmControls',
        'Controls',
        lines(U8, 3),
        '2 0 0',
        'Three bytes with a bit for each control, such as exposure and focus. The program must answer for each.',
        { since: '6.4' },
      ),
      ...terminal(1, 513),
      fixed('wObjectiveFocalLengthMin', 'Shortest focal length', 0, '0 means no optical zoom.'),
      fixed('wObjectiveFocalLengthMax', 'Longest focal length', 0, '0 means no optical zoom.'),
      fixed('wOcularFocalLength', 'Ocular focal length', 0, '0 means no optical zoom.'),
    ],
  },
  {
    path: 'control/processing/default',
    title: 'Processing unit',
    attributes: [
      attribute(
        'bmControls',
        'Controls',
        lines(U8, 2),
        '1 0',
        'Two bytes with a bit for each control, such as brightness. The program must answer for each.',
        { since: '6.4' },
      ),
      fixed('bUnitID', 'Id', 2, 'The number by which other units refer to it.'),
      fixed('bSourceID', 'Source', 1, 'The terminal that feeds it.'),
      fixed('wMaxMultiplier', 'Digital zoom', 16384, 'A hundred times the largest digital zoom.'),
      fixed('iProcessing', 'Name', 0, NO_NAME),
    ],
  },
  {
    path: 'control/terminal/output/default',
    title: 'Output terminal',
    attributes: [
      attribute(
        'bSourceID',
        'Source',
        range(0, U8),
        2,
        'The unit that feeds it: 2, or the last extension unit.',
        LATER,
      ),
      ...terminal(3, 257),
    ],
  },
  {
    path: 'control/extensions/*',
    title: 'Extension unit',
    newName: 'xu.#',
    ...LATER,
    attributes: [
      attribute(
        'guidExtensionCode',
        'GUID',
        GUID,
        '00 '.repeat(16).trim(),
        'The 16 bytes by which the vendor’s software finds the unit.',
        COMMON,
      ),
      attribute(
        'bNumControls',
        'Number of controls',
        range(0, U8),
        0,
        'How many controls it has.',
        COMMON,
      ),
      attribute(
        'bNrInPins',
        'Number of sources',
        range(0, U8),
        0,
        'It follows from the list of sources.',
      ),
      attribute(
        'bControlSize',
        'Bytes of controls',
        range(0, U8),
        0,
        'It follows from the list of controls.',
      ),
      attribute(
        'baSourceID',
        'Sources',
        lines(U8, U8),
        '',
        'The ids of the units that feed it.',
        COMMON,
      ),
      attribute(
        'bmControls',
        'Controls',
        lines(U8, U8),
        '',
        'Bytes with a bit for each control.',
        COMMON,
      ),
      fixed('bUnitID', 'Id', undefined, 'Extension units are numbered from 4.'),
      fixed('bLength', 'Length', undefined, 'The bytes in its descriptor.'),
      fixed('iExtension', 'Name', 0, NO_NAME),
    ],
  },
];

const FRAME: readonly Attribute[] = [
  attribute('wWidth', 'Width', range(1, U16), 640, 'In pixels.', COMMON),
  attribute('wHeight', 'Height', range(1, U16), 360, 'In pixels.', COMMON),
  attribute(
    'dwFrameInterval',
    'Frame intervals',
    lines(U32, 57),
    '',
    'The times between frames that it offers, in units of 100 ns: 333333 is 30 a second.',
    COMMON,
  ),
  attribute(
    'dwDefaultFrameInterval',
    'Default interval',
    range(0, U32),
    666666,
    'The interval that a host starts with.',
  ),
  attribute(
    'dwMaxVideoFrameBufferSize',
    'Largest frame',
    range(0, U32),
    460800,
    'In bytes. The host makes its buffers this large.',
  ),
  attribute(
    'dwMinBitRate',
    'Lowest bit rate',
    range(0, U32),
    18432000,
    'In bits a second, at the longest interval.',
  ),
  attribute(
    'dwMaxBitRate',
    'Highest bit rate',
    range(0, U32),
    55296000,
    'In bits a second, at the shortest interval.',
  ),
  attribute(
    'bmCapabilities',
    'Capabilities',
    hex(U8),
    0,
    'Bit 0 offers still images, and bit 1 promises a fixed frame rate.',
  ),
  fixed(
    'bFrameIndex',
    'Number',
    undefined,
    'Frames are numbered from 1, in the order in which they were made.',
  ),
];

function format(path: string, title: string, newName: string, own: readonly Attribute[]): Part[] {
  const attributes = [
    ...own,
    attribute(
      'bDefaultFrameIndex',
      'Default frame',
      range(1, U8),
      1,
      'The frame size that a host starts with, counted from 1.',
    ),
    attribute(
      'bmaControls',
      'Controls',
      hex(U8),
      0,
      'A bit for each streaming setting that the host may change, such as quality.',
    ),
    fixed(
      'bFormatIndex',
      'Number',
      undefined,
      'Formats are numbered from 1, in the order of the header’s links.',
    ),
    fixed('bAspectRatioX', 'Aspect width', 0, '0, as the picture is not interlaced.'),
    fixed('bAspectRatioY', 'Aspect height', 0, '0, as the picture is not interlaced.'),
    fixed('bmInterlaceFlags', 'Interlacing', 0, '0, as the picture is not interlaced.'),
  ];
  const links = { label: 'Colours', targets: ['streaming/color_matching/*'] };
  return [
    { path, title, newName, attributes, links },
    { path: `${path}/*`, title: 'Frame', newName: 'frame#', attributes: FRAME },
  ];
}

const STREAMING: readonly Part[] = [
  { path: 'streaming', title: 'Streaming interface', attributes: [INTERFACE_NUMBER] },
  ...format(FORMAT_PATHS[0], 'MJPEG format', 'm#', [
    fixed('bmFlags', 'Flags', 0, '0, as frames differ in size.'),
  ]),
  ...format(FORMAT_PATHS[1], 'Uncompressed format', 'u#', [
    attribute(
      'guidFormat',
      'Pixel format',
      GUID,
      `59 55 59 32 ${GUID_TAIL}`,
      'A GUID that starts with the format’s four letters, such as YUY2 or NV12.',
    ),
    attribute('bBitsPerPixel', 'Bits per pixel', range(1, U8), 16, '16 for YUY2, and 12 for NV12.'),
  ]),
  {
    path: 'streaming/color_matching/*',
    title: 'Colours',
    builtIn: ['streaming/color_matching/default'],
    newName: 'colours#',
    ...LATER,
    attributes: [
      attribute(
        'bColorPrimaries',
        'Primaries',
        oneOf(
          0,
          'Unspecified',
          'BT.709, sRGB',
          'BT.470-2 M',
          'BT.470-2 B, G',
          'SMPTE 170M',
          'SMPTE 240M',
        ),
        0,
        'The red, green and blue that the picture means.',
        { builtInInitial: '1' },
      ),
      attribute(
        'bTransferCharacteristics',
        'Transfer curve',
        oneOf(
          0,
          'Unspecified',
          'BT.709',
          'BT.470-2 M',
          'BT.470-2 B, G',
          'SMPTE 170M',
          'SMPTE 240M',
          'Linear',
          'sRGB',
        ),
        0,
        'Its gamma.',
        { builtInInitial: '1' },
      ),
      attribute(
        'bMatrixCoefficients',
        'Matrix',
        oneOf(0, 'Unspecified', 'BT.709', 'FCC', 'BT.470-2 B, G', 'SMPTE 170M', 'SMPTE 240M'),
        0,
        'How luma and chroma come from the primaries.',
        { builtInInitial: '4' },
      ),
    ],
  },
  {
    path: 'streaming/header/*',
    title: 'Streaming header',
    newName: 'h#',
    links: { label: 'Formats', targets: FORMAT_PATHS, isMany: true },
    attributes: [
      fixed('bTerminalLink', 'Terminal', 3, 'The output terminal whose pictures it carries.'),
      fixed('bmInfo', 'Capabilities', 0, '0, as the format cannot change during a stream.'),
      fixed('bStillCaptureMethod', 'Still images', 0, '0, as it takes none.'),
      fixed('bTriggerSupport', 'Button', 0, '0, as it has no shutter button.'),
      fixed('bTriggerUsage', 'Button’s use', 0, '0, as it has no shutter button.'),
    ],
  },
];

function speed(side: 'control' | 'streaming', name: string, speeds: string): Part {
  const links = { label: 'Header', targets: [`${side}/header/*`] };
  const title = `${side === 'control' ? 'Control' : 'Streaming'} at ${speeds}`;
  return { path: `${side}/class/${name}`, title, attributes: [], links };
}

export const SPEED_PARTS: readonly Part[] = [
  speed('streaming', 'fs', 'full speed'),
  speed('streaming', 'hs', 'high speed'),
  speed('streaming', 'ss', 'SuperSpeed'),
  speed('control', 'fs', 'full and high speed'),
  speed('control', 'ss', 'SuperSpeed'),
];

export const uvc: FunctionRow = {
  title: 'Webcam (UVC)',
  summary: 'A camera whose pictures a program, such as uvc-gadget, writes to a video node.',
  group: 'Sound and video',
  module: 'usb_f_uvc',
  option: 'CONFIG_USB_CONFIGFS_F_UVC',
  since: '4.0',
  parts: [
    ownFolder(
      attribute(
        'function_name',
        'Name',
        text(31),
        'UVC Camera',
        'What the host calls the camera.',
        { ...COMMON, since: '5.19' },
      ),
      attribute(
        'streaming_maxpacket',
        'Packet size',
        range(1, 3072),
        1024,
        'The bytes sent in each interval. Above 1024 it needs a high-bandwidth endpoint.',
        COMMON,
      ),
      attribute(
        'streaming_interval',
        'Interval',
        range(1, 16),
        1,
        'A packet goes every 2 to the power of N − 1 frames or microframes.',
      ),
      attribute(
        'streaming_maxburst',
        'Burst',
        range(0, 15),
        0,
        'Extra packets in each burst, at SuperSpeed.',
      ),
    ),
    ...STREAMING,
    ...CONTROL,
    ...SPEED_PARTS,
  ],
  interfaces: (settings) => [
    face(
      'Control',
      settings.number('control/enable_interrupt_ep') === 1 && endpointIn('interrupt'),
    ),
    face('Streaming', endpointIn('isochronous')),
  ],
};
