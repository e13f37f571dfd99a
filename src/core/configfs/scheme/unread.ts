import { FileError } from '../../text/file-error.ts';
import { meant } from '../meant.ts';
import type { Node } from './libconfig/parse.ts';

/** USB counts configurations and frames in one byte. */
const MAX_GROUPS = 255;

export interface Omission {
  readonly line: number;
  readonly sentence: string;
}

/** A group's settings that are not in the gadget yet. A wrong shape throws a `FileError`. */
export class Unread {
  readonly line: number;
  private readonly members: Map<string, Node>;

  constructor(
    /** What a message calls the group, such as “attrs” or “A function”. */
    readonly title: string,
    node: Node,
    readonly omissions: Omission[],
  ) {
    if (node.is !== 'group') throw new FileError(node.line, `${title} must be a group, in { }.`);
    this.line = node.line;
    this.members = new Map(node.members);
  }

  names(): string[] {
    return [...this.members.keys()];
  }

  has(name: string): boolean {
    return this.members.has(name);
  }

  /** Removes and returns a setting. The caller must use it or report it as left out. */
  take(name: string): Node | undefined {
    const node = this.members.get(name);
    this.members.delete(name);
    return node;
  }

  /** Takes a nested group. A missing one reads as empty. */
  group(name: string): Unread {
    const node = this.take(name) ?? { is: 'group', line: this.line, members: new Map() };
    return new Unread(`“${name}”`, node, this.omissions);
  }

  list(name: string): readonly Node[] {
    const node = this.take(name);
    if (node && node.is !== 'list')
      throw new FileError(node.line, `“${name}” must be a list, in ( ).`);
    return node?.items ?? [];
  }

  groups(name: string): Unread[] {
    const items = this.list(name);
    const extra = items[MAX_GROUPS];
    if (extra)
      throw new FileError(extra.line, `“${name}” is over the limit of ${MAX_GROUPS} items.`);
    return items.map((node) => new Unread(`Each of “${name}”`, node, this.omissions));
  }

  required(name: string): Node {
    const node = this.take(name);
    if (!node) throw new FileError(this.line, `${this.title} must have “${name}”.`);
    return node;
  }

  /** A string that becomes a folder's name, or part of one. */
  folderName(name: string): string {
    const node = this.required(name);
    if (node.is === 'string' && /^[^/\p{Cc}]{1,255}$/u.test(node.text)) return node.text;
    throw new FileError(
      node.line,
      `“${name}” must be a string of 1 to 255 characters, with no slash or control character.`,
    );
  }

  integer(name: string, max: number): number {
    const node = this.required(name);
    const number = node.is === 'number' ? Number(node.text) : NaN;
    if (Number.isInteger(number) && number >= 1 && number <= max) return number;
    throw new FileError(node.line, `“${name}” must be a whole number from 1 to ${max}.`);
  }

  leaveOut(name: string, { line }: Node, reason: string): void {
    this.omissions.push({ line, sentence: `“${name}” on line ${line} is left out: ${reason}.` });
  }

  /**
   * Throws for any setting that is left: it may be a typo of one that matters, such as a disk's
   * `ro`.
   */
  expectNoMore(known: readonly string[] = []): void {
    for (const [name, { line }] of this.members) {
      const right = meant(name, known);
      const advice = right ? `Did you mean “${right}”?` : 'Correct it, or remove it.';
      throw new FileError(line, `There is no setting “${name}” here. ${advice}`);
    }
  }
}
