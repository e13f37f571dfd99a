import { counted } from '../../../text/format.ts';
import {
  bitmap,
  classInterface as video,
  type Explain,
  flags,
  guid,
  type Layout,
  oneOf,
  type Part,
  repeated,
  u16,
  u32,
  u8,
  unit,
  x8,
} from '../fields.ts';
import { bitsOf, rounded } from '../numbers.ts';
import { endpointName } from './endpoint.ts';
import { CONTROL_SIZE, TERMINAL_LINK, TOTAL_LENGTH } from './entities.ts';

/** Frame intervals count in steps of 100 ns. */
const STEPS_A_SECOND = 1e7;
/** What follows the four letters in the GUID of a format that has a FourCC. */
const FOURCC_TAIL = '-0000-0010-8000-00aa00389b71}';
const FIELD_PATTERNS = ['Field 1 only', 'Field 2 only', 'Fields in turn', 'Fields in any order'];
const BROADCAST = ['BT.470-2 M', 'BT.470-2 B, G', 'SMPTE 170M', 'SMPTE 240M'];

const frameRate: Explain = (steps) => (steps ? `${rounded(STEPS_A_SECOND / steps)} frames/s` : '');
const bitRate: Explain = (bits) => `${rounded(bits / 1e6)} Mb/s`;
const interlacing: Explain = (bits) =>
  bitsOf(bits, 0)
    ? [
        'Interlaced',
        bitsOf(bits, 1) ? '1 field a frame' : '2 fields a frame',
        bitsOf(bits, 2) ? 'Field 1 first' : undefined,
        FIELD_PATTERNS[bitsOf(bits, 4, 2)],
      ]
    : 'Progressive';

const ADDRESS = x8('bEndpointAddress', 'The endpoint that carries the pictures.', endpointName);
const HEADER = [u8('bNumFormats', 'How many formats follow.'), TOTAL_LENGTH, ADDRESS];

// prettier-ignore
const FORMAT_CONTROLS: Part[] = [CONTROL_SIZE, ({ value }) => [repeated('bNumFormats', bitmap(
  'bmaControls', value('bControlSize'), 'What the host can set for one format.',
  flags(['Key frame rate', 'P-frame rate', 'Compression quality', 'Compression window', 'Key frame on request', 'Segment update']),
))]];

const FORMAT_INDEX = u8('bFormatIndex', 'The number by which the host picks this format, from 1.');
const FORMAT_HEAD = [FORMAT_INDEX, u8('bNumFrameDescriptors', 'How many frame sizes follow.')];
const FORMAT_GUID = guid('guidFormat', 'How the pixels are encoded.', (written, bytes) =>
  written.endsWith(FOURCC_TAIL) ? String.fromCharCode(...bytes.subarray(0, 4)) : undefined,
);
const PIXELS = [FORMAT_GUID, u8('bBitsPerPixel', 'How many bits a pixel takes, once decoded.')];

const FORMAT_TAIL = [
  u8('bDefaultFrameIndex', 'The frame size that it prefers.'),
  u8('bAspectRatioX', 'The picture’s width, in proportion to its height.'),
  u8('bAspectRatioY', 'The picture’s height, in proportion to its width.'),
  x8('bmInterlaceFlags', 'Whether frames are made of fields, and how.', interlacing),
  u8('bCopyProtect', 'Whether copying the stream is restricted.', oneOf(['No', 'Yes'])),
];

const formatSummary: Layout['summary'] = ({ value, meaning }) => [
  String(value('bFormatIndex')),
  meaning('guidFormat'),
  counted(value('bNumFrameDescriptors'), 'frame size'),
];

// prettier-ignore
const FRAME_HEAD = [
  u8('bFrameIndex', 'The number by which the host picks this size, from 1.'),
  x8('bmCapabilities', 'What holds for this size.', flags(['Still images', 'Fixed frame rate'])),
  u16('wWidth', 'The width, in pixels.'),
  u16('wHeight', 'The height, in pixels.'),
  u32('dwMinBitRate', 'The bit rate at the lowest frame rate.', bitRate),
  u32('dwMaxBitRate', 'The bit rate at the highest frame rate.', bitRate),
];

// prettier-ignore
const INTERVAL_HEAD = [
  u32('dwDefaultFrameInterval', 'The time between frames that it prefers, in steps of 100 ns.', frameRate),
  u8('bFrameIntervalType', 'How many intervals follow, or 0 for a range.', (count) => (count ? 'Discrete' : 'Continuous')),
];

