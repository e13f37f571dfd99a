// Changes to a gadget. An edit does its work only when applied, as most diagnostics carry one.
import { entryAt, foldersOf, isWithin, parentOf, pathIn } from './folders.ts';
import {
  type Gadget,
  type GadgetConfiguration,
  type GadgetFunction,
  places,
  type Values,
} from './gadget.ts';
import { withoutImplied } from './settled.ts';
import { partsOf } from './table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from './table/device.ts';
import type { Part } from './table/types.ts';

export type Edit = (gadget: Gadget) => Gadget;

/** Whatever holds values: the gadget, a function, its daemon or a configuration. */
export interface Owner {
  /** The owner's path in the gadget, which is empty for the gadget itself. */
  readonly place: string;
  readonly parts: readonly Part[];
  readonly values: Values;
  readonly replace: (values: Values) => Edit;
}

export function gadgetOwner({ values }: Gadget): Owner {
  return {
    place: '',
    parts: GADGET_PARTS,
    values,
    replace: (next) => (gadget) => ({ ...gadget, values: next }),
  };
}

export function functionOwner({ name, values }: GadgetFunction): Owner {
  return {
    place: places.function(name),
    parts: partsOf(name),
    values,
    replace: (next) => changeFunction(name, { values: next }),
  };
}

export function daemonOwner({ name, daemon = new Map<string, string>() }: GadgetFunction): Owner {
  return {
    place: places.daemon(name),
    parts: [],
    values: daemon,
    replace: (next) => changeFunction(name, { daemon: next }),
  };
}

export function configurationOwner({ name, values }: GadgetConfiguration): Owner {
  return {
    place: places.configuration(name),
    parts: CONFIGURATION_PARTS,
    values,
    replace: (next) => changeConfiguration(name, { values: next }),
  };
}

export function inTurn(...edits: readonly Edit[]): Edit {
  return (gadget) => edits.reduce((edited, edit) => edit(edited), gadget);
}

export function changeFunction(name: string, change: Partial<GadgetFunction>): Edit {
  return (gadget) => ({
    ...gadget,
    functions: gadget.functions.map((fn) => (fn.name === name ? { ...fn, ...change } : fn)),
  });
}

export function changeConfiguration(name: string, change: Partial<GadgetConfiguration>): Edit {
  return (gadget) => ({
    ...gadget,
    configurations: gadget.configurations.map((each) =>
      each.name === name ? { ...each, ...change } : each,
    ),
  });
}

export type Changes = Readonly<Record<string, string | undefined>>;

/** `undefined` removes a value, or a folder with all that is in it and the links to it. */
export function changed(parts: readonly Part[], values: Values, changes: Changes): Values {
  // Folders are named while the change is made, so that emptying one neither removes nor moves it.
  const made = foldersOf(parts, values).filter(({ isBuiltIn }) => !isBuiltIn);
  const next = new Map([...made.map(({ path }) => [path, ''] as const), ...values]);
  for (const [path, value] of Object.entries(changes)) {
    if (value !== undefined) next.set(path, value);
    else
      for (const [own, held] of next) {
        const leadsThere = entryAt(parts, own, held).is === 'link' && isWithin(held, path);
        if (isWithin(own, path) || leadsThere) next.delete(own);
      }
  }
  return withoutImplied(byFolder(parts, next));
}

export function setValues({ parts, values, replace }: Owner, changes: Changes): Edit {
  return (gadget) => replace(changed(parts, values, changes))(gadget);
}

/** Orders the values so that those of each folder are together and the links come last. */
function byFolder(parts: readonly Part[], values: Values): Values {
  const ranks = new Map(foldersOf(parts, values).map(({ path }, at) => [path, at]));
  const rankOf = ([path, value]: readonly [string, string]): number => {
    const { is } = entryAt(parts, path, value);
    if (is === 'link') return ranks.size;
    return is === 'folder' ? (ranks.get(path) ?? 0) - 0.5 : (ranks.get(parentOf(path)) ?? 0);
  };
  return new Map(
    [...values]
      .map((entry) => ({ entry, rank: rankOf(entry) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ entry }) => entry),
  );
}

/** Moves a value or a folder, and the links that lead to it. */
export function movePath({ values, replace }: Owner, from: string, to: string): Edit {
  const moved = (path: string): string =>
    isWithin(path, from) ? to + path.slice(from.length) : path;
  return (gadget) => {
    const entries = [...values].map(
      ([path, value]) => [moved(path), from.includes('/') ? moved(value) : value] as const,
    );
    return replace(new Map(entries))(gadget);
  };
}

/**
 * Returns `pattern` with the first free number for its #. A 0 is left out unless the pattern has a
 * dot.
 */
export function freeName(pattern: string, isTaken: (name: string) => boolean, first = 0): string {
  for (let number = first; ; number++) {
    const isBare = number === 0 && !pattern.includes('.');
    const name = pattern.replace('#', isBare ? '' : String(number));
    if (!isTaken(name)) return name;
  }
}

export function freeFolder({ parts, values }: Owner, parent: string, pattern: string): string {
  const taken = new Set(foldersOf(parts, values).map(({ path }) => path));
  return pathIn(
    parent,
    freeName(pattern, (name) => taken.has(pathIn(parent, name))),
  );
}

function withMembers(
  gadget: Gadget,
  change: (names: readonly string[]) => readonly string[],
): Gadget {
  return {
    ...gadget,
    configurations: gadget.configurations.map((each) => ({
      ...each,
      functions: change(each.functions),
    })),
  };
}

/** Adds the function to the gadget and to every configuration. */
export function addFunction(fn: GadgetFunction): Edit {
  return (gadget) =>
    withMembers({ ...gadget, functions: [...gadget.functions, fn] }, (names) => [
      ...names,
      fn.name,
    ]);
}

export function removeFunction(name: string): Edit {
  return (gadget) =>
    withMembers(
      { ...gadget, functions: gadget.functions.filter((fn) => fn.name !== name) },
      (names) => names.filter((each) => each !== name),
    );
}

export function renameFunction(from: string, to: string): Edit {
  return (gadget) =>
    withMembers(changeFunction(from, { name: to })(gadget), (names) =>
      names.map((name) => (name === from ? to : name)),
    );
}

/** Moves a function before another, in the gadget and in each configuration that has both. */
export function moveFunction(name: string, before: string): Edit {
  const moved = (names: readonly string[]): readonly string[] =>
    names.includes(name) && names.includes(before)
      ? names
          .filter((each) => each !== name)
          .flatMap((each) => (each === before ? [name, each] : each))
      : names;
  return (gadget) => {
    const order = moved(gadget.functions.map((fn) => fn.name));
    const functions = order.flatMap((each) => gadget.functions.filter((fn) => fn.name === each));
    return withMembers({ ...gadget, functions }, moved);
  };
}

export const addConfiguration: Edit = (gadget) => {
  const { configurations, functions } = gadget;
  const name = freeName(
    'c.#',
    (free) => configurations.some((each) => each.name.endsWith(free.slice(1))),
    1,
  );
  return {
    ...gadget,
    configurations: [
      ...configurations,
      { name, values: new Map(), functions: functions.map((fn) => fn.name) },
    ],
  };
};

export function removeConfiguration(name: string): Edit {
  return (gadget) => ({
    ...setValues(gadgetOwner(gadget), { [places.configuration(name)]: undefined })(gadget),
    configurations: gadget.configurations.filter((each) => each.name !== name),
  });
}
