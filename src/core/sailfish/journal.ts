import * as v from 'valibot';
import { Redactor } from '../text/redact.ts';
import { type Script, sh } from '../text/shell-quote.ts';
import { withoutEscapes } from '../text/terminal-text.ts';

/** Indexed by syslog's priority number. */
export const PRIORITIES = [
  'emergency',
  'alert',
  'critical',
  'error',
  'warning',
  'notice',
  'info',
  'debug',
] as const;
const INFO = 6;
const FieldsSchema = v.record(v.string(), v.unknown());

export interface JournalFilter {
  /** A unit, `kernel`, or empty for all. */
  readonly source: string;
  /** The least urgent priority that is shown. */
  readonly priority: number;
  /** 0 is this boot, and -1 the one before. */
  readonly boot: number;
}

export interface JournalEntry {
  readonly cursor: string;
  readonly timeMs: number;
  readonly priority: number;
  readonly source: string;
  readonly message: string;
}

/** The last `count` entries, or all that came after a cursor. */
export function journalScript(
  { source, priority, boot }: JournalFilter,
  from: { count: number } | { cursor: string },
): Script {
  const which = source === 'kernel' ? ['-k'] : source ? ['-u', source] : [];
  const start = 'cursor' in from ? ['--after-cursor', from.cursor] : ['-n', from.count];
  return sh`journalctl --no-pager -q -a -o json -b ${boot} -p ${priority} ${which} ${start}`;
}

/**
 * Secrets are hidden here, so that no view or export can show them. A private key may continue
 * in the next read, so pass the same redactor each time when following the journal.
 */
export function parseJournal(text: string, redactor = new Redactor()): JournalEntry[] {
  return text.split('\n').flatMap((line) => {
    const fields = fieldsIn(line);
    const field = (name: string): string => fieldText(fields[name]);
    // The next read starts at the last entry's cursor, so a line without a cursor is no entry.
    if (field('__CURSOR') === '') return [];
    const microseconds = /^\d{1,18}$/.exec(field('__REALTIME_TIMESTAMP'))?.[0] ?? 0;
    return {
      cursor: field('__CURSOR'),
      timeMs: Number(microseconds) / 1000,
      priority: Number(/^[0-7]$/.exec(field('PRIORITY'))?.[0] ?? INFO),
      source: field('SYSLOG_IDENTIFIER') || field('_COMM'),
      message: redactor.redact(withoutEscapes(field('MESSAGE'))),
    };
  });
}

function fieldsIn(line: string): Readonly<Record<string, unknown>> {
  // This check is far cheaper than the exception that JSON.parse would throw.
  if (!line.includes('"__CURSOR"')) return {};
  try {
    return v.parse(FieldsSchema, JSON.parse(line));
  } catch {
    return {};
  }
}

/** Text with a control character comes as a list of bytes, and a repeated field as a list of values. */
function fieldText(value: unknown): string {
  const isBytes = (each: unknown): each is number[] =>
    Array.isArray(each) && each.every((byte) => typeof byte === 'number');
  const textOf = (each: unknown): string => {
    if (isBytes(each)) return new TextDecoder().decode(Uint8Array.from(each));
    return typeof each === 'string' ? each : '';
  };
  return Array.isArray(value) && !isBytes(value) ? value.map(textOf).join('\n') : textOf(value);
}

const EXPLANATIONS: readonly (readonly [RegExp, string])[] = [
  [
    /\/UDC: write failure/,
    'The gadget could not be bound. Usually one of the mode’s functions is missing from the kernel, or has no program behind it.',
  ],
  [
    /\/functions\/.{0,200}(mkdir failed|does not exist)|function \S+ is not registered/,
    'The kernel has no such function. Compare the mode’s list with the functions on the overview.',
  ],
  [
    /no backend is selected/,
    'usb-moded found neither a configfs gadget nor android_usb. Check gadget_base_directory.',
  ],
];

/** What one of usb-moded's well-known complaints means. */
export function explainEntry({ message }: JournalEntry): string | undefined {
  return EXPLANATIONS.find(([pattern]) => pattern.test(message))?.[1];
}
