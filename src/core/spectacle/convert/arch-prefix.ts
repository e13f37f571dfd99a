import type { Branch } from '../../rpm/spec/model.ts';

const PREFIXES = new Map([
  ['%{ix86}', 'ix86:'],
  ['%ix86', 'ix86:'],
  ['%{arm}', 'arm:'],
  ['%arm', 'arm:'],
  ['aarch64', 'aarch64:'],
  ['armv5el armv5tel armv5tejl', 'armv5:'],
  ['armv6l armv6hl', 'armv6:'],
  ['armv7el armv7tel armv7l armv7hl armv7nhl armv7thl armv7tnhl', 'armv7:'],
  ['armv8l armv8hl armv8hnl armv8hcnl', 'armv8:'],
]);

/** A list item that means `value` under these conditions, or `undefined` if none does. */
export function withArchPrefix(value: string, conditions: readonly Branch[]): string | undefined {
  const [branch, inner] = conditions;
  // Spectacle would take the start of `https://…` for a prefix.
  if (!branch) return /^\w+:/.test(value) ? undefined : value;
  // The original cuts a prefixed value at its next colon.
  if (inner || branch.keyword !== 'ifarch' || branch.previous || value.includes(':'))
    return undefined;
  const prefix = PREFIXES.get(branch.expression.split(/\s+/).join(' '));
  return prefix && prefix + value;
}
