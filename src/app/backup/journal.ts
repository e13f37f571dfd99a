import type { DBSchema } from 'idb';
import type { Changes } from '../../platform/backup-part.ts';
import { Connection } from '../../platform/database.ts';
import type { Preferences } from '../../platform/preferences.ts';
import { fieldsOf } from '../../text/json.ts';

/** One part's share of a restore, and how to take it back. */
export interface Step {
  readonly part: string;
  readonly after: Changes;
  readonly before: Changes;
}

export interface Restore {
  readonly id: string;
  readonly steps: readonly Step[];
}

interface Schema extends DBSchema {
  journal: { key: 'restore'; value: Restore };
}

/**
 * No transaction spans web storage and IndexedDB, so a restore is first written here whole, and
 * counts from that moment. A mark in localStorage tells when it has been carried out.
 *
 * Browsers put localStorage on the disk seconds later, but in order. So the mark is written last,
 * and the record stays until a later start has seen the mark.
 */
export class Journal {
  private readonly database: Connection<Schema>;

  constructor(
    indexedDB: () => IDBFactory,
    private readonly preferences: Preferences,
  ) {
    this.database = new Connection(indexedDB, 'laituri-restore', ['journal']);
  }

  /** A hint that needs no database. A power cut may lose it. */
  get seemsUnfinished(): boolean {
    return this.mark.isDone === false;
  }

  /** The restore that was begun and not carried out, if any. */
  async unfinished(): Promise<Restore | undefined> {
    if (this.preferences.isNewer) return undefined;
    const transaction = (await this.database.get()).transaction('journal', 'readwrite');
    const restore = await transaction.store.get('restore');
    const { id, isDone } = this.mark;
    const isFinished = restore?.id === id && isDone === true;
    await Promise.all([isFinished && transaction.store.delete('restore'), transaction.done]);
    // Its tab was closed before it had begun.
    if (!restore && isDone === false) this.setMark(undefined);
    return isFinished ? undefined : restore;
  }

  async begin(restore: Restore): Promise<void> {
    const database = await this.database.get();
    // This also takes the room that `finish` will need.
    this.setMark({ id: restore.id, isDone: false });
    const transaction = database.transaction('journal', 'readwrite', { durability: 'strict' });
    await Promise.all([transaction.done, transaction.store.put(restore, 'restore')]);
  }

  finish({ id }: Restore): void {
    this.setMark({ id, isDone: true });
  }

  /** For a restore that has been taken back. */
  async abandon(): Promise<void> {
    await (await this.database.get()).delete('journal', 'restore');
    this.setMark(undefined);
  }

  private get mark(): Readonly<Record<string, unknown>> {
    return fieldsOf(this.preferences.held('restore'));
  }

  private setMark(mark: { id: string; isDone: boolean } | undefined): void {
    this.preferences.replace('restore', mark, (stored) => stored);
  }
}
