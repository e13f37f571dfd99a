import { parseHex, spacedHex } from '../../../core/text/hex.ts';
import { reportLayout } from '../../../core/usb/decode/hid-report.ts';
import type { TestedFunction } from './target.ts';

/** These keys are harmless in another window: they type nothing, and the arrows undo each other. */
export const KEYS = [
  { code: 'ShiftLeft', modifiers: 0x02, usage: 0 },
  { code: 'ControlRight', modifiers: 0x10, usage: 0 },
  { code: 'ArrowLeft', modifiers: 0, usage: 0x50 },
  { code: 'ArrowRight', modifiers: 0, usage: 0x4f },
] as const;

type Key = (typeof KEYS)[number];
/** Builds the report that presses `key`, or without one the report that releases all keys. */
export type Reporter = (key?: Key) => number[];

const BOOT_REPORT_BYTES = 8;
const BOOT_KEYBOARD = 'ic03isc01ip01';
const INPUT_ITEM = '81 ';
/** Usages from the left Ctrl key to the right GUI key. */
const MODIFIER_USAGES = '19 e0 29 e7 ';
/** The flags of its first Input items: the modifier keys as bits, perhaps padding, and an array of keys. */
const BOOT_INPUTS = /^02 (?:0[13] )?00/;

/**
 * Returns `undefined` unless reports have a boot keyboard's layout. In another, they could press
 * any key.
 */
export function keyboardReporter({ value, classAlias }: TestedFunction): Reporter | undefined {
  const descriptor = value('report_desc');
  if (descriptor === undefined)
    return !classAlias || classAlias === BOOT_KEYBOARD ? reporter(0, BOOT_REPORT_BYTES) : undefined;
  const bytes = descriptorBytes(descriptor);
  const { reports, collections } = reportLayout(bytes);
  const input = reports.find(({ kind }) => kind === 'input');
  const isKeyboard = collections[0]?.usagePage === 1 && collections[0].usage === 6;
  if (!input || !isKeyboard || !hasBootInputs(bytes)) return undefined;
  const length = input.length - (input.id ? 1 : 0);
  return length >= 3 && length <= BOOT_REPORT_BYTES ? reporter(input.id, length) : undefined;
}

function descriptorBytes(hex: string): Uint8Array {
  try {
    return parseHex(hex);
  } catch {
    return new Uint8Array(0);
  }
}

function hasBootInputs(descriptor: Uint8Array): boolean {
  const [before = '', ...inputs] = spacedHex(descriptor).split(INPUT_ITEM);
  const flags = inputs.map((rest) => rest.slice(0, 2)).join(' ');
  return before.includes(MODIFIER_USAGES) && BOOT_INPUTS.test(flags);
}

function reporter(id: number, length: number): Reporter {
  return (key) => [
    ...(id ? [id] : []),
    key?.modifiers ?? 0,
    0,
    key?.usage ?? 0,
    ...Array<number>(length - 3).fill(0),
  ];
}