// prettier-ignore
const INTERVALS: Part = ({ value }) => value('bFrameIntervalType')
  ? [repeated('bFrameIntervalType', u32('dwFrameInterval', 'A time between frames that it offers.', frameRate))]
  : [
      u32('dwMinFrameInterval', 'The shortest time between frames.', frameRate),
      u32('dwMaxFrameInterval', 'The longest time between frames.', frameRate),
      u32('dwFrameIntervalStep', 'The step between those two.'),
    ];

const FRAME = [
  ...FRAME_HEAD,
  u32('dwMaxVideoFrameBufferSize', 'The most that one frame takes.', unit('bytes')),
  ...INTERVAL_HEAD,
  INTERVALS,
];

const frameSummary: Layout['summary'] = ({ value, meaning }) => [
  `${value('wWidth')} × ${value('wHeight')}`,
  meaning('dwDefaultFrameInterval'),
];

/** By subtype. */
// prettier-ignore
export const VIDEO_STREAMING: Readonly<Record<number, Layout>> = {
  0x01: video('video-input-header', 'Video input header', [
    ...HEADER,
    x8('bmInfo', 'What the stream can do.', flags(['Changes format by itself'])),
    TERMINAL_LINK,
    u8('bStillCaptureMethod', 'How still images are taken.', oneOf(['None', 'From the stream', 'In a pause of the stream', 'Over an endpoint of their own'])),
    u8('bTriggerSupport', 'Whether it has a button that the host hears of.', oneOf(['No', 'Yes'])),
    u8('bTriggerUsage', 'What that button is for.', oneOf(['Still images', 'Anything'])),
    ...FORMAT_CONTROLS,
  ], ({ value }) => counted(value('bNumFormats'), 'format')),
  0x02: video('video-output-header', 'Video output header', [...HEADER, TERMINAL_LINK, ({ left }) => (left ? FORMAT_CONTROLS : [])]),
  0x03: video('video-still-frame', 'Still image sizes', [
    x8('bEndpointAddress', 'The endpoint for still images, or 0 if they share the stream’s.'),
    u8('bNumImageSizePatterns', 'How many sizes follow.'),
    repeated('bNumImageSizePatterns', u16('wWidth', 'A width, in pixels.'), u16('wHeight', 'Its height.')),
    u8('bNumCompressionPattern', 'How many compression ratios follow.'),
    repeated('bNumCompressionPattern', u8('bCompression', 'One of them.')),
  ]),
  0x04: video('video-format', 'Uncompressed format', [...FORMAT_HEAD, ...PIXELS, ...FORMAT_TAIL], formatSummary),
  0x05: video('video-frame', 'Uncompressed frame', FRAME, frameSummary),
  0x06: video('video-format', 'MJPEG format', [...FORMAT_HEAD, x8('bmFlags', 'What holds for its frames.', flags(['Fixed-size samples'])), ...FORMAT_TAIL], formatSummary),
  0x07: video('video-frame', 'MJPEG frame', FRAME, frameSummary),
  0x0d: video('video-colour-matching', 'Colour matching', [
    u8('bColorPrimaries', 'The red, green, blue and white that it means.', oneOf(['Unspecified', 'BT.709, sRGB', ...BROADCAST])),
    u8('bTransferCharacteristics', 'Its gamma curve.', oneOf(['Unspecified', 'BT.709', ...BROADCAST, 'Linear', 'sRGB'])),
    u8('bMatrixCoefficients', 'How luma and chroma are made from colours.', oneOf(['Unspecified', 'BT.709', 'FCC', ...BROADCAST.slice(1)])),
  ], ({ meaning }) => meaning('bColorPrimaries')),
  0x10: video('video-format', 'Frame-based format', [...FORMAT_HEAD, ...PIXELS, ...FORMAT_TAIL, u8('bVariableSize', 'Whether frames differ in size.', oneOf(['No', 'Yes']))], formatSummary),
  0x11: video('video-frame', 'Frame-based frame', [...FRAME_HEAD, ...INTERVAL_HEAD, u32('dwBytesPerLine', 'The size of a row, or 0 if frames differ in size.'), INTERVALS], frameSummary),
  0x12: video('video-stream-format', 'Stream-based format', [FORMAT_INDEX, FORMAT_GUID, u32('dwPacketLength', 'The size of its packets, or 0 if they differ.')]),
};
