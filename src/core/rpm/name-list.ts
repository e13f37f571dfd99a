// Files that list packages by name: the favourites, and a device's apps.
import * as v from 'valibot';
import { decodeText } from '../text/encoding.ts';
import { MAX_FILE_SIZE, overLimit } from '../text/limits.ts';
import { WESTERN } from '../text/text-format.ts';

const VERSION = 1;
/** Room for the names of every package in Chum, many times over. */
export const MAX_NAME_LIST_BYTES = MAX_FILE_SIZE;
const PACKAGE_NAME = /^\w[\w.+-]*$/;

export interface ListKind {
  readonly format: string;
  /** Such as "a list of Laituri favourites". */
  readonly noun: string;
}

export function writeNameList({ format }: ListKind, names: readonly string[]): string {
  const file = { format, version: VERSION, packages: [...names].sort() };
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** Reads an exported file, or a plain list with one name on a line. Rejects with a sentence. */
export async function readNameList(kind: ListKind, bytes: Uint8Array): Promise<string[]> {
  if (bytes.length > MAX_NAME_LIST_BYTES) throw new Error(overLimit());
  const { text } = await decodeText(bytes, WESTERN);
  if (text.trim() === '') throw new Error('The file is empty.');
  return /^\s*[{[]/.test(text) ? readExport(kind, text) : readPlainList(text);
}

function readExport(kind: ListKind, text: string): string[] {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw new Error('The file is damaged: it is not valid JSON.');
  }
  if (!v.is(v.looseObject({ format: v.literal(kind.format) }), parsed))
    throw new Error(`The file is not ${kind.noun}.`);
  const { version, packages } = parsed;
  if (v.is(v.union([v.number(), v.string()]), version) && Number(version) > VERSION) {
    throw new Error('The file comes from a newer Laituri. Update this one, then import it.');
  }
  if (!v.is(v.array(v.string()), packages)) {
    throw new Error('The file is damaged: "packages" is not a list of names.');
  }
  return packages.map((name) => name.trim()).filter((name) => name !== '');
}

function readPlainList(text: string): string[] {
  return text.split('\n').flatMap((line, at) => {
    const name = line.trim();
    if (name === '' || name.startsWith('#')) return [];
    if (PACKAGE_NAME.test(name)) return [name];
    throw new Error(`Line ${at + 1} is not a package name: "${name.slice(0, 40)}".`);
  });
}
