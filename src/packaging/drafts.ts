import type { DBSchema } from 'idb';
import { Connection, storageProblem } from '../platform/database.ts';
import type { Preferences } from '../platform/preferences.ts';
import { storageHealth, troubleOf } from '../platform/storage-health.ts';
import { Watched } from '../platform/watched.ts';
import type { NewProject, Project } from './project.ts';
import { isProject } from './stored-project.ts';

const DATABASE = 'laituri-packaging';

interface Schema extends DBSchema {
  /** A record that is no `Project` is not shown, and is left as it is. */
  projects: { key: string; value: unknown };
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
  /** Why some drafts last only as long as the page. */
  readonly problem = new Watched('');
  private readonly database: Connection<Schema>;
  /** Drafts whose latest change or removal is not stored. Each write tries them again. */
  private readonly unstored = new Set<string>();
  /** Each version of a draft that this tab has held, so may write over. */
  private readonly seen = new Set<string>();

  constructor(private readonly host: DraftsHost) {
    this.openId = host.tabPreferences.define('packaging.open', (stored) =>
      typeof stored === 'string' ? stored : '',
    );
    this.database = new Connection(host.indexedDB, DATABASE, ['projects'], () => {
      for (const { id } of this.held) this.unstored.add(id);
      if (this.held.length > 0) this.problem.set('The browser has erased the stored drafts.');
    });
    void this.load();
    host.channel.addEventListener('message', ({ data }) => void this.reload(String(data)));
    storageHealth.retries.subscribe(() => void this.flush());
  }

  get open(): Project | undefined {
    return this.find(this.openId.value) ?? this.held[0];
  }

  /** Opens it too. */
  add(project: NewProject): void {
    const id = this.newId();
    this.put({ ...project, id, changedAt: 0 });
    this.openId.set(id);
  }

  /** `change` gets the draft as it is now, which may be after other edits. */
  change(id: string, change: (project: Project) => Project): void {
    const project = this.find(id);
    if (project) this.put(change(project));
  }

  remove(id: string): void {
    this.hold(id, undefined);
    this.unstored.add(id);
    void this.flush();
  }

  /** Stores and, for `undefined`, removes drafts. If that fails, it rejects and nothing changes. */
  async replace(projects: ReadonlyMap<string, Project | undefined>): Promise<void> {
    await this.write(projects);
    for (const [id, project] of projects) this.hold(id, project);
  }

  private get held(): readonly Project[] {
    return this.all.value ?? [];
  }

  private find(id: string): Project | undefined {
    return this.held.find((each) => each.id === id);
  }

  private newId(): string {
    return this.host.random().toString(36).slice(2);
  }

  private put(project: Project): void {
    this.hold(project.id, { ...project, changedAt: this.host.now() / 1000 });
    this.unstored.add(project.id);
    void this.flush();
    storageHealth.hasWork.set(true);
  }

  private async load(): Promise<void> {
    let stored: unknown[] = [];
    try {
      stored = await (await this.database.get()).getAll('projects');
    } catch (error) {
      this.fail(error);
    }
    this.show([...stored.filter(isProject), ...this.held]);
    this.openId.set(this.open?.id ?? '');
  }

  private async reload(id: string): Promise<void> {
    const before = this.find(id);
    try {
      const stored = await (await this.database.get()).get('projects', id);
      // An edit of our own in the meantime is the later one, and its write keeps theirs as a copy.
      if (this.find(id) === before && !this.unstored.has(id))
        this.hold(id, isProject(stored) ? stored : undefined);
    } catch (error) {
      this.fail(error);
    }
  }

  private async flush(): Promise<void> {
    const projects = new Map([...this.unstored].map((id) => [id, this.find(id)]));
    if (projects.size === 0) return;
    this.unstored.clear();
    try {
      const overwritten = await this.write(projects);
      for (const theirs of overwritten.filter(isProject))
        if (!this.seen.has(versionOf(theirs))) this.put({ ...theirs, id: this.newId() });
      if (this.unstored.size > 0) return;
      this.problem.set('');
      storageHealth.report(DATABASE, undefined);
    } catch (error) {
      for (const id of projects.keys()) this.unstored.add(id);
      this.fail(error);
    }
  }

  /** In one transaction. Resolves with the records that were there. */
  private async write(projects: ReadonlyMap<string, Project | undefined>): Promise<unknown[]> {
    const transaction = (await this.database.get()).transaction('projects', 'readwrite');
    const { store } = transaction;
    const reading = Promise.all([...projects.keys()].map((id) => store.get(id)));
    const writes = [...projects].map(([id, each]) =>
      each ? store.put(each, id) : store.delete(id),
    );
    // Or a reload that follows a key at once would abort it. So nothing may wait for the reads.
    transaction.commit();
    // The transaction's error is the cause; its requests may only say that they were aborted.
    const requests = Promise.allSettled([reading, ...writes]);
    await transaction.done;
    await requests;
    for (const id of projects.keys()) this.host.channel.postMessage(id);
    return reading;
  }

  private fail(error: unknown): void {
    this.problem.set(storageProblem(error, 'drafts'));
    storageHealth.report(DATABASE, troubleOf(error));
  }

  private hold(id: string, project: Project | undefined): void {
    this.show([...(project ? [project] : []), ...this.held.filter((each) => each.id !== id)]);
  }

  private show(projects: Project[]): void {
    for (const project of projects) this.seen.add(versionOf(project));
    const unique = new Map(projects.map((project) => [project.id, project]));
    this.all.set([...unique.values()].sort((a, b) => b.changedAt - a.changedAt));
  }
}

function versionOf({ id, changedAt }: Project): string {
  return `${id} ${changedAt}`;
}
