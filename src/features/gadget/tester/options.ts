import { fieldsOf } from '../../../core/text/json.ts';

/** In the order of SourceSink's `pattern` attribute. */
export const PATTERNS = ['zeros', 'mod63', 'none'] as const;
export type Pattern = (typeof PATTERNS)[number];

/** What the user can set of SourceSink's test. */
export interface Options {
  /** `gadget`: as its attribute says, or else as its first bytes do. */
  readonly pattern: Pattern | 'gadget';
  /** Of throughput, each way. */
  readonly seconds: number;
  readonly inFlight: number;
  readonly transferKibibytes: number;
}

/** At the most of both, half of the 16 MB that Linux lets all programs have in flight. */
export const RANGES = {
  seconds: [1, 600],
  inFlight: [1, 32],
  transferKibibytes: [1, 256],
} as const;

export function reviveOptions(stored: unknown): Options {
  const fields = fieldsOf(stored);
  const whole = (key: keyof typeof RANGES): number | undefined => {
    const [value, [least, most]] = [fields[key], RANGES[key]];
    const isValid = typeof value === 'number' && Number.isInteger(value);
    return isValid && value >= least && value <= most ? value : undefined;
  };
  return {
    pattern: PATTERNS.find((pattern) => pattern === fields.pattern) ?? 'gadget',
    seconds: whole('seconds') ?? 3,
    inFlight: whole('inFlight') ?? 8,
    transferKibibytes: whole('transferKibibytes') ?? 64,
  };
}
