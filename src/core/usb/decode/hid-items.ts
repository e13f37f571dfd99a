import { pageName } from './hid-usages.ts';
import { bitsOf, hexNumber } from './numbers.ts';

export interface ItemSpec {
  readonly name: string;
  readonly help: string;
  readonly number?: 'signed' | 'hex';
  readonly explain?: (value: number) => string[];
}

/** An item's first byte, less its two size bits. */
export const ITEM = {
  input: 0x80,
  output: 0x90,
  feature: 0xb0,
  collection: 0xa0,
  endCollection: 0xc0,
  usagePage: 0x04,
  logicalMinimum: 0x14,
  logicalMaximum: 0x24,
  physicalMinimum: 0x34,
  physicalMaximum: 0x44,
  reportSize: 0x74,
  reportId: 0x84,
  reportCount: 0x94,
  push: 0xa4,
  pop: 0xb4,
  usage: 0x08,
  usageMinimum: 0x18,
  usageMaximum: 0x28,
} as const;

const COLLECTIONS = [
  'Physical',
  'Application',
  'Logical',
  'Report',
  'Named Array',
  'Usage Switch',
  'Usage Modifier',
];

/** For each bit of an input, output or feature item: its word when clear, and when set. */
const DATA_BITS = [
  ['Data', 'Constant'],
  ['Array', 'Variable'],
  ['Absolute', 'Relative'],
  ['', 'Wraps'],
  ['', 'Non-linear'],
  ['', 'No preferred state'],
  ['', 'Null state'],
  ['', 'Volatile'],
  ['', 'Buffered bytes'],
];

/** For each system, its units of length, mass, time, temperature, current and light. */
const UNIT_SYSTEMS: Readonly<Record<number, readonly string[]>> = {
  1: ['cm', 'g', 's', 'K', 'A', 'cd'],
  2: ['rad', 'g', 's', 'K', 'A', 'cd'],
  3: ['in', 'slug', 's', '°F', 'A', 'cd'],
  4: ['deg', 'slug', 's', '°F', 'A', 'cd'],
};

const signedNibble = (nibble: number): number => (nibble > 7 ? nibble - 16 : nibble);

function unit(value: number): string[] {
  const factors = (UNIT_SYSTEMS[value & 0xf] ?? []).flatMap((name, at) => {
    const power = signedNibble(bitsOf(value, 4 + 4 * at, 4));
    return power === 0 ? [] : [power === 1 ? name : `${name}^${power}`];
  });
  return [factors.join('·') || 'No unit'];
}

function data(name: string, help: string): ItemSpec {
  const explain = (value: number): string[] =>
    DATA_BITS.map((words, bit) => words[bitsOf(value, bit)] ?? '').filter(Boolean);
  return { name, help, number: 'hex', explain };
}

// prettier-ignore
export const ITEMS: Readonly<Record<number, ItemSpec>> = {
  [ITEM.input]: data('Input', 'Adds values to a report that the device sends.'),
  [ITEM.output]: data('Output', 'Adds values to a report that the host sends.'),
  [ITEM.feature]: data('Feature', 'Adds values to a report that the host gets and sets by control requests.'),
  [ITEM.collection]: { name: 'Collection', help: 'Opens a group. The host makes a device of each application group.', explain: (value) => [COLLECTIONS[value] ?? (value >= 0x80 ? 'Vendor’s own' : 'Reserved')] },
  [ITEM.endCollection]: { name: 'End Collection', help: 'Closes the group that was opened last.' },
  [ITEM.usagePage]: { name: 'Usage Page', help: 'The table that later usages are looked up in.', number: 'hex', explain: (value) => [pageName(value)] },
  [ITEM.logicalMinimum]: { name: 'Logical Minimum', help: 'The least value in a report. Below zero, values are signed.', number: 'signed' },
  [ITEM.logicalMaximum]: { name: 'Logical Maximum', help: 'The greatest value in a report.', number: 'signed' },
  [ITEM.physicalMinimum]: { name: 'Physical Minimum', help: 'What the logical minimum stands for, in units.', number: 'signed' },
  [ITEM.physicalMaximum]: { name: 'Physical Maximum', help: 'What the logical maximum stands for, in units.', number: 'signed' },
  0x54: { name: 'Unit Exponent', help: 'The power of ten that scales the unit.', explain: (value) => [`× 10^${signedNibble(value & 0xf)}`] },
  0x64: { name: 'Unit', help: 'A system of units, then a power for each base unit, four bits each.', number: 'hex', explain: unit },
  [ITEM.reportSize]: { name: 'Report Size', help: 'How many bits each value takes.' },
  [ITEM.reportId]: { name: 'Report ID', help: 'The byte that starts the report which later values go into.' },
  [ITEM.reportCount]: { name: 'Report Count', help: 'How many values the next input, output or feature item adds.' },
  [ITEM.push]: { name: 'Push', help: 'Saves the page, ranges, units, size, count and id.' },
  [ITEM.pop]: { name: 'Pop', help: 'Brings back what the last Push saved.' },
  [ITEM.usage]: { name: 'Usage', help: 'What the next value or collection stands for.', number: 'hex' },
  [ITEM.usageMinimum]: { name: 'Usage Minimum', help: 'The first of a row of usages.', number: 'hex' },
  [ITEM.usageMaximum]: { name: 'Usage Maximum', help: 'The last of a row of usages.', number: 'hex' },
  0x38: { name: 'Designator Index', help: 'The body part that works the control, in the physical descriptor.' },
  0x48: { name: 'Designator Minimum', help: 'The first of a row of designators.' },
  0x58: { name: 'Designator Maximum', help: 'The last of a row of designators.' },
  0x78: { name: 'String Index', help: 'The string that labels the control.' },
  0x88: { name: 'String Minimum', help: 'The first of a row of strings.' },
  0x98: { name: 'String Maximum', help: 'The last of a row of strings.' },
  0xa8: { name: 'Delimiter', help: 'Brackets usages that are alternatives for one control.', explain: (value) => [value ? 'Open' : 'Close'] },
};

export const LONG_ITEM_PREFIX = 0xfe;
export const LONG_ITEM: ItemSpec = {
  name: 'Long Item',
  help: 'An item with a length byte of its own. The standard defines none.',
};

export function reservedItem(tag: number): ItemSpec {
  return { name: `Reserved ${hexNumber(tag)}`, help: 'The standard defines no such item.' };
}
