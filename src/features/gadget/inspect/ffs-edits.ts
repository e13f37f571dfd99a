import { CLASS, SUBCLASS } from '../../../core/usb/decode/codes.ts';
import type { FfsEndpoint, FfsFunction, FfsInterface } from '../../../core/usb/ffs/function.ts';
import { NEW_DFU, NEW_ENDPOINT } from '../../../core/usb/ffs/presets.ts';

// The edits of the FunctionFS form that touch more than one value.

export type Change<T> = (changes: Partial<T>) => void;

const DFU_RUNTIME = 1;
const DFU_MODE = 2;

export function replaced<T>(list: readonly T[], at: number, item: T): T[] {
  return list.map((each, index) => (index === at ? item : each));
}

export function without<T>(list: readonly T[], at: number): T[] {
  return list.filter((_, index) => index !== at);
}

export function withoutLanguage(source: FfsFunction, at: number): Partial<FfsFunction> {
  return {
    languages: without(source.languages, at),
    interfaces: source.interfaces.map((face) => ({ ...face, names: without(face.names, at) })),
  };
}

export function renamed({ names }: FfsInterface, at: number, name: string): Partial<FfsInterface> {
  const length = Math.max(names.length, at + 1);
  return {
    names: Array.from({ length }, (_, index) => (index === at ? name : (names[index] ?? ''))),
  };
}

/** Also sets the interface's class, because Linux accepts a DFU descriptor only after that class. */
export function withDfu({ protocol }: FfsInterface, isOn: boolean): Partial<FfsInterface> {
  if (!isOn) return { dfu: undefined };
  const mode = protocol === DFU_MODE ? DFU_MODE : DFU_RUNTIME;
  return { dfu: NEW_DFU, class: CLASS.application, subclass: SUBCLASS.dfu, protocol: mode };
}

/** Endpoints mostly come in pairs, so the one after an IN endpoint is OUT. */
export function nextEndpoint({ endpoints }: FfsInterface): FfsEndpoint {
  const isAfterIn = endpoints[endpoints.length - 1]?.direction === 'in';
  return { ...NEW_ENDPOINT, direction: isAfterIn ? 'out' : 'in' };
}
