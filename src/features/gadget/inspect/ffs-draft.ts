// The FunctionFS form, as it is stored.
import { fieldsOf, textIn } from '../../../core/text/json.ts';
import type { FfsEndpoint, FfsFunction, FfsInterface } from '../../../core/usb/ffs/function.ts';
import {
  FFS_PRESETS,
  type FfsPreset,
  NEW_DFU,
  NEW_ENDPOINT,
  NEW_INTERFACE,
} from '../../../core/usb/ffs/presets.ts';
import { itemsIn } from '../stored.ts';

export interface FfsDraft {
  readonly chosen: FfsPreset | 'own';
  /** What the user last edited. It stays while they look at a preset. */
  readonly own?: FfsFunction | undefined;
}

const FIRST_PRESET = 'bulk-pair';

export function sourceOf({ chosen, own }: FfsDraft): FfsFunction {
  return (chosen === 'own' ? own : FFS_PRESETS[chosen].source) ?? FFS_PRESETS[FIRST_PRESET].source;
}

export function reviveFfsDraft(stored: unknown): FfsDraft {
  const fields = fieldsOf(stored);
  const own = fields.own ? reviveFunction(fields.own) : undefined;
  const presets = Object.keys(FFS_PRESETS) as FfsPreset[];
  return { chosen: oneOf(fields.chosen, presets, own ? 'own' : FIRST_PRESET), own };
}

/** Values out of range are kept, for the form's own checks to name. */
function reviveFunction(stored: unknown): FfsFunction {
  const { version, topSpeed, languages, interfaces, eventfd } = fieldsOf(stored);
  return {
    ...like(FFS_PRESETS[FIRST_PRESET].source, stored),
    version: oneOf(version, [1], 2),
    topSpeed: oneOf(topSpeed, ['full', 'high'], 'super'),
    languages: itemsIn(languages).filter((language) => typeof language === 'number'),
    interfaces: itemsIn(interfaces).map(reviveInterface),
    eventfd: typeof eventfd === 'number' ? eventfd : undefined,
  };
}

function reviveInterface(stored: unknown): FfsInterface {
  const { names, endpoints, dfu, winUsb } = fieldsOf(stored);
  return {
    ...like(NEW_INTERFACE, stored),
    names: itemsIn(names).map((name) => textIn(name) ?? ''),
    endpoints: itemsIn(endpoints).map(reviveEndpoint),
    dfu: dfu ? like(NEW_DFU, dfu) : undefined,
    winUsb: winUsb ? like({ guid: '' }, winUsb) : undefined,
  };
}

function reviveEndpoint(stored: unknown): FfsEndpoint {
  const { direction, type } = fieldsOf(stored);
  return {
    ...like(NEW_ENDPOINT, stored),
    direction: oneOf(direction, ['out'], 'in'),
    type: oneOf(type, ['interrupt', 'isochronous'], 'bulk'),
  };
}

/** The model, with each stored field that is of the same type as its own. */
function like<T extends object>(model: T, stored: unknown): T {
  const fields = fieldsOf(stored);
  const kept = Object.entries(fields).filter(
    ([key, value]) => key in model && typeof value === typeof fieldsOf(model)[key],
  );
  return { ...model, ...Object.fromEntries(kept) };
}

function oneOf<const T>(stored: unknown, values: readonly T[], otherwise: T): T {
  return values.find((value) => value === stored) ?? otherwise;
}
