import { type Source, sourceId } from '../source.ts';
import { type Database, type LazyCatalogueDatabase, partsOf } from './database.ts';
import type { CatalogueHeader, Generation, Parts, StoredPart, Visit } from './records.ts';

/**
 * The page's view of what is stored. Where the browser denies storage, reads find nothing and
 * writes are dropped, and a catalogue given to `keepInMemory` stands in for the visit.
 */
export class CatalogueStore {
  private readonly inMemory = new Map<string, Generation>();

  /** `suffix` is the deployment's: see `deploymentSuffix`. */
  constructor(
    private readonly database: LazyCatalogueDatabase,
    private readonly suffix: string,
  ) {}

  idOf(source: Source): string {
    return sourceId(source, this.suffix);
  }

  keepInMemory(generation: Generation): void {
    this.inMemory.set(generation.header.id, generation);
  }

  /** A part, with the header of the generation that it belongs to. */
  async readPart(id: string, name: keyof Parts): Promise<StoredPart | undefined> {
    const stored = await this.attempt(async (database) => {
      const transaction = database.transaction(['headers', 'parts']);
      const [header, json] = await Promise.all([
        transaction.objectStore('headers').get(id),
        transaction.objectStore('parts').get([id, name]),
        transaction.done,
      ]);
      return header && json !== undefined ? { header, json } : undefined;
    });
    const kept = this.inMemory.get(id);
    const json = kept?.parts.get(name);
    return stored ?? (kept && json !== undefined ? { header: kept.header, json } : undefined);
  }

  /** Leaves out the catalogues of other deployments' own repositories. */
  async headers(): Promise<CatalogueHeader[]> {
    const all = (await this.attempt((database) => database.getAll('headers'))) ?? [];
    const stored = all.filter(({ id, source }) => id === this.idOf(source));
    const kept = [...this.inMemory.values()].map(({ header }) => header);
    return stored.concat(kept.filter(({ id }) => !stored.some((header) => header.id === id)));
  }

  async remove(id: string): Promise<void> {
    this.inMemory.delete(id);
    await this.attempt((database) => {
      const transaction = database.transaction(['headers', 'parts', 'visits'], 'readwrite');
      return Promise.all([
        transaction.objectStore('headers').delete(id),
        transaction.objectStore('parts').delete(partsOf(id)),
        transaction.objectStore('visits').delete(id),
        transaction.done,
      ]);
    });
  }

  visit(id: string): Promise<Visit | undefined> {
    return this.attempt((database) => database.get('visits', id));
  }

  async saveVisit(id: string, visit: Visit): Promise<void> {
    await this.attempt((database) => database.put('visits', visit, id));
  }

  async hasUnfinishedAttempt(id: string): Promise<boolean> {
    return (await this.attempt((database) => database.get('attempts', id))) !== undefined;
  }

  async clearAttempt(id: string): Promise<void> {
    await this.attempt((database) => database.delete('attempts', id));
  }

  document(url: string): Promise<string | undefined> {
    return this.attempt((database) => database.get('documents', url));
  }

  async saveDocument(url: string, text: string): Promise<void> {
    await this.attempt((database) => database.put('documents', text, url));
  }

  private attempt<T>(action: (database: Database) => Promise<T>): Promise<T | undefined> {
    const run = (): Promise<T> => this.database.get().then(action);
    // Clearing site data closes the database during an action. The second try opens it again.
    return run()
      .catch(run)
      .catch(() => undefined);
  }
}
