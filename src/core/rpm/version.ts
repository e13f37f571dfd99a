export interface Evr {
  readonly epoch: number;
  readonly version: string;
  /** Empty where none is given, as in many requirements. */
  readonly release: string;
}

export type Order = -1 | 0 | 1;

/** Whatever else stands between these only separates them. */
const SEGMENT = /[0-9]+|[a-zA-Z]+|[~^]/g;
/**
 * A real version is part of a file's name, and so is shorter. Without the cut, one huge version would
 * be read again for every package that it is compared with.
 */
const MAX_LENGTH = 255;

/** Orders two version or release strings as rpm does, by their first 255 characters. */
export function compareVersions(a: string, b: string): Order {
  if (a === b) return 0;
  const left = a.slice(0, MAX_LENGTH).match(SEGMENT) ?? [];
  const right = b.slice(0, MAX_LENGTH).match(SEGMENT) ?? [];
  for (let index = 0; index < left.length || index < right.length; index++) {
    const order = compareSegments(left[index] ?? '', right[index] ?? '');
    if (order !== 0) return order;
  }
  return 0;
}

export function compareEvr(a: Evr, b: Evr): Order {
  return (
    compare(a.epoch, b.epoch) ||
    compareVersions(a.version, b.version) ||
    // No release is older than any, even one that starts with a tilde.
    (a.release && b.release ? compareVersions(a.release, b.release) : compare(a.release, b.release))
  );
}

/** Reads `[epoch:]version[-release]`. */
export function parseEvr(written: string): Evr {
  const text = written.slice(0, 2 * MAX_LENGTH);
  const epoch = /^\d+:/.exec(text)?.[0] ?? '';
  const dash = text.lastIndexOf('-');
  return {
    epoch: Number(epoch.slice(0, -1)),
    version: text.slice(epoch.length, dash < 0 ? undefined : dash),
    release: dash < 0 ? '' : text.slice(dash + 1),
  };
}

export function formatEvr({ epoch, version, release }: Evr): string {
  return (epoch ? `${epoch}:` : '') + version + (release ? `-${release}` : '');
}

/** The version without the `+branch.timestamp.hash` that the build service adds between tags. */
export function shortVersion(version: string): string {
  const plus = version.indexOf('+');
  return plus > 0 ? version.slice(0, plus) : version;
}

function compareSegments(a: string, b: string): Order {
  const byKind = compare(rank(a), rank(b));
  if (byKind !== 0 || rank(a) !== NUMBER_RANK) return byKind || compare(a, b);
  // Compared as text, since a timestamp in a version can pass 2^53.
  const left = a.replace(/^0+/, '');
  const right = b.replace(/^0+/, '');
  return compare(left.length, right.length) || compare(left, right);
}

const NUMBER_RANK = 4;

/** A tilde sorts before the end of a version, and a caret just after it. */
function rank(segment: string): number {
  const special = ['~', '', '^'].indexOf(segment);
  if (special >= 0) return special;
  return segment.charAt(0) <= '9' ? NUMBER_RANK : NUMBER_RANK - 1;
}

function compare<T extends number | string>(a: T, b: T): Order {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
