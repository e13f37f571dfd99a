import {
  type Layout,
  type Names,
  oneOf,
  repeated,
  type FieldSpec,
  stringIndex,
  u16,
  u8,
  x16,
} from '../fields.ts';

// Audio and video functions are both graphs of terminals and units, and share these fields.

const ID_HELP = 'The number by which other descriptors and requests refer to it.';

const TERMINAL_ID = u8('bTerminalID', ID_HELP);
export const UNIT_ID = u8('bUnitID', ID_HELP);
export const CLOCK_ID = u8('bClockID', ID_HELP);
export const SOURCE_ID = u8('bSourceID', 'The unit or terminal that feeds it.');
export const TERMINAL_NAME = stringIndex('iTerminal', 'names it');
export const TERMINAL_LINK = u8(
  'bTerminalLink',
  'The terminal that this interface’s stream joins.',
);
export const CONTROL_SIZE = u8('bControlSize', 'The size of each bitmap of controls, in bytes.');
export const TOTAL_LENGTH = u16(
  'wTotalLength',
  'The size of this header with the class’s descriptors after it.',
);

export const INPUT_PINS = [
  u8('bNrInPins', 'How many inputs it has.'),
  repeated('bNrInPins', u8('baSourceID', 'The unit or terminal that feeds one input.')),
];

export const STREAMS = [
  u8('bInCollection', 'How many streaming interfaces belong to this function.'),
  repeated('bInCollection', u8('baInterfaceNr', 'One of them.')),
];

export function terminalHead(types: Names): FieldSpec[] {
  return [
    TERMINAL_ID,
    x16('wTerminalType', 'What the signal comes from, or goes to.', oneOf(types)),
    u8('bAssocTerminal', 'The terminal that is its other half, as in a headset.', oneOf(['None'])),
  ];
}

/** Summarises a terminal or unit: its id, its kind and its sources. */
export const entitySummary: Layout['summary'] = ({ text, meaning }) => [
  `Id ${text('bTerminalID') || text('bUnitID') || text('bClockID')}`,
  meaning('wTerminalType'),
  text('bSourceID') && `from ${text('bSourceID')}`,
];
