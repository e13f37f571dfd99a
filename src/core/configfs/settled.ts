// Normalises a gadget, so that two can be compared.
import { blobOf, mountOf } from './daemon.ts';
import { attributesIn, entryAt, foldersOf, isWithin, linksIn, pathIn } from './folders.ts';
import type { Gadget, GadgetFunction, Values } from './gadget.ts';
import { partsOf } from './table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from './table/device.ts';
import type { Part } from './table/types.ts';
import { readValue } from './values.ts';

/**
 * The values as the kernel spells them, without defaults, in the order in which they can be written:
 * each folder with its attributes, then what the table does not know, then the links.
 */
export function settledValues(parts: readonly Part[], values: Values): Values {
  const folders = foldersOf(parts, values);
  const settled = new Map<string, string>();
  for (const { path: folder, part, isBuiltIn } of folders) {
    if (!isBuiltIn) settled.set(folder, '');
    for (const { name, kind, initial, access } of attributesIn(part, folder)) {
      const text = values.get(pathIn(folder, name)) ?? '';
      const value = readValue(kind, text).value ?? text;
      if (value !== '' && !access && value !== readValue(kind, initial ?? '').value)
        settled.set(pathIn(folder, name), value);
    }
  }
  for (const [path, value] of values)
    if (entryAt(parts, path, value).is === 'unknown') settled.set(path, value);
  for (const part of parts) {
    for (const folder of folders.filter((each) => each.part === part))
      for (const [path, target] of linksIn(parts, values, folder.path)) settled.set(path, target);
  }
  return settled;
}

/** Drops each folder's own entry where the next entry lies within that folder. */
export function withoutImplied(values: Values): Values {
  const entries = [...values];
  return new Map(
    entries.filter(
      ([path, value], at) => value !== '' || !isWithin(entries[at + 1]?.[0] ?? '', path),
    ),
  );
}

function settledDaemon(fn: GadgetFunction): Values {
  const program = fn.daemon?.get('program')?.trim().replace(/\s+/g, ' ') ?? '';
  const blobs = (['descriptors', 'strings'] as const).map((key) => [key, blobOf(fn, key)] as const);
  const entries = [
    ['mount', mountOf(fn)] as const,
    ...(program ? [['program', program] as const] : blobs),
  ];
  return new Map(entries.filter(([, value]) => value !== ''));
}

export function settled(gadget: Gadget): Gadget {
  const settle = (parts: readonly Part[], values: Values): Values =>
    withoutImplied(settledValues(parts, values));
  return {
    ...gadget,
    values: settle(GADGET_PARTS, gadget.values),
    functions: gadget.functions.map((fn) => ({
      ...fn,
      values: settle(partsOf(fn.name), fn.values),
      ...(fn.daemon?.size && { daemon: settledDaemon(fn) }),
    })),
    configurations: gadget.configurations.map((configuration) => ({
      ...configuration,
      values: settle(CONFIGURATION_PARTS, configuration.values),
    })),
  };
}
