import { append } from '../../text/multimap.ts';

/** A value, with the input's line that it comes from and the comments that stood above it. */
export interface Item {
  readonly text: string;
  readonly line: number;
  readonly comments?: readonly string[] | undefined;
}

/** The keys of one package. */
export class PackageDraft {
  readonly texts = new Map<string, Item>();
  readonly lists = new Map<string, Item[]>();
  readonly flags = new Map<string, boolean>();

  add(key: string, item: Item): void {
    append(this.lists, key, item);
  }

  has(key: string, text: string): boolean {
    return this.lists.get(key)?.some((item) => item.text === text) ?? false;
  }

  /** Whether there was such an item. Its comments pass to a neighbour. */
  remove(key: string, text: string): boolean {
    const items = this.lists.get(key) ?? [];
    const at = items.findIndex((item) => item.text === text);
    if (at < 0) return false;
    const comments = items.splice(at, 1)[0]?.comments ?? [];
    const next = items[at];
    if (next) items[at] = { ...next, comments: [...comments, ...(next.comments ?? [])] };
    if (items.length === 0) this.lists.delete(key);
    return true;
  }
}

/** What a converter makes: the YAML's keys, and the contents of the spec's blocks. */
export class Draft {
  readonly main = new PackageDraft();
  readonly subPackages: PackageDraft[] = [];
  readonly blocks = new Map<string, readonly string[]>();

  setBlock(name: string, lines: readonly string[]): void {
    const content = withoutBlankEnds(lines);
    if (content.length > 0) this.blocks.set(name, content);
  }
}

/** Such as `files devel`, or `files` for the main package, whose name here is empty. */
export function blockName(section: string, packageName: string): string {
  return `${section} ${packageName}`.trim();
}

export function withoutBlankEnds(lines: readonly string[]): string[] {
  const start = lines.findIndex((line) => line.trim() !== '');
  let end = lines.length;
  while (end > 0 && lines[end - 1]?.trim() === '') end--;
  return start < 0 ? [] : lines.slice(start, end);
}

/** `specify` would take such a line for the edge of a block. */
export function isBlockMarker(text: string): boolean {
  return /^# (>>|<<) \S/.test(text.trim());
}
