import * as v from 'valibot';
import { integerIn, oneOf, type Schema } from '../../../platform/schema.ts';

/** In the order of SourceSink's `pattern` attribute. */
export const PATTERNS = ['zeros', 'mod63', 'none'] as const;
export type Pattern = (typeof PATTERNS)[number];

/** The user's settings for SourceSink's test. */
export interface SourceSinkOptions {
  /** `gadget` takes the pattern from its attribute, or else from the first bytes that it sends. */
  readonly pattern: Pattern | 'gadget';
  /** How long throughput is measured in each direction. */
  readonly seconds: number;
  readonly inFlight: number;
  readonly transferKibibytes: number;
}

/** The largest settings put 8 MB in flight, half of what Linux allows for all programs together. */
export const RANGES = {
  seconds: [1, 600],
  inFlight: [1, 32],
  transferKibibytes: [1, 256],
} as const;

export const OptionsSchema: Schema<SourceSinkOptions> = v.object({
  pattern: oneOf(['gadget', ...PATTERNS]),
  seconds: v.fallback(integerIn(RANGES.seconds), 3),
  inFlight: v.fallback(integerIn(RANGES.inFlight), 8),
  transferKibibytes: v.fallback(integerIn(RANGES.transferKibibytes), 64),
});

export const DEFAULT_OPTIONS = v.parse(OptionsSchema, {});
