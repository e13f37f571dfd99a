// What version 1 kept in web storage, and which entries of the store each value becomes.
import * as v from 'valibot';
import { type Change, setAside, SETTINGS } from '../../platform/user-data/collection.ts';
import { parseStored } from '../../platform/stored-json.ts';
import { listOf, readAs } from '../../platform/schema.ts';

/** An entry whose key is no text is damaged. */
type Found = readonly [key: unknown, value: unknown];
/** Nothing for a value of another shape. */
type Split = (stored: unknown) => Found[] | undefined;

const list =
  (keyOf: (item: unknown) => unknown): Split =>
  (stored) =>
    Array.isArray(stored) ? stored.map((item) => [keyOf(item), item]) : undefined;

const record: Split = (stored) =>
  stored instanceof Object && !Array.isArray(stored) ? Object.entries(stored) : undefined;

const fieldsOf = (item: unknown): Record<string, unknown> => readAs(v.looseObject({}), item) ?? {};

/** They were listed by device. `cures` were stored too, though never read back. */
const results: Split = (stored) =>
  record(stored)?.flatMap(([device, items]): Found[] =>
    Array.isArray(items)
      ? items.map((item: unknown, at) => {
          const result = { ...fieldsOf(item), cures: undefined, device };
          return [`${String(fieldsOf(item).time)} ${at} ${String(device)}`, result];
        })
      : [[undefined, items]],
  );

const COLLECTIONS = new Map<string, Split>([
  ['favourites', list((name) => name)],
  ['console.profiles', list((profile) => fieldsOf(profile).name)],
  ['console.snippets', list((snippet) => fieldsOf(snippet).name)],
  ['ssh.hostKeys', record],
  ['gadget.drafts', list((draft) => fieldsOf(draft).id)],
  ['device.usbModedDrafts', record],
  ['gadget.results', results],
  ['gadget.test-notes', record],
]);

const SETTING_NAMES = [
  'ambience',
  'source',
  'apps-only',
  'outside-content',
  'console.defaults',
  'console.textSize',
  'console.screenReader',
  'ssh.user',
  'gadget.test-options',
  'gadget.ffs',
  'changes-author',
];

/** Before a name: the texts that were stored under it, and could not be read whole. */
const UNREAD = 'unread.';

export const MOVED_NAMES = [...COLLECTIONS.keys(), ...SETTING_NAMES].flatMap((name) => [
  name,
  UNREAD + name,
]);

export function collectionOf(name: string): string {
  return SETTING_NAMES.includes(name) ? SETTINGS : name;
}

/** A text that does not split whole into entries is also set aside. */
export function entriesOf(name: string, text: string): Change[] {
  const stored = parseStored(text);
  if (name.startsWith(UNREAD)) {
    const texts = Array.isArray(stored) ? v.parse(listOf(v.string()), stored) : [text];
    return texts.map((each) => setAside(name.slice(UNREAD.length), each));
  }
  const split = COLLECTIONS.get(name) ?? ((value) => [[name, value]]);
  const found = stored === undefined ? undefined : split(stored);
  const entries = (found ?? []).flatMap(([key, value]) =>
    typeof key === 'string' ? { collection: collectionOf(name), key, value } : [],
  );
  return entries.length === found?.length ? entries : [...entries, setAside(name, text)];
}
