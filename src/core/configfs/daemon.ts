// What is known of an ffs function from the blobs that it is given.
import { parseHex, spacedHex } from '../text/hex.ts';
import { type FfsOutline, outlineFfs } from '../usb/ffs/outline.ts';
import { presetBlobs } from '../usb/ffs/presets.ts';
import { type GadgetFunction, instanceOf, type Values } from './gadget.ts';
import type { InterfaceShape, Kind } from './table/types.ts';
import { readValue } from './values.ts';

/** The script writes a blob in one piece of at most this size. */
export const BLOB: Kind = { type: 'bytes', least: 1, most: 65536 };

export function startingDaemon(): Values {
  const { descriptors, strings } = presetBlobs('bulk-pair');
  return new Map([
    ['descriptors', spacedHex(descriptors)],
    ['strings', spacedHex(strings)],
  ]);
}

/** Returns the blob in hex, or an empty string if the function has none. */
export function blobOf({ daemon }: GadgetFunction, key: 'descriptors' | 'strings'): string {
  return readValue(BLOB, daemon?.get(key) ?? '').value ?? '';
}

/** A cache, since several checks and the diagram each need a function's outline. */
const outlines = new WeakMap<GadgetFunction, FfsOutline>();

export function outlineOf(fn: GadgetFunction): FfsOutline | undefined {
  const known = outlines.get(fn);
  if (known) return known;
  const [descriptors, strings] = [blobOf(fn, 'descriptors'), blobOf(fn, 'strings')];
  if (!descriptors) return undefined;
  const outline = outlineFfs(parseHex(descriptors), strings ? parseHex(strings) : undefined);
  outlines.set(fn, outline);
  return outline;
}

export function ffsInterfaces(fn: GadgetFunction): InterfaceShape[] {
  const settings = outlineOf(fn)?.interfaces ?? [];
  return [...new Set(settings.map(({ number }) => number))].map((number) => ({
    title: 'The program’s',
    endpoints: settings
      .filter((setting) => setting.number === number)
      .flatMap(({ endpoints }) =>
        endpoints.flatMap(({ direction, type }) => (type === 'control' ? [] : { direction, type })),
      ),
  }));
}

export function mountOf({ name, daemon }: GadgetFunction): string {
  return daemon?.get('mount') || `/dev/ffs-${instanceOf(name)}`;
}
