import { append } from '../../text/multimap.ts';
import { baseName } from '../../text/path.ts';
import { attributeAt, entryAt, foldersOf, parentOf, pathIn } from '../folders.ts';
import type { Values } from '../gadget.ts';
import { settledValues } from '../settled.ts';
import type { Kind, Part } from '../table/types.ts';
import { readValue } from '../values.ts';
import { type Group, Numeral, type Setting } from './libconfig/print.ts';

/** libusbgx reads every number as a C `int`. */
const MAX_INTEGER = 0x7fffffff;

/** These attributes only size a queue in the kernel, which no host sees. */
const TUNING = ['num_buffers', 'q_len'];

/** How a scheme differs from its gadget, in sentences. */
export interface Differences {
  /** Differences that a host would not see. */
  readonly leftOut: string[];
  /** Differences with which libusbgx would make another gadget. */
  readonly obstacles: string[];
}

/** A folder's values that are not in the scheme yet. Each ends as a setting or as a sentence. */
export class Unwritten {
  private readonly values: Map<string, string>;
  private readonly folders: readonly { path: string; part: Part }[];
  /** The paths within each folder, at any depth. */
  private readonly contents = new Map<string, string[]>();

  constructor(
    /** Such as `hid.0`, or empty for the gadget's own folder. */
    readonly owner: string,
    private readonly parts: readonly Part[],
    values: Values,
    private readonly differences: Differences,
  ) {
    this.values = new Map(settledValues(parts, values));
    this.folders = foldersOf(parts, values);
    for (const path of this.values.keys())
      for (let folder = parentOf(path); folder !== ''; folder = parentOf(folder))
        append(this.contents, folder, path);
  }

  /** The folders of a part, in the order in which they are made. */
  foldersAt(partPath: string): string[] {
    return this.folders.filter(({ part }) => part.path === partPath).map(({ path }) => path);
  }

  pathsIn(folder: string): string[] {
    return (this.contents.get(folder) ?? []).filter((path) => this.values.has(path));
  }

  /** Removes and returns a value. The caller must write it or report the difference. */
  take(path: string): string | undefined {
    const text = this.values.get(path);
    this.values.delete(path);
    return text;
  }

  /**
   * Takes a value as a setting. Returns nothing for a default, or for a value that libusbgx
   * refuses.
   */
  setting(path: string): Setting | undefined {
    const kind = attributeAt(this.parts, path)?.kind;
    const text = this.take(path);
    if (!kind || text === undefined) return undefined;
    const { value, problem } = readValue(kind, text);
    if (value !== undefined) return this.spelt(path, kind, value);
    this.refuse(path, `it ${problem}`);
    return undefined;
  }

  /** Takes the named values of a folder, and marks the folder itself as written. */
  settings(folder: string, names: readonly string[]): Group {
    this.take(folder);
    return Object.fromEntries(names.map((name) => [name, this.setting(pathIn(folder, name))]));
  }

  /** Records a difference that no host sees. */
  note(path: string, rest: string): void {
    this.differences.leftOut.push(`${this.nameOf(path)} ${rest}.`);
  }

  /** Records one obstacle for the path and everything in it. */
  refuse(path: string, reason: string): void {
    for (const each of [path, ...this.pathsIn(path)]) this.take(each);
    this.differences.obstacles.push(`${this.nameOf(path)} cannot be in a scheme: ${reason}.`);
  }

  refuseRest(): void {
    for (const [path, value] of this.values) {
      const what = entryAt(this.parts, path, value).is === 'link' ? 'such link' : 'setting for it';
      if (TUNING.includes(path)) this.note(path, `is left out: libusbgx has no ${what}`);
      else this.refuse(path, `libusbgx has no ${what}`);
    }
  }

  private nameOf(path: string): string {
    return `“${path ? pathIn(this.owner, path) : this.owner}”`;
  }

  private spelt(path: string, kind: Kind, value: string): Setting | undefined {
    if (kind.type === 'flag') return value === '1';
    if (kind.type === 'bytes') {
      const bytes = value.split(' ');
      if (baseName(path) !== 'guidFormat') return bytes.map((byte) => new Numeral(`0x${byte}`));
      return bytes.join('').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    }
    if (kind.type === 'text' || kind.type === 'mac' || !/^-?\d/.test(value)) return value;
    const [first = '', ...more] = value.split(' ');
    if (Number(first) > MAX_INTEGER) {
      this.refuse(path, `libusbgx takes numbers up to ${MAX_INTEGER}`);
      return undefined;
    }
    if (more.length > 0)
      this.refuse(path, `libusbgx takes one number there, not ${more.length + 1}`);
    return new Numeral(first);
  }
}
