import { ARCH_PREFIXES } from '../known-words.ts';
import type { Fix, Span } from './yaml-source.ts';

/** Text, and the line that it comes from. */
export interface Item {
  readonly text: string;
  readonly line: number;
  readonly lastLine?: number;
  readonly span?: Span | undefined;
}

/** A patch may have options in place of -p1, or the comment that series.conf has above it. */
export interface ListItem extends Item {
  readonly options?: string;
  readonly comment?: string;
  /** Laituri reads the item as it was meant, whereas the original specify leaves it out. */
  readonly isSkippedByOriginal?: boolean;
}

export interface Entry {
  readonly line: number;
  /** A key that is not a list has exactly one item. */
  items: ListItem[];
  readonly isOn?: boolean;
  /** Takes the key out of the YAML. */
  readonly removal?: Fix;
}

/** The keys of the main package or of a sub-package, each of the type that it should have. */
export class Package {
  readonly entries = new Map<string, Entry>();

  constructor(
    readonly line: number,
    readonly isMain: boolean,
  ) {}

  get name(): string {
    return this.text('Name') ?? '';
  }

  /** What follows `%package`, `%files` and the like. */
  get header(): string {
    if (this.isMain) return '';
    return this.isOn('AsWholeName') ? ` -n ${this.name}` : ` ${this.name}`;
  }

  /** The name of this package's block of a kind, such as `files devel`. */
  block(kind: string): string {
    return this.isMain ? kind : `${kind} ${this.name}`;
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  lineOf(key: string): number {
    return this.entries.get(key)?.line ?? this.line;
  }

  item(key: string): Item | undefined {
    return this.list(key)[0];
  }

  text(key: string): string | undefined {
    return this.item(key)?.text;
  }

  list(key: string): readonly ListItem[] {
    return this.entries.get(key)?.items ?? [];
  }

  isOn(key: string, byDefault = false): boolean {
    return this.entries.get(key)?.isOn ?? byDefault;
  }

  setDefault(key: string, text: string, line = this.line): void {
    if (!this.has(key)) this.add(key, { text, line });
  }

  add(key: string, item: ListItem): void {
    const entry = this.entries.get(key);
    if (entry) entry.items.push(item);
    else this.entries.set(key, { line: item.line, items: [item] });
  }

  /** Drops the items that the original specify skips, to reproduce its output. */
  dropSkippedByOriginal(): void {
    for (const [key, entry] of this.entries) {
      const items = entry.items.filter(({ isSkippedByOriginal }) => !isSkippedByOriginal);
      if (items.length === 0 && entry.items.length > 0) this.entries.delete(key);
      else entry.items = items;
    }
  }

  /** Removes the first item with this text, and gives it. */
  take(key: string, text: string): Item | undefined {
    const items = this.entries.get(key)?.items ?? [];
    const at = items.findIndex((item) => item.text === text);
    return at < 0 ? undefined : items.splice(at, 1)[0];
  }
}

/** `arm:x` is `x` on the architectures that `arm` stands for. An address has no such prefix. */
export function splitArch(text: string): { prefix?: string; archs?: string; value: string } {
  const prefix = /^([\p{L}\p{N}_]+):(?!:|\/\/|$)/u.exec(text)?.[1];
  if (prefix === undefined) return { value: text };
  const archs = ARCH_PREFIXES.get(prefix) ?? prefix;
  return { prefix, archs, value: text.slice(prefix.length + 1) };
}

/** Cuts a patch's file name from options such as `-p0`, which quilt's series files have after it. */
export function splitPatch(text: string): Pick<ListItem, 'text' | 'options'> {
  const at = text.search(/\s-(?:p ?\d|R(?!\S))/);
  if (at < 0) return { text };
  return { text: text.slice(0, at).trimEnd(), options: patchOptions(text.slice(at + 1)) };
}

/** The level stays -p1 unless the options name another. */
export function patchOptions(typed: string): string {
  return /(?:^|\s)-p ?\d/.test(typed) ? typed : `-p1 ${typed}`;
}

export function firstWord(text: string): string {
  return /\S+/.exec(text)?.[0] ?? '';
}
