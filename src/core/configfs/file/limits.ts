import { FileError } from '../../text/file-error.ts';
import { formatCount } from '../../text/format.ts';

/** Each is many times what the largest real gadget has, and keeps the checks of any file quick. */
const LIMITS = {
  /** A webcam with dozens of frame sizes has some hundreds. */
  keys: 5000,
  /**
   * The length of keys and values, with aliases expanded. The longest FunctionFS blob takes
   * 200,000.
   */
  characters: 500_000,
  /** The depth of nested keys, or of the folders in one key. */
  levels: 32,
  'characters in a path': 1000,
  /** A function counts once for each configuration that has it. */
  'linked functions': 5000,
} as const;

export function checkLimit(what: keyof typeof LIMITS, count: number, line: number): void {
  if (count > LIMITS[what])
    throw new FileError(
      line,
      `The file is over the limit of ${formatCount(LIMITS[what])} ${what}.`,
    );
}
