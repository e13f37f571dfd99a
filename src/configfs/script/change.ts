// Turns one gadget into another in the same folder, leaving alone what they share. A serial port
// that stays keeps its number and its login, and an ffs function its program.
import { type Script, sh } from '../../text/shell-quote.ts';
import { changeFunction, inTurn, renameFunction } from '../edit.ts';
import { entryAt, pathIn } from '../folders.ts';
import {
  type Gadget,
  type GadgetFunction,
  places,
  sameValues,
  typeOf,
  type Values,
} from '../gadget.ts';
import { settled, settledValues } from '../settled.ts';
import { partsOf, rowOf } from '../table.ts';
import { GADGET_PARTS } from '../table/device.ts';
import type { Part } from '../table/types.ts';
import { configurationSteps, functionSteps, put } from './steps.ts';

/** The device knows these by a name that lasts only as long as the function: ttyGS0, or usb0. */
function hasLastingName(functionName: string): boolean {
  const group = rowOf(functionName)?.group;
  return group === 'Serial' || group === 'Network';
}

export function isSameFunction(a: GadgetFunction, b: GadgetFunction): boolean {
  return a.name === b.name && sameValues(a.values, b.values) && sameValues(a.daemon, b.daemon);
}

/** Sets what differs, and puts back the default of what is no longer set. */
function amendments(parts: readonly Part[], from: Values, to: Values, base: string): Script[] {
  const [old, wanted] = [settledValues(parts, from), settledValues(parts, to)];
  const undone = [...old].flatMap(([own, value]) => {
    const [path, entry] = [pathIn(base, own), entryAt(parts, own, value)];
    // The kernel writes an id over the old one's start, so the old one has to be blanked first.
    if (own.endsWith('compatible_id') && wanted.get(own) !== value)
      return [sh`put_bytes ${path} '0 0 0 0 0 0 0 0'`];
    // The signature cannot be emptied: the kernel takes none of the bytes, and a shell tries for ever.
    if (wanted.has(own) || own === 'os_desc/qw_sign') return [];
    if (entry.is === 'folder') return [sh`empty ${path} 2>/dev/null`];
    if (entry.is !== 'attribute' || entry.attribute.initial === undefined) return [];
    // It is gone if its folder is. A line end alone empties a text.
    return [sh`[ ! -f ${path} ] || echo ${entry.attribute.initial} >${path}`];
  });
  const done = [...wanted].flatMap(([own, value]) => {
    const [path, entry] = [pathIn(base, own), entryAt(parts, own, value)];
    if (entry.is === 'link' || old.get(own) === value) return [];
    return value === ''
      ? sh`folder ${path}`
      : put(path, value, entry.is === 'attribute' ? entry.attribute.kind : undefined);
  });
  return [...undone, ...done];
}

/**
 * Functions that `to` lacks are only unlinked, so that undoing finds them as they were. With `undo`,
 * the steps hold for a folder that is anywhere between the two gadgets.
 */
export function changeSteps(
  fromAny: Gadget,
  toAny: Gadget,
  undo?: { readonly linkNames: Values },
): Script[][] {
  const [from, to] = [settled(fromAny), settled(toAny)];
  const functions = to.functions.map((fn) => {
    const old = from.functions.find(({ name }) => name === fn.name);
    if (old ? isSameFunction(old, fn) : undo) return [];
    if (old && hasLastingName(fn.name))
      return amendments(partsOf(fn.name), old.values, fn.values, places.function(fn.name));
    const remove = sh`drop_function ${fn.name} || fail ${`The old ${fn.name} could not be removed.`}`;
    return [remove, ...functionSteps(fn)];
  });
  return [
    [sh`drop_configurations`, ...amendments(GADGET_PARTS, from.values, to.values, '')],
    ...functions,
    configurationSteps(to, undo?.linkNames),
  ];
}

export function droppedFunctions(from: Gadget, to: Gadget): string[] {
  return from.functions
    .map(({ name }) => name)
    .filter((name) => !to.functions.some((fn) => fn.name === name));
}

/** Pairs each new serial or network function with an old one of its type that would otherwise go. */
function heirs(from: Gadget, to: Gadget): ReadonlyMap<string, string> {
  const spare = droppedFunctions(from, to);
  const pairs = new Map<string, string>();
  for (const name of droppedFunctions(to, from).filter(hasLastingName)) {
    const at = spare.findIndex((old) => typeOf(old) === typeOf(name));
    if (at >= 0) pairs.set(name, spare.splice(at, 1).join(''));
  }
  return pairs;
}

/** A network interface takes these only as it is made, and making it anew would lose its addresses. */
const FIXED_AT_BIRTH = ['dev_addr', 'ifname'];

export interface Fitted {
  readonly gadget: Gadget;
  /** From a function's name in the draft to that of the old one which stands for it. */
  readonly renames: ReadonlyMap<string, string>;
  /** The places that keep their old value against the draft's. */
  readonly overruled: readonly string[];
}

/** The draft, as near as the old gadget can be changed into it without losing a login or an address. */
export function fitOnto(old: Gadget, draft: Gadget): Fitted {
  const renames = heirs(old, draft);
  const named = settled(
    inTurn(...[...renames].map(([from, to]) => renameFunction(from, to)))(draft),
  );
  const overruled: string[] = [];
  const edits = named.functions.flatMap(({ name, values }) => {
    const before = old.functions.find((fn) => fn.name === name)?.values;
    if (!before || !hasLastingName(name)) return [];
    const kept = new Map([...[...before].filter(([path]) => path === 'host_addr'), ...values]);
    for (const path of FIXED_AT_BIRTH) {
      const value = before.get(path);
      if (values.has(path) && values.get(path) !== value) overruled.push(`${name}/${path}`);
      if (value === undefined) kept.delete(path);
      else kept.set(path, value);
    }
    return changeFunction(name, { values: kept });
  });
  return { gadget: settled({ ...inTurn(...edits)(named), name: old.name }), renames, overruled };
}
