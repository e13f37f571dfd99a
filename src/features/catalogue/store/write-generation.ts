import { type Database, partsOf } from './database.ts';
import type { CatalogueHeader, NamedPart } from './records.ts';

/**
 * Replaces a catalogue in one transaction, so that readers find the old one or the new, whole.
 * Resolves false, having written nothing, if the stored generation is no longer `replacing`:
 * another tab has stored one meanwhile, which may be newer.
 */
export async function writeGeneration(
  database: Database,
  { header, parts }: { header: CatalogueHeader; parts: Iterable<NamedPart> },
  replacing: string | undefined,
): Promise<boolean> {
  const { id, generation, storedAt } = header;
  const transaction = database.transaction(['headers', 'parts', 'visits', 'attempts'], 'readwrite');
  const headers = transaction.objectStore('headers');
  const partStore = transaction.objectStore('parts');
  const visits = transaction.objectStore('visits');

  const write = async (): Promise<boolean> => {
    const [stored, visit] = await Promise.all([headers.get(id), visits.getKey(id)]);
    if (stored && stored.generation !== replacing) return false;
    const requests: Promise<unknown>[] = [];
    try {
      requests.push(partStore.delete(partsOf(id)), headers.put(header, id));
      for (const [part, json] of parts) {
        requests.push(partStore.put(json, [id, part]));
        if (part !== 'versions' || visit !== undefined) continue;
        requests.push(visits.put({ baseline: { at: storedAt, generation, versions: json } }, id));
      }
      requests.push(transaction.objectStore('attempts').delete(id));
    } catch (error) {
      // A call that throws does not abort: the requests before it would be committed.
      transaction.abort();
      await Promise.allSettled(requests);
      throw error;
    }
    await Promise.all(requests);
    return true;
  };

  const [written, done] = await Promise.allSettled([write(), transaction.done]);
  // When the disk is full, the transaction has the cause; its requests only say "aborted".
  if (written.status === 'rejected') throw transaction.error ?? written.reason;
  if (done.status === 'rejected') throw done.reason;
  return written.value;
}
