import { type Changes, functionOwner, type Owner, setValues } from '../edit.ts';
import { type Folder, foldersOf } from '../folders.ts';
import { type GadgetFunction, places } from '../gadget.ts';
import { valueOf } from '../table.ts';
import type { Fix, Report } from './finding.ts';

/** A function that is being checked. */
export class Subject {
  readonly owner: Owner;
  private readonly all: readonly Folder[];

  constructor(
    readonly fn: GadgetFunction,
    readonly kernel: string,
    readonly report: Report,
  ) {
    this.owner = functionOwner(fn);
    this.all = foldersOf(this.owner.parts, fn.values);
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
    return this.all.filter(({ part }) => partPaths.includes(part.path)).map(({ path }) => path);
  }

  fix(label: string, changes: Changes): Fix {
    return { label, edit: (gadget) => setValues(this.owner, changes)(gadget) };
  }
}
