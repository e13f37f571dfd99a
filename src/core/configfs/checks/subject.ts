import { append } from '../../text/multimap.ts';
import { type Changes, functionOwner, type Owner, setValues } from '../edit.ts';
import { type Folder, foldersOf, parentOf } from '../folders.ts';
import { type GadgetFunction, places } from '../gadget.ts';
import { valueOf } from '../table.ts';
import type { Fix, Report } from './finding.ts';

/** A function that is being checked. */
export class Subject {
  readonly owner: Owner;
  private readonly all: readonly Folder[];
  private readonly byParent = new Map<string, Folder[]>();

  constructor(
    readonly fn: GadgetFunction,
    readonly kernel: string,
    readonly report: Report,
  ) {
    this.owner = functionOwner(fn);
    this.all = foldersOf(this.owner.parts, fn.values);
    for (const folder of this.all) append(this.byParent, parentOf(folder.path), folder);
  }

  place(path = ''): string {
    return places.function(this.fn.name, path);
  }

  text(path: string): string {
    return valueOf(this.fn, path);
  }

  /** NaN if the value is wrong, which has been reported, and fails every comparison. */
  number(path: string): number {
    return Number(this.text(path) || NaN);
  }

  numbers(path: string): number[] {
    return this.text(path).split(' ').filter(Boolean).map(Number);
  }

  /** The paths of the folders of those parts. */
  folders(...partPaths: readonly string[]): string[] {
    return pathsOf(this.all, partPaths);
  }

  /** Only those that are right inside `parent`. */
  foldersIn(parent: string, ...partPaths: readonly string[]): string[] {
    return pathsOf(this.byParent.get(parent) ?? [], partPaths);
  }

  fix(label: string, changes: Changes): Fix {
    return { label, edit: setValues(this.owner, changes) };
  }
}

function pathsOf(folders: readonly Folder[], partPaths: readonly string[]): string[] {
  return folders.filter(({ part }) => partPaths.includes(part.path)).map(({ path }) => path);
}
