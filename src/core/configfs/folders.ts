// Tells which paths among an owner's values are attributes, folders and links.
import { append } from '../text/multimap.ts';
import { baseName } from '../text/path.ts';
import type { Values } from './gadget.ts';
import type { Attribute, Part } from './table/types.ts';

export interface Folder {
  readonly path: string;
  readonly part: Part;
  /** The kernel makes it, and it cannot be removed. */
  readonly isBuiltIn: boolean;
}

export type Entry =
  | { readonly is: 'attribute'; readonly attribute: Attribute; readonly part: Part }
  | { readonly is: 'folder' | 'link'; readonly part: Part }
  | { readonly is: 'unknown'; readonly part: Part | undefined };

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function pathIn(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

const matchers = new Map<string, RegExp>();

export function fits(pattern: string, path: string): boolean {
  const matcher =
    matchers.get(pattern) ??
    new RegExp(
      `^${pattern
        .replaceAll('.', '\\.')
        .replaceAll('*\\.', '[^/.]+\\.')
        .replaceAll('*', '[^/]+')
        .replaceAll('#', '(?:0x[\\da-fA-F]+|\\d+)')}$`,
    );
  matchers.set(pattern, matcher);
  return matcher.test(path);
}

export function partAt(parts: readonly Part[], path: string): Part | undefined {
  return parts.find((part) => fits(part.path, path));
}

/** A part's attributes, with the defaults that they have in the folder at that path. */
export function attributesIn(part: Part, path: string): readonly Attribute[] {
  if (!part.builtIn?.includes(path)) return part.attributes;
  return part.attributes.map((each) => ({ ...each, initial: each.builtInInitial ?? each.initial }));
}

export function attributeAt(parts: readonly Part[], path: string): Attribute | undefined {
  const [folder, name] = [parentOf(path), baseName(path)];
  const part = partAt(parts, folder);
  return part && attributesIn(part, folder).find((each) => each.name === name);
}

/** A name that is no attribute's is a folder if it has no value, and otherwise a link. */
export function entryAt(parts: readonly Part[], path: string, value: string): Entry {
  const part = partAt(parts, parentOf(path));
  const attribute = attributeAt(parts, path);
  if (part && attribute) return { is: 'attribute', attribute, part };
  const own = value === '' ? partAt(parts, path) : undefined;
  if (own) return { is: 'folder', part: own };
  return part?.links && value.includes('/') ? { is: 'link', part } : { is: 'unknown', part };
}

/**
 * Lists the folders that the kernel makes or that the values imply. Each comes before what it
 * holds. Folders of one part keep their order, which numbers a camera's frames.
 */
export function foldersOf(parts: readonly Part[], values: Values): Folder[] {
  const folders = new Map<string, Folder>();
  for (const part of parts) {
    for (const path of part.builtIn ?? (/[*#]/.test(part.path) ? [] : [part.path]))
      folders.set(path, { path, part, isBuiltIn: true });
  }
  const add = (path: string): void => {
    if (path === '' || folders.has(path)) return;
    add(parentOf(path));
    const part = partAt(parts, path);
    if (part) folders.set(path, { path, part, isBuiltIn: false });
  };
  for (const [path, value] of values)
    add(entryAt(parts, path, value).is === 'folder' ? path : parentOf(path));
  return inTreeOrder(parts, folders);
}

function inTreeOrder(parts: readonly Part[], folders: ReadonlyMap<string, Folder>): Folder[] {
  const children = new Map<string, Folder[]>();
  for (const part of parts) {
    for (const folder of [...folders.values()].filter((each) => each.part === part))
      append(children, folders.has(parentOf(folder.path)) ? parentOf(folder.path) : '', folder);
  }
  const within = (path: string): Folder[] =>
    (children.get(path) ?? []).flatMap((folder) =>
      folder.path ? [folder, ...within(folder.path)] : folder,
    );
  return within('');
}

type Link = [path: string, target: string];

/** A cache, since the checks and the form ask for the links of every folder in turn. */
const linkIndexes = new WeakMap<Values, Map<string, Link[]>>();

export function linksIn(parts: readonly Part[], values: Values, folder: string): readonly Link[] {
  let index = linkIndexes.get(values);
  if (!index) {
    linkIndexes.set(values, (index = new Map<string, Link[]>()));
    for (const link of values)
      if (entryAt(parts, ...link).is === 'link') append(index, parentOf(link[0]), link);
  }
  return index.get(folder) ?? [];
}

/** The N of `lun.N`. */
export function numberOf(path: string): number {
  return Number(baseName(path).split('.').pop());
}
