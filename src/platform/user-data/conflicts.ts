// An entry has two versions when two tabs changed it unaware of each other. The later one stands.
import { setAside, SETTINGS } from './collection.ts';
import type { Row } from './rows.ts';

/** The name of a collection of drafts. Its ending is what marks it as one. */
export type DraftsName = `${string}${'.d' | 'D'}rafts`;

const DRAFTS_NAME = /(\.d|D)rafts$/;
const COPY_SUFFIX = /~\d{16}-\w*\+*$/;

/** The id of the draft that this one is a conflicting copy of. Any other id is returned as it is. */
export function originalId(id: string): string {
  return id.replace(COPY_SUFFIX, '');
}

/**
 * What to store in place of an earlier version: a draft becomes a draft of its own, a setting is
 * dropped, and anything else is set aside. The result depends only on the two rows, so tabs that
 * resolve one conflict at the same time store the same row.
 */
export function keepEarlierVersion(earlier: Row, latest: Row): Row[] {
  const { collection, id, key, value } = earlier;
  if (collection === SETTINGS || JSON.stringify(value) === JSON.stringify(latest.value)) return [];
  const kept = DRAFTS_NAME.test(collection)
    ? copyOfDraft(`${originalId(key)}~${id}`, value)
    : setAside(collection, JSON.stringify({ [key]: value }));
  return [{ ...earlier, ...kept, id: `${id}+` }];
}

function copyOfDraft(key: string, draft: unknown): Pick<Row, 'key' | 'value'> {
  const hasId = typeof draft === 'object' && draft !== null && 'id' in draft;
  return { key, value: hasId ? { ...draft, id: key } : draft };
}
