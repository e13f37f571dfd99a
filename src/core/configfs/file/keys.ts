// How the gadget's own paths are spelt in its file.
import { ENGLISH } from '../table/device.ts';

/** Keys that are not in configfs, and are a gadget's fields of the same name. */
export const PLAIN_KEYS = ['name', 'udc', 'kernel', 'endpoints'] as const;

const SHORT_KEYS = [
  ['vendor', 'idVendor'],
  ['product', 'idProduct'],
  ['description', `${ENGLISH}/configuration`],
] as const;

export const SECTIONS = ['functions', 'configurations', 'functionfs'];

const OWN_WORDS = new Set([
  ...['version', 'strings', 'os_desc', 'webusb'],
  ...PLAIN_KEYS,
  ...SECTIONS,
  ...SHORT_KEYS.map(([short]) => short),
]);

/**
 * Corrects the case of the format's own keys. Attribute names are the kernel's, and stay as typed.
 */
export function ownSpelling(key: string): string {
  return OWN_WORDS.has(key.toLowerCase()) ? key.toLowerCase() : key;
}

/** Returns the configfs path of a key. A string that names no language is English. */
export function pathOfKey(key: string): string {
  const path = SHORT_KEYS.find(([short]) => short === key)?.[1] ?? key;
  return path.replace(/^strings\/(?=[a-z][^/]*$)/i, `${ENGLISH}/`);
}

export function keyOfPath(path: string): string {
  return (
    SHORT_KEYS.find(([, long]) => long === path)?.[0] ?? path.replace(`${ENGLISH}/`, 'strings/')
  );
}
