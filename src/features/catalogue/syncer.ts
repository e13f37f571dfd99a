import { Watched } from '../../platform/watched.ts';
import { LoadedCatalogue } from './loaded-catalogue.ts';
import * as notices from './notices.ts';
import type { OtherTabs } from './other-tabs.ts';
import type { CatalogueStore } from './store/catalogue-store.ts';
import type { StoredPart } from './store/records.ts';
import type { RunningSync, StartSync } from './sync-client.ts';
import type { SyncOutcome, SyncProgress, SyncRequest } from './sync-protocol.ts';

export interface SyncResult {
  readonly outcome: SyncOutcome;
  /** What there is to show now: the new generation, or else the one that was kept. */
  readonly catalogue: LoadedCatalogue | undefined;
  /** Absent for a failure, whose wording depends on what the caller is showing. */
  readonly notice: notices.Notice | undefined;
}

/** Runs one sync at a time, and turns its outcome into a catalogue. */
export class Syncer {
  readonly progress = new Watched<SyncProgress | undefined>(undefined);
  /** When a server last confirmed or replaced a catalogue, in seconds, by the catalogue's id. */
  readonly checkedAt = new Watched<Readonly<Record<string, number>>>({});
  private readonly started = new Set<string>();
  private running: RunningSync | undefined;

  constructor(
    private readonly start: StartSync,
    private readonly store: CatalogueStore,
    private readonly tabs: OtherTabs,
    private readonly now: () => number,
  ) {}

  /**
   * `shown` is the generation of this source that the caller has loaded. `onPreview` gets the new
   * one as soon as it can be listed, before it is certain to be stored.
   */
  async sync(
    request: Omit<SyncRequest, 'id'>,
    shown?: LoadedCatalogue,
    onPreview?: (catalogue: LoadedCatalogue) => void,
  ): Promise<SyncResult> {
    let id = this.store.idOf(request.source);
    let fresh: LoadedCatalogue | undefined;
    const finished = this.run({ ...request, id }, (list) => {
      fresh = new LoadedCatalogue(this.store, list, finished);
      onPreview?.(fresh);
    });
    const outcome = await finished;
    // Dropped files may have turned out to be a later copy of a saved repository.
    if (fresh && outcome.kind !== 'cancelled') id = fresh.header.id;
    if (outcome.kind === 'stored') this.tabs.announceStored(id);
    else await this.store.clearAttempt(id);
    if (outcome.kind !== 'cancelled' && outcome.kind !== 'failed') {
      this.checkedAt.set({ ...this.checkedAt.value, [id]: this.now() });
    }
    const isFresh = outcome.kind === 'stored' || outcome.kind === 'unsaved';
    const catalogue = isFresh ? fresh : await this.catalogueAfter(outcome, id, shown);
    return { outcome, catalogue, notice: noticeFor(outcome) };
  }

  cancel(): void {
    this.running?.cancel();
  }

  private async run(
    request: SyncRequest,
    onList: (list: StoredPart) => void,
  ): Promise<SyncOutcome> {
    this.cancel();
    const running = this.start(request, (progress) => {
      this.progress.set(progress);
      if (progress.list) onList(progress.list);
    });
    this.running = running;
    this.started.add(request.id);
    this.tabs.syncing = request.id;
    this.progress.set({ step: 'checking' });
    const outcome = await running.outcome;
    if (outcome.kind === 'unsaved') this.store.keepInMemory(outcome.generation);
    if (this.running === running) {
      this.running = undefined;
      this.tabs.syncing = undefined;
      this.progress.set(undefined);
    }
    return outcome;
  }

  /** Whether an earlier sync was left unfinished by a tab that is gone. Ask before syncing. */
  async wasInterrupted(id: string): Promise<boolean> {
    // An attempt that this tab started was finished or cancelled, not interrupted.
    if (this.started.has(id) || !(await this.store.hasUnfinishedAttempt(id))) return false;
    return !(await this.tabs.areSyncing(id));
  }

  private async catalogueAfter(
    outcome: SyncOutcome,
    id: string,
    shown: LoadedCatalogue | undefined,
  ): Promise<LoadedCatalogue | undefined> {
    if (outcome.kind === 'failed') return shown;
    if (outcome.kind === 'unchanged' && outcome.generation === shown?.header.generation)
      return shown;
    return (await LoadedCatalogue.load(this.store, id)) ?? shown;
  }
}

function noticeFor(outcome: SyncOutcome): notices.Notice | undefined {
  if (outcome.kind === 'unsaved') return notices.unsavedNotice(outcome.failure);
  if (outcome.kind === 'overtaken') return notices.OVERTAKEN;
  return outcome.kind === 'cancelled' ? notices.CANCELLED : undefined;
}
