import type { DBSchema, IDBPDatabase } from 'idb';
import { openFirstVersion, storageProblem } from '../platform/database.ts';
import type { Preferences } from '../platform/preferences.ts';
import { Watched } from '../platform/watched.ts';
import type { NewProject, Project } from './project.ts';

interface Schema extends DBSchema {
  projects: { key: string; value: Project };
}

export interface DraftsHost {
  readonly indexedDB: () => IDBFactory;
  /** Tells the browser's other tabs which draft has changed. */
  readonly channel: BroadcastChannel;
  readonly tabPreferences: Preferences;
  readonly now: () => number;
  readonly random: () => number;
}

/** The projects that the user is working on, latest first, and the one that this tab has open. */
export class Drafts {
  /** Absent until the stored ones have been read. */
  readonly all = new Watched<readonly Project[] | undefined>(undefined);
  readonly openId: Watched<string>;
  /** Why drafts last only as long as the page. */
  readonly problem = new Watched('');
  private readonly database: Promise<IDBPDatabase<Schema>>;

  constructor(private readonly host: DraftsHost) {
    this.openId = host.tabPreferences.define('packaging.open', (stored) =>
      typeof stored === 'string' ? stored : '',
    );
    this.database = openFirstVersion<Schema>(host.indexedDB, 'laituri-packaging', ['projects']);
    void this.attempt((database) => database.getAll('projects')).then((stored = []) => {
      this.show([...stored, ...(this.all.value ?? [])]);
      this.openId.set(this.open?.id ?? '');
    });
    host.channel.addEventListener('message', ({ data }) => void this.reload(String(data)));
  }

  get open(): Project | undefined {
    const all = this.all.value ?? [];
    return all.find(({ id }) => id === this.openId.value) ?? all[0];
  }

  /** Opens it too. */
  add(project: NewProject): void {
    const id = this.host.random().toString(36).slice(2);
    this.put({ ...project, id, changedAt: 0 });
    this.openId.set(id);
  }

  /** `change` gets the draft as it is now, which may be after other edits. */
  change(id: string, change: (project: Project) => Project): void {
    const project = this.all.value?.find((each) => each.id === id);
    if (project) this.put(change(project));
  }

  remove(id: string): void {
    this.show(this.others(id));
    this.write(id, (database) => database.delete('projects', id));
  }

  private put(project: Project): void {
    const stamped = { ...project, changedAt: this.host.now() / 1000 };
    this.show([stamped, ...this.others(project.id)]);
    this.write(project.id, async (database) => {
      const transaction = database.transaction('projects', 'readwrite');
      const putting = transaction.store.put(stamped, project.id);
      // Or a reload that follows a key at once would abort it.
      transaction.commit();
      await Promise.all([putting, transaction.done]);
    });
  }

  private write(id: string, action: (database: IDBPDatabase<Schema>) => Promise<void>): void {
    void this.attempt(async (database) => {
      await action(database);
      this.problem.set('');
      this.host.channel.postMessage(id);
    });
  }

  private async reload(id: string): Promise<void> {
    await this.attempt(async (database) => {
      const stored = await database.get('projects', id);
      this.show([...(stored ? [stored] : []), ...this.others(id)]);
    });
  }

  private others(id: string): Project[] {
    return (this.all.value ?? []).filter((each) => each.id !== id);
  }

  private show(projects: Project[]): void {
    const unique = new Map(projects.map((project) => [project.id, project]));
    this.all.set([...unique.values()].sort((a, b) => b.changedAt - a.changedAt));
  }

  private async attempt<T>(
    action: (database: IDBPDatabase<Schema>) => Promise<T>,
  ): Promise<T | undefined> {
    try {
      return await action(await this.database);
    } catch (error) {
      this.problem.set(storageProblem(error, 'drafts'));
      return undefined;
    }
  }
}
