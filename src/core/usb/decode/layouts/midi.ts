import { counted } from '../../../text/format.ts';
import {
  bcd,
  bitmap,
  classEndpoint,
  classInterface as midi,
  type Explain,
  flags,
  type Layout,
  oneOf,
  repeated,
  stringIndex,
  subtyped,
  u16,
  u8,
  x8,
} from '../fields.ts';
import { TOTAL_LENGTH } from './entities.ts';

const JACK = [
  u8(
    'bJackType',
    'An embedded jack faces the host; an external one stands for a socket.',
    oneOf({ 1: 'Embedded', 2: 'External' }),
  ),
  u8('bJackID', 'The number by which other descriptors refer to it.'),
];

const PINS = [
  u8('bNrInputPins', 'How many inputs it has.'),
  repeated(
    'bNrInputPins',
    u8('baSourceID', 'The jack or element that feeds one input.'),
    u8('baSourcePin', 'Which of that one’s outputs it is.'),
  ),
];

const JACK_NAME = stringIndex('iJack', 'names the port');

// prettier-ignore
const ELEMENT_KINDS = [
  'Custom', 'MIDI clock', 'Time code', 'Machine control', 'General MIDI 1', 'General MIDI 2', 'GS', 'XG',
  'Effects', 'Patch bay', 'DLS 1', 'DLS 2',
];

const jackSummary: Layout['summary'] = ({ text, meaning }) => [
  `Id ${text('bJackID')}`,
  meaning('bJackType'),
  text('baSourceID[0]') && `from ${text('baSourceID[0]')}`,
];

/** By subtype. */
// prettier-ignore
export const MIDI_STREAMING: Readonly<Record<number, Layout>> = {
  1: midi('midi-header', 'MIDI header', [bcd('bcdMSC', 'The version of the MIDI class.'), TOTAL_LENGTH], ({ text }) => `Version ${text('bcdMSC')}`),
  2: midi('midi-in-jack', 'MIDI IN jack', [...JACK, JACK_NAME], jackSummary),
  3: midi('midi-out-jack', 'MIDI OUT jack', [...JACK, ...PINS, JACK_NAME], jackSummary),
  4: midi('midi-element', 'MIDI element', [
    u8('bElementID', 'The number by which other descriptors refer to it.'),
    ...PINS,
    u8('bNrOutputPins', 'How many outputs it has.'),
    u8('bInTerminalLink', 'The audio input terminal that it sounds through.'),
    u8('bOutTerminalLink', 'The audio output terminal that it listens to.'),
    u8('bElCapsSize', 'The size of the next field, in bytes.'),
    ({ value }) => [bitmap('bmElementCaps', value('bElCapsSize'), 'What it can do.', flags(ELEMENT_KINDS))],
    stringIndex('iElement', 'names it'),
  ], ({ meaning }) => meaning('bmElementCaps')),
};

// prettier-ignore
export const MIDI_ENDPOINT: Readonly<Record<number, Layout>> = {
  1: classEndpoint('midi-endpoint', 'MIDI endpoint', [
    u8('bNumEmbMIDIJack', 'How many embedded jacks, and so cables, it carries.'),
    repeated('bNumEmbMIDIJack', u8('baAssocJackID', 'The jack behind one cable.')),
  ], ({ value }) => counted(value('bNumEmbMIDIJack'), 'cable')),
  2: classEndpoint('midi2-endpoint', 'MIDI 2.0 endpoint', [
    u8('bNumGrpTrmBlock', 'How many group terminal blocks it carries.'),
    repeated('bNumGrpTrmBlock', u8('baAssoGrpTrmBlkID', 'One of them. The host asks for the blocks apart.')),
  ], ({ value }) => counted(value('bNumGrpTrmBlock'), 'block')),
};

const block = subtyped('Group terminal block');
const bandwidth: Explain = (steps) =>
  steps === 0 ? 'Unknown' : steps === 1 ? '31.25 kb/s, as on a MIDI cable' : `${steps * 4} kB/s`;

// prettier-ignore
const PROTOCOLS = {
  0x00: 'Unknown', 0x01: 'MIDI 1.0, packets up to 64 bits', 0x02: 'MIDI 1.0, packets up to 64 bits, with timestamps',
  0x03: 'MIDI 1.0, packets up to 128 bits', 0x04: 'MIDI 1.0, packets up to 128 bits, with timestamps',
  0x11: 'MIDI 2.0', 0x12: 'MIDI 2.0, with timestamps',
};

// prettier-ignore
export const TERMINAL_BLOCKS: Readonly<Record<number, Layout>> = {
  1: block('midi2-blocks', 'Group terminal blocks', [TOTAL_LENGTH]),
  2: block('midi2-block', 'Group terminal block', [
    u8('bGrpTrmBlkID', 'The number by which endpoints refer to it.'),
    u8('bGrpTrmBlkType', 'Which way its messages go.', oneOf(['Both ways', 'Input only', 'Output only'])),
    u8('nGroupTrm', 'Its first group, from 0.', (group) => `Group ${group + 1}`),
    u8('nNumGroupTrm', 'How many groups in a row it spans.'),
    stringIndex('iBlockItem', 'names it'),
    x8('bMIDIProtocol', 'The protocol that it starts with.', oneOf(PROTOCOLS)),
    u16('wMaxInputBandwidth', 'The most that it takes in, in steps of 4 kB/s.', bandwidth),
    u16('wMaxOutputBandwidth', 'The most that it sends, in steps of 4 kB/s.', bandwidth),
  ], ({ text, meaning }) => [`Id ${text('bGrpTrmBlkID')}`, meaning('bGrpTrmBlkType'), meaning('bMIDIProtocol')]),
};
