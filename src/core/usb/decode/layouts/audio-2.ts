import { counted } from '../../../text/format.ts';
import {
  bitmap,
  classEndpoint,
  classInterface as audio,
  type Explain,
  type FieldSpec,
  filling,
  flags,
  type Layout,
  oneOf,
  repeated,
  stringIndex,
  u16,
  u8,
  x32,
  x8,
} from '../fields.ts';
import { bitsOf } from '../numbers.ts';
import {
  AUDIO_VERSION,
  BIT_RATE,
  CHANNEL_COUNT,
  CHANNEL_NAMES,
  EXTENSION_CODE,
  FEATURE_HELP,
  FORMAT_TYPE,
  LOCK_DELAY,
  mixerControls,
  PROCESS_DATA,
  PROCESS_TYPE,
  RESOLUTION,
} from './audio-1.ts';
import {
  AUDIO_2_CHANNELS,
  AUDIO_CATEGORIES,
  AUDIO_TERMINALS,
  FEATURE_CONTROLS,
  SAMPLE_FORMATS,
} from './audio-names.ts';
import {
  CLOCK_ID,
  entitySummary,
  INPUT_PINS,
  SOURCE_ID,
  TERMINAL_LINK,
  TERMINAL_NAME,
  terminalHead,
  TOTAL_LENGTH,
  UNIT_ID,
} from './entities.ts';

const ACCESS = [undefined, 'read only', 'invalid', 'read/write'];
const CLOCK_KINDS = ['External', 'Internal fixed', 'Internal variable', 'Internal programmable'];
const RAW_DATA_BIT = 31;

function access(names: readonly string[]): Explain {
  return (bits) =>
    names.map((name, at) => {
      const rights = ACCESS[bitsOf(bits, at * 2, 2)];
      return rights && `${name} (${rights})`;
    });
}

function controls(size: number, ...names: string[]): FieldSpec {
  return bitmap('bmControls', size, 'Its controls, with two bits for each.', access(names));
}

const clockSource = (name: string): FieldSpec => u8(name, 'The clock that it runs on.');
const clockKind: Explain = (bits) => [
  CLOCK_KINDS[bits & 3],
  bits & 4 ? 'Locked to the bus’s frames' : undefined,
];

const CLUSTER = [
  CHANNEL_COUNT,
  x32('bmChannelConfig', 'Where the channels are in the room.', flags(AUDIO_2_CHANNELS)),
  CHANNEL_NAMES,
];
const FLOW = ['Underflow', 'Overflow'];
const TERMINAL_CONTROLS = ['Copy protect', 'Connector', 'Overload'];

