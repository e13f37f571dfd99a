import { counted } from '../../../text/format.ts';
import {
  bcd,
  bitmap,
  classEndpoint,
  classInterface as audio,
  filling,
  flags,
  type Layout,
  oneOf,
  type Part,
  raw,
  repeated,
  rest,
  stringIndex,
  u16,
  u24,
  u8,
  unit,
  x16,
  x8,
} from '../fields.ts';
import {
  AUDIO_1_CHANNELS,
  AUDIO_TERMINALS,
  FEATURE_CONTROLS,
  FORMAT_TYPES,
  SAMPLE_FORMATS,
} from './audio-names.ts';
import {
  CONTROL_SIZE,
  entitySummary,
  INPUT_PINS,
  SOURCE_ID,
  STREAMS,
  TERMINAL_LINK,
  TERMINAL_NAME,
  terminalHead,
  TOTAL_LENGTH,
  UNIT_ID,
} from './entities.ts';

export const AUDIO_VERSION = bcd('bcdADC', 'The version of the audio class.');
export const CHANNEL_COUNT = u8('bNrChannels', 'How many channels it carries.');
export const CHANNEL_NAMES = stringIndex(
  'iChannelNames',
  'names the first channel with no position',
);
export const FORMAT_TYPE = u8(
  'bFormatType',
  'The family of the stream’s format.',
  oneOf(FORMAT_TYPES),
);
export const RESOLUTION = u8('bBitResolution', 'How many bits of each sample are used.');
export const BIT_RATE = u16('wMaxBitRate', 'The most that the stream carries.', unit('kb/s'));
export const PROCESS_TYPE = u16('wProcessType', 'What it does to the sound.');
export const EXTENSION_CODE = x16('wExtensionCode', 'The vendor’s number for what it does.');
export const FEATURE_HELP = 'The controls for all channels together (0), or for one channel.';
export const PROCESS_DATA = rest('data', 'What this kind of process adds, such as its modes.');
export const LOCK_DELAY = [
  u8(
    'bLockDelayUnits',
    'The unit of the lock delay.',
    oneOf(['Undefined', 'Milliseconds', 'Samples']),
  ),
  u16('wLockDelay', 'How long it takes to lock on to the clock.'),
];

/** `kept` is how many bytes of the descriptor follow these fields. */
export function mixerControls(name: string, kept: number): Part {
  const help = 'A bit for each pair of input and output channels whose level can be set.';
  return ({ left }) => [raw(name, left - kept, help)];
}

const CLUSTER = [
  CHANNEL_COUNT,
  x16('wChannelConfig', 'Where the channels are in the room.', flags(AUDIO_1_CHANNELS)),
  CHANNEL_NAMES,
];

const UNIT_CONTROLS: Part[] = [
  CONTROL_SIZE,
  ({ value }) => [bitmap('bmControls', value('bControlSize'), 'The controls that it has.')],
];

/** By subtype. */
// prettier-ignore
export const AUDIO_1_CONTROL: Readonly<Record<number, Layout>> = {
  1: audio('audio-header', 'Audio control header', [AUDIO_VERSION, TOTAL_LENGTH, ...STREAMS], ({ text }) => `Version ${text('bcdADC')}`),
  2: audio('audio-input-terminal', 'Input terminal', [...terminalHead(AUDIO_TERMINALS), ...CLUSTER, TERMINAL_NAME], entitySummary),
  3: audio('audio-output-terminal', 'Output terminal', [...terminalHead(AUDIO_TERMINALS), SOURCE_ID, TERMINAL_NAME], entitySummary),
  4: audio('audio-mixer-unit', 'Mixer unit', [UNIT_ID, ...INPUT_PINS, ...CLUSTER, mixerControls('bmControls', 1), stringIndex('iMixer', 'names it')], entitySummary),
  5: audio('audio-selector-unit', 'Selector unit', [UNIT_ID, ...INPUT_PINS, stringIndex('iSelector', 'names it')], entitySummary),
  6: audio('audio-feature-unit', 'Feature unit', [
    UNIT_ID, SOURCE_ID, CONTROL_SIZE,
    ({ value }) => [filling(bitmap('bmaControls', value('bControlSize'), FEATURE_HELP, flags(FEATURE_CONTROLS.slice(0, 10))), 1)],
    stringIndex('iFeature', 'names it'),
  ], entitySummary),
  7: audio('audio-processing-unit', 'Processing unit', [UNIT_ID, PROCESS_TYPE, ...INPUT_PINS, ...CLUSTER, ...UNIT_CONTROLS, stringIndex('iProcessing', 'names it'), PROCESS_DATA], entitySummary),
  8: audio('audio-extension-unit', 'Extension unit', [UNIT_ID, EXTENSION_CODE, ...INPUT_PINS, ...CLUSTER, ...UNIT_CONTROLS, stringIndex('iExtension', 'names it')], entitySummary),
};

const HERTZ = unit('Hz');

// prettier-ignore
const RATES: Part[] = [
  u8('bSamFreqType', 'How many sample rates follow, or 0 for a range.', (count) => (count ? 'Discrete' : 'Continuous')),
  ({ value }) => value('bSamFreqType')
    ? [repeated('bSamFreqType', u24('tSamFreq', 'A sample rate that it takes.', HERTZ))]
    : [u24('tLowerSamFreq', 'The lowest sample rate.', HERTZ), u24('tUpperSamFreq', 'The highest sample rate.', HERTZ)],
];

const OTHER_TAGS: Readonly<Record<number, string>> = {
  0x1001: 'MPEG',
  0x1002: 'AC-3',
  0x2001: 'AC-3 in IEC 61937',
};

// prettier-ignore
export const AUDIO_1_STREAMING: Readonly<Record<number, Layout>> = {
  1: audio('audio-stream', 'Audio stream', [
    TERMINAL_LINK,
    u8('bDelay', 'The delay that the path adds.', (frames) => counted(frames, 'frame')),
    x16('wFormatTag', 'How the sound is encoded.', (tag) => SAMPLE_FORMATS[tag - 1] ?? OTHER_TAGS[tag]),
  ], ({ meaning, value }) => [meaning('wFormatTag'), `terminal ${value('bTerminalLink')}`]),
  2: audio('audio-format', 'Audio format', [
    FORMAT_TYPE,
    ({ value }) => value('bFormatType') === 2
      ? [BIT_RATE, u16('wSamplesPerFrame', 'How many samples one encoded frame holds.')]
      : [CHANNEL_COUNT, u8('bSubframeSize', 'How many bytes each sample takes.'), RESOLUTION],
    ...RATES,
  ], ({ meaning, value }) => [
    value('bNrChannels') ? `${counted(value('bNrChannels'), 'channel')} of ${value('bBitResolution')} bits` : undefined,
    meaning('tSamFreq[0]'),
  ]),
};

// prettier-ignore
export const AUDIO_1_ENDPOINT: Readonly<Record<number, Layout>> = {
  1: classEndpoint('audio-endpoint', 'Audio endpoint', [
    x8('bmAttributes', 'What the host can set, and whether packets must be full.', flags({ 0: 'Sampling frequency', 1: 'Pitch', 7: 'Full packets only' })),
    ...LOCK_DELAY,
  ], ({ meaning }) => meaning('bmAttributes')),
};
