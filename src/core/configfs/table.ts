// The one table of gadget functions, which drives the form, the checks and every output.
import { type FunctionType, isFunctionType } from '../usb/function-types.ts';
import { attributeAt, foldersOf } from './folders.ts';
import { type GadgetFunction, typeOf, type Values } from './gadget.ts';
import { uac1, uac1Legacy, uac2 } from './table/audio.ts';
import { ffs, loopback, sourceSink } from './table/custom.ts';
import { midi, midi2 } from './table/midi.ts';
import { ecm, eem, geth, ncm, phonet, rndis } from './table/network.ts';
import { hid, massStorage, printer } from './table/peripherals.ts';
import { acm, gser, obex } from './table/serial.ts';
import type { FunctionRow, Part, Settings } from './table/types.ts';
import { uvc } from './table/video.ts';
import { readValue } from './values.ts';

/** The form offers the functions in this order. */
export const FUNCTIONS: Readonly<Record<FunctionType, FunctionRow>> = {
  acm,
  gser,
  obex,
  ncm,
  ecm,
  rndis,
  eem,
  geth,
  phonet,
  mass_storage: massStorage,
  hid,
  printer,
  uac2,
  uac1,
  uac1_legacy: uac1Legacy,
  midi,
  midi2,
  uvc,
  ffs,
  Loopback: loopback,
  SourceSink: sourceSink,
};

const NO_PARTS: readonly Part[] = [{ path: '', title: '', attributes: [] }];

/** Returns nothing for an unknown type, such as one that only a vendor's kernel has. */
export function rowOf(functionName: string): FunctionRow | undefined {
  const type = typeOf(functionName);
  return isFunctionType(type) ? FUNCTIONS[type] : undefined;
}

export function partsOf(functionName: string): readonly Part[] {
  return rowOf(functionName)?.parts ?? NO_PARTS;
}

/** Returns the value at a path or else its default, or an empty string if neither is known. */
export function valueIn(parts: readonly Part[], values: Values, path: string): string {
  const attribute = attributeAt(parts, path);
  const text = values.get(path) || (attribute?.initial ?? '');
  return attribute ? (readValue(attribute.kind, text).value ?? '') : text;
}

export function valueOf({ name, values }: GadgetFunction, path: string): string {
  return valueIn(partsOf(name), values, path);
}

export function settingsOf(fn: GadgetFunction): Settings {
  return {
    text: (path) => valueOf(fn, path),
    number: (path) => Number(valueOf(fn, path)) || 0,
    count: (partPath) =>
      foldersOf(partsOf(fn.name), fn.values).filter(({ part }) => part.path === partPath).length,
  };
}