/** By subtype. */
// prettier-ignore
export const AUDIO_2_CONTROL: Readonly<Record<number, Layout>> = {
  1: audio('audio-header', 'Audio control header', [
    AUDIO_VERSION, u8('bCategory', 'What the function is mainly for.', oneOf(AUDIO_CATEGORIES)), TOTAL_LENGTH, controls(1, 'Latency'),
  ], ({ text, meaning }) => [`Version ${text('bcdADC')}`, meaning('bCategory')]),
  2: audio('audio-input-terminal', 'Input terminal', [
    ...terminalHead(AUDIO_TERMINALS), clockSource('bCSourceID'), ...CLUSTER, controls(2, ...TERMINAL_CONTROLS, 'Cluster', ...FLOW), TERMINAL_NAME,
  ], entitySummary),
  3: audio('audio-output-terminal', 'Output terminal', [
    ...terminalHead(AUDIO_TERMINALS), SOURCE_ID, clockSource('bCSourceID'), controls(2, ...TERMINAL_CONTROLS, ...FLOW), TERMINAL_NAME,
  ], entitySummary),
  4: audio('audio-mixer-unit', 'Mixer unit', [
    UNIT_ID, ...INPUT_PINS, ...CLUSTER, mixerControls('bmMixerControls', 2), controls(1, 'Cluster', ...FLOW), stringIndex('iMixer', 'names it'),
  ], entitySummary),
  5: audio('audio-selector-unit', 'Selector unit', [UNIT_ID, ...INPUT_PINS, controls(1, 'Selector'), stringIndex('iSelector', 'names it')], entitySummary),
  6: audio('audio-feature-unit', 'Feature unit', [
    UNIT_ID, SOURCE_ID, filling(x32('bmaControls', FEATURE_HELP, access(FEATURE_CONTROLS)), 1), stringIndex('iFeature', 'names it'),
  ], entitySummary),
  7: audio('audio-effect-unit', 'Effect unit', [
    UNIT_ID,
    u16('wEffectType', 'What it does to the sound.', oneOf(['Undefined', 'Parametric equaliser', 'Reverberation', 'Modulation delay', 'Compressor'])),
    SOURCE_ID, filling(x32('bmaControls', FEATURE_HELP), 1), stringIndex('iEffects', 'names it'),
  ], entitySummary),
  8: audio('audio-processing-unit', 'Processing unit', [
    UNIT_ID, PROCESS_TYPE, ...INPUT_PINS, ...CLUSTER, controls(2, 'Enable'), stringIndex('iProcessing', 'names it'), PROCESS_DATA,
  ], entitySummary),
  9: audio('audio-extension-unit', 'Extension unit', [
    UNIT_ID, EXTENSION_CODE, ...INPUT_PINS, ...CLUSTER, controls(1, 'Enable', 'Cluster', ...FLOW), stringIndex('iExtension', 'names it'),
  ], entitySummary),
  10: audio('audio-clock-source', 'Clock source', [
    CLOCK_ID,
    x8('bmAttributes', 'Where the clock comes from. Its rates are asked for, not described.', clockKind),
    controls(1, 'Clock frequency', 'Clock validity'),
    u8('bAssocTerminal', 'The terminal that the clock is taken from.', oneOf(['None'])),
    stringIndex('iClockSource', 'names it'),
  ], ({ text, meaning }) => [`Id ${text('bClockID')}`, meaning('bmAttributes')]),
  11: audio('audio-clock-selector', 'Clock selector', [
    CLOCK_ID, u8('bNrInPins', 'How many clocks it chooses from.'), repeated('bNrInPins', u8('baCSourceID', 'One of them.')),
    controls(1, 'Clock selector'), stringIndex('iClockSelector', 'names it'),
  ], entitySummary),
  12: audio('audio-clock-multiplier', 'Clock multiplier', [
    CLOCK_ID, clockSource('bCSourceID'), controls(1, 'Numerator', 'Denominator'), stringIndex('iClockMultiplier', 'names it'),
  ], entitySummary),
  13: audio('audio-rate-converter', 'Sample rate converter', [
    UNIT_ID, SOURCE_ID, u8('bCSourceInID', 'The clock of its input.'), u8('bCSourceOutID', 'The clock of its output.'), stringIndex('iSRC', 'names it'),
  ], entitySummary),
};

const sampleFormats = flags({
  ...Object.fromEntries(SAMPLE_FORMATS.entries()),
  [RAW_DATA_BIT]: 'Raw data',
});

// prettier-ignore
export const AUDIO_2_STREAMING: Readonly<Record<number, Layout>> = {
  1: audio('audio-stream', 'Audio stream', [
    TERMINAL_LINK, controls(1, 'Active setting', 'Valid settings'), FORMAT_TYPE,
    x32('bmFormats', 'The encodings that it takes.', (bits, { value }) => (value('bFormatType') === 1 ? sampleFormats(bits) : undefined)),
    ...CLUSTER,
  ], ({ meaning, value }) => [meaning('bmFormats'), counted(value('bNrChannels'), 'channel'), `terminal ${value('bTerminalLink')}`]),
  2: audio('audio-format', 'Audio format', [
    FORMAT_TYPE,
    ({ value }) => value('bFormatType') === 2
      ? [BIT_RATE, u16('wSlotsPerFrame', 'How many samples one encoded frame holds.')]
      : value('bFormatType') === 4 ? [] : [u8('bSubslotSize', 'How many bytes each sample takes.'), RESOLUTION],
  ], ({ text }) => text('bBitResolution') && `${text('bBitResolution')} bits`),
};

// prettier-ignore
export const AUDIO_2_ENDPOINT: Readonly<Record<number, Layout>> = {
  1: classEndpoint('audio-endpoint', 'Audio endpoint', [
    x8('bmAttributes', 'Whether packets must be full.', flags({ 7: 'Full packets only' })),
    controls(1, 'Pitch', 'Data overrun', 'Data underrun'),
    ...LOCK_DELAY,
  ]),
};
