import { append } from '../../text/multimap.ts';
import { type Changes, functionOwner, type Owner, setValues } from '../edit.ts';
import { type Folder, foldersOf, parentOf } from '../folders.ts';
import { type GadgetFunction, places } from '../gadget.ts';
import { valueOf } from '../table.ts';
import type { GadgetFix, GadgetCollector } from './diagnostic.ts';

/** A function's values and folders, with what a check of it needs besides. */
export class CheckedFunction {
  readonly owner: Owner;
  private readonly all: readonly Folder[];
  private readonly byParent = new Map<string, Folder[]>();

  constructor(
    readonly fn: GadgetFunction,
    readonly kernel: string,
    readonly diagnostics: GadgetCollector,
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

  /** Returns NaN for an invalid value, which `checkValues` reports, so that no comparison holds. */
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

  /** Like `folders`, but only the direct children of `parent`. */
  foldersIn(parent: string, ...partPaths: readonly string[]): string[] {
    return pathsOf(this.byParent.get(parent) ?? [], partPaths);
  }

  fix(label: string, changes: Changes): GadgetFix {
    return { label, edit: setValues(this.owner, changes) };
  }
}

function pathsOf(folders: readonly Folder[], partPaths: readonly string[]): string[] {
  return folders.filter(({ part }) => partPaths.includes(part.path)).map(({ path }) => path);
}
