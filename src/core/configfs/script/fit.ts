// Adapts a draft to the device's gadget, so that applying it loses no login, no address and nothing
// that usb-moded needs.
import { changeFunction, type Edit, inTurn, renameFunction } from '../edit.ts';
import { isWithin, numberOf } from '../folders.ts';
import { type Gadget, type GadgetFunction, places, typeOf, type Values } from '../gadget.ts';
import type { PresentGadget } from '../present.ts';
import { settled } from '../settled.ts';
import { droppedFunctions, hasLastingName, isSameFunction, SIGNATURE } from './change.ts';

/**
 * A network interface takes these only when it is created, and recreating it would lose its
 * addresses.
 */
const FIXED_AT_CREATION = ['dev_addr', 'ifname'];

export interface Fitted {
  readonly gadget: Gadget;
  /** Maps a function's name in the draft to the name that it has on the device. */
  readonly renames: ReadonlyMap<string, string>;
  /** The places that keep their old value although the draft has another. */
  readonly overruled: readonly string[];
  /** The functions that the draft lacks, and that stay for usb-moded. */
  readonly spared: readonly string[];
}

export function linkedFunctions({ configurations }: Gadget): string[] {
  return configurations.flatMap(({ functions }) => functions);
}

/** Whether something other than Laituri has mounted this ffs function. */
export function hasForeignDaemon({ daemon }: GadgetFunction): boolean {
  return daemon?.size === 1;
}

/** Pairs each new serial or network function with an old one of its type, a linked one first. */
function replacements(from: Gadget, to: Gadget): [string, string][] {
  const isLinked = (name: string): number => Number(linkedFunctions(from).includes(name));
  const spare = droppedFunctions(from, to).sort((a, b) => isLinked(b) - isLinked(a));
  return droppedFunctions(to, from)
    .filter(hasLastingName)
    .flatMap((name) => {
      const at = spare.findIndex((old) => typeOf(old) === typeOf(name));
      return at < 0 ? [] : [[name, spare.splice(at, 1).join('')]];
    });
}

/**
 * A function that would replace one of usb-moded's gets another name. A disk in mass_storage.usb0, for
 * one, would be offered whenever the phone charges.
 */
function twins(foreign: readonly GadgetFunction[], to: Gadget): [string, string][] {
  return foreign
    .filter((old) => !hasLastingName(old.name) && !hasForeignDaemon(old))
    .filter((old) => to.functions.some((fn) => fn.name === old.name && !isSameFunction(old, fn)))
    .map(({ name }) => [name, `${name}_laituri`]);
}

/**
 * Gives the draft's configurations the old names: a host sees only their numbers, but usb-moded
 * finds its own by name and never creates it.
 */
function intoOldConfigurations(old: Gadget, isShared: boolean): Edit {
  return (gadget) => {
    const targets = new Map<string, string>();
    const isByPlace = isShared && gadget.configurations.length === old.configurations.length;
    const configurations = gadget.configurations.map((each, at) => {
      const before = old.configurations[at];
      if (!before || (!isByPlace && numberOf(before.name) !== numberOf(each.name))) return each;
      targets.set(places.configuration(each.name), places.configuration(before.name));
      const kept = isShared ? within(before.values, 'strings') : [];
      return { ...each, name: before.name, values: new Map([...kept, ...each.values]) };
    });
    const values = new Map(gadget.values);
    const target = targets.get(values.get('os_desc/config') ?? '');
    if (target) values.set('os_desc/config', target);
    return { ...gadget, configurations, values };
  };
}

function within(values: Values, folder: string): [string, string][] {
  return [...values].filter(([path]) => isWithin(path, folder));
}

/** `isShared` means that the gadget is usb-moded's, and must still work in every mode afterwards. */
export function fitOnto(
  { gadget: old, added }: PresentGadget,
  anyDraft: Gadget,
  isShared = false,
): Fitted {
  const draft = settled(anyDraft);
  const foreign = isShared ? old.functions.filter(({ name }) => !added.includes(name)) : [];
  const renames = new Map([...replacements(old, draft), ...twins(foreign, draft)]);
  const named = inTurn(
    ...[...renames].map(([from, to]) => renameFunction(from, to)),
    intoOldConfigurations(old, isShared),
  )(draft);

  const overruled: string[] = [];
  const edits = named.functions.flatMap(({ name, values }) => {
    const before = old.functions.find((fn) => fn.name === name)?.values;
    if (!before || !hasLastingName(name)) return [];
    const isForeign = foreign.some((fn) => fn.name === name);
    const kept = new Map([...(isForeign ? before : within(before, 'host_addr')), ...values]);
    for (const path of FIXED_AT_CREATION) {
      const value = before.get(path);
      if (values.has(path) && values.get(path) !== value) overruled.push(`${name}/${path}`);
      if (value === undefined) kept.delete(path);
      else kept.set(path, value);
    }
    return changeFunction(name, { values: kept });
  });

  // usb-moded does not set these again when it switches modes, so the old values are inherited.
  const inherited = isShared ? ['strings', 'os_desc'].flatMap((at) => within(old.values, at)) : [];
  const values = new Map([...inherited, ...named.values]);
  const signature = old.values.get(SIGNATURE) ?? '';
  if ((values.get(SIGNATURE) ?? '').length < signature.length) {
    if (values.has(SIGNATURE)) overruled.push(SIGNATURE);
    values.set(SIGNATURE, signature);
  }

  const { functions } = inTurn(...edits)(named);
  const spared = foreign.filter(({ name }) => !functions.some((fn) => fn.name === name));
  return {
    gadget: settled({ ...named, name: old.name, values, functions: [...functions, ...spared] }),
    renames,
    overruled,
    spared: spared.map(({ name }) => name),
  };
}
