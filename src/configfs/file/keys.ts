// How the gadget's own paths are spelt in its file.
import { ENGLISH } from '../table/device.ts';

/** The version that is written. A file with none is of this first one. */
export const FILE_VERSION = 1;

/** Keys that are not in configfs, and are a gadget's fields of the same name. */
export const PLAIN_KEYS = ['name', 'udc', 'kernel', 'endpoints'] as const;

const SHORT_KEYS = [
  ['vendor', 'idVendor'],
  ['product', 'idProduct'],
  ['description', `${ENGLISH}/configuration`],
] as const;

/** A string with no language is in English. */
export function pathOfKey(key: string): string {
  const path = SHORT_KEYS.find(([short]) => short === key)?.[1] ?? key;
  return path.replace(/^strings\/(?=[a-z][^/]*$)/i, `${ENGLISH}/`);
}

export function keyOfPath(path: string): string {
  return (
    SHORT_KEYS.find(([, long]) => long === path)?.[0] ?? path.replace(`${ENGLISH}/`, 'strings/')
  );
}
