import {
  bcd,
  bitmap,
  classEndpoint,
  classInterface as video,
  flags,
  guid,
  type Layout,
  type Names,
  optional,
  type Part,
  rest,
  stringIndex,
  u16,
  u32,
  u8,
  unit,
  x8,
} from '../fields.ts';
import { rounded } from '../numbers.ts';
import {
  CONTROL_SIZE,
  entitySummary,
  INPUT_PINS,
  SOURCE_ID,
  STREAMS,
  TERMINAL_NAME,
  terminalHead,
  TOTAL_LENGTH,
  UNIT_ID,
} from './entities.ts';

const CAMERA = 0x201;

// prettier-ignore
const TERMINALS: Names = {
  0x100: 'USB, vendor-specific', 0x101: 'USB streaming', 0x200: 'Input, vendor-specific', [CAMERA]: 'Camera sensor',
  0x202: 'Media transport input', 0x300: 'Output, vendor-specific', 0x301: 'Display', 0x302: 'Media transport output',
  0x400: 'External, vendor-specific', 0x401: 'Composite connector', 0x402: 'S-Video connector', 0x403: 'Component connector',
};

// prettier-ignore
const CAMERA_CONTROLS = [
  'Scanning mode', 'Auto-exposure mode', 'Auto-exposure priority', 'Exposure time', 'Relative exposure time',
  'Focus', 'Relative focus', 'Iris', 'Relative iris', 'Zoom', 'Relative zoom', 'Pan and tilt', 'Relative pan and tilt',
  'Roll', 'Relative roll', '', '', 'Auto-focus', 'Privacy', 'Simple focus', 'Window', 'Region of interest',
];

// prettier-ignore
const PICTURE_CONTROLS = [
  'Brightness', 'Contrast', 'Hue', 'Saturation', 'Sharpness', 'Gamma', 'White balance temperature',
  'White balance component', 'Backlight compensation', 'Gain', 'Power line frequency', 'Auto hue',
  'Auto white balance temperature', 'Auto white balance component', 'Digital multiplier',
  'Digital multiplier limit', 'Analogue video standard', 'Analogue lock status', 'Auto contrast',
];

const STANDARDS = [
  'None',
  'NTSC 525/60',
  'PAL 625/50',
  'SECAM 625/50',
  'NTSC 625/50',
  'PAL 525/60',
];

function controls(names?: Names, field = 'bmControls'): Part {
  const help = 'The controls that the host can ask about or set.';
  return ({ value }) => [bitmap(field, value('bControlSize'), help, names && flags(names))];
}

const LENS = [
  u16('wObjectiveFocalLengthMin', 'The short end of the optical zoom, or 0 if there is none.'),
  u16('wObjectiveFocalLengthMax', 'The long end of the optical zoom.'),
  u16('wOcularFocalLength', 'What those two are divided by to give the magnification.'),
  CONTROL_SIZE,
  controls(CAMERA_CONTROLS),
];
const TERMINAL_DATA = rest('data', 'What this kind of terminal adds.');

/** By subtype. */
// prettier-ignore
export const VIDEO_CONTROL: Readonly<Record<number, Layout>> = {
  1: video('video-header', 'Video control header', [
    bcd('bcdUVC', 'The version of the video class.'),
    TOTAL_LENGTH,
    u32('dwClockFrequency', 'The clock that its timestamps count.', (hertz) => `${rounded(hertz / 1e6)} MHz`),
    ...STREAMS,
  ], ({ text }) => `Version ${text('bcdUVC')}`),
  2: video('video-input-terminal', 'Input terminal', [
    ...terminalHead(TERMINALS), TERMINAL_NAME, ({ value }) => (value('wTerminalType') === CAMERA ? LENS : [TERMINAL_DATA]),
  ], entitySummary),
  3: video('video-output-terminal', 'Output terminal', [...terminalHead(TERMINALS), SOURCE_ID, TERMINAL_NAME, TERMINAL_DATA], entitySummary),
  4: video('video-selector-unit', 'Selector unit', [UNIT_ID, ...INPUT_PINS, stringIndex('iSelector', 'names it')], entitySummary),
  5: video('video-processing-unit', 'Processing unit', [
    UNIT_ID, SOURCE_ID,
    u16('wMaxMultiplier', 'The greatest digital zoom, times 100.', (zoom) => (zoom ? `${zoom / 100} ×` : 'None')),
    CONTROL_SIZE, controls(PICTURE_CONTROLS), stringIndex('iProcessing', 'names it'),
    optional(x8('bmVideoStandards', 'The analogue standards that it takes.', flags(STANDARDS))),
  ], entitySummary),
  6: video('video-extension-unit', 'Extension unit', [
    UNIT_ID, guid('guidExtensionCode', 'The vendor’s name for its set of controls.'), u8('bNumControls', 'How many controls it has.'),
    ...INPUT_PINS, CONTROL_SIZE, controls(), stringIndex('iExtension', 'names it'),
  ], entitySummary),
  7: video('video-encoding-unit', 'Encoding unit', [
    UNIT_ID, SOURCE_ID, stringIndex('iEncoding', 'names it'), CONTROL_SIZE, controls(), controls(undefined, 'bmControlsRuntime'),
  ], entitySummary),
};

export const VIDEO_ENDPOINT: Readonly<Record<number, Layout>> = {
  3: classEndpoint('video-endpoint', 'Video interrupt endpoint', [
    u16('wMaxTransferSize', 'The largest status message.', unit('bytes')),
  ]),
};
