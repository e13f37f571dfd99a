import { defaultTarget, type PhoneHint } from '../../core/chum/default-target.ts';
import { folderName, nearestTarget, type Target } from '../../core/chum/releases.ts';
import type { Collection } from '../../platform/user-data/collection.ts';
import type { Setting } from '../../platform/user-data/setting.ts';
import { type Watchable, Watched, when } from '../../platform/watched.ts';
import { repositoryUrl } from '../../core/text/web-url.ts';
import { isOutOfReach } from '../../core/rpm/repodata/error.ts';
import { droppedName, freeName } from './dropped-name.ts';
import { LoadedCatalogue } from './loaded-catalogue.ts';
import type { NewsTracker } from './news.ts';
import * as notices from './notices.ts';
import type { ReleaseLists } from './release-lists.ts';
import { type ChumSource, SAMPLE, type Source, sourceUrl } from './source.ts';
import type { CatalogueStore } from './store/catalogue-store.ts';
import type { NamedBlob } from './sync-protocol.ts';
import type { Syncer, SyncResult } from './syncer.ts';

export interface CatalogueState {
  /** Absent on a first visit, until the list of releases has arrived. */
  readonly source?: Source | undefined;
  readonly catalogue?: LoadedCatalogue | undefined;
  readonly notice?: notices.Notice | undefined;
  /** False while it is not yet known whether there is a catalogue to show. */
  readonly settled: boolean;
}

export interface BrowserParts {
  readonly store: CatalogueStore;
  readonly syncer: Syncer;
  readonly releases: ReleaseLists;
  readonly news: Pick<NewsTracker, 'preload'>;
  /** `null` until the user picks a source; the newest release is followed until then. */
  readonly choice: Setting<Source | null>;
  /** No catalogue is shown before this resolves, since the settings decide what is listed. */
  readonly settingsRead: Promise<unknown>;
  readonly repositories: Collection<string>;
  readonly phone: PhoneHint | undefined;
  readonly visible: Watchable<boolean>;
  readonly appUrl: string;
  /** Resolves once what has been rendered is on the screen. */
  readonly afterPaint: () => Promise<void>;
}

/** Decides which catalogue is on screen: the stored one at once, then whatever a sync brings. */
export class CatalogueBrowser {
  readonly state = new Watched<CatalogueState>({ settled: false });
  /** The value of `?repo=`, while that decides the source. */
  readonly link: Watched<string | null>;
  /** Each request to show a source has a number, and stops at its next step unless it is this one. */
  private latestRequest = 0;

  constructor(
    private readonly parts: BrowserParts,
    link: string | null,
  ) {
    this.link = new Watched(link);
  }

  /** Opens the source that the link, the user's choice or the defaults call for, and syncs it. */
  async open(byUser = false): Promise<void> {
    const request = this.startRequest();
    const link = this.link.value;
    const { choice, appUrl } = this.parts;
    if (link === null) {
      await (choice.value
        ? this.show(choice.value, request, byUser)
        : this.showDefault(request, byUser));
      return;
    }
    const url = repositoryUrl(link, appUrl);
    if (url) await this.show({ kind: 'url', url }, request, byUser);
    else this.state.set({ settled: true, notice: notices.badLinkNotice(link) });
  }

  async choose(source: Source): Promise<void> {
    const { choice, repositories } = this.parts;
    choice.set(source);
    await this.followLink(null);
    // An address is listed only once it has opened, so that a mistyped one is not kept.
    if (source.kind === 'url' && this.state.value.catalogue?.header.id === this.idOf(source))
      repositories.put(source.url, source.url);
  }

  /** Shows Chum for a device, unless the user has opened another repository. Returns whether the source changed. */
  showTarget(target: Target): boolean {
    const chosen = this.parts.choice.value ?? mainChannel(target);
    const shown = this.state.value.source;
    if (this.link.value !== null || chosen.kind !== 'chum') return false;
    const source = { ...chosen, ...target };
    if (shown && this.idOf(shown) === this.idOf(source)) return false;
    void this.choose(source);
    return true;
  }

  /** Opens the repository that `?repo=` names or, with `null`, the user's own choice. */
  followLink(link: string | null): Promise<void> {
    this.link.set(link);
    return this.open(true);
  }

  /** Switches to the files only once they have been read, so that bad ones cost nothing. */
  async importFiles(files: readonly NamedBlob[]): Promise<void> {
    const request = this.startRequest();
    const folder = droppedName(files);
    const { name, namesakes } = freeName(folder, await this.parts.store.headers());
    if (request !== this.latestRequest) return;
    const source: Source = { kind: 'files', name };
    const { outcome, catalogue, notice } = await this.parts.syncer.sync({
      source,
      from: files,
      retryChangelogs: true,
      namesakes,
    });
    if (request !== this.latestRequest) return;
    if (outcome.kind === 'failed') {
      this.update({ settled: true, notice: notices.failureNotice(outcome.failure, source, false) });
    } else if (catalogue) {
      const { header } = catalogue;
      const isBeside = name !== folder && header.id === this.idOf(source);
      this.parts.choice.set(header.source);
      this.link.set(null);
      this.state.set({
        source: header.source,
        catalogue,
        notice: notice ?? (isBeside ? notices.savedBesideNotice(name, folder) : undefined),
        settled: true,
      });
    } else this.update({ settled: true, notice });
  }

  async forget(source: Source): Promise<void> {
    const { store, choice, repositories } = this.parts;
    const id = this.idOf(source);
    if (source.kind === 'url') repositories.remove([source.url]);
    await store.remove(id);
    if (choice.value && this.idOf(choice.value) === id) choice.set(null);
    if (this.state.value.catalogue?.header.id === id) await this.followLink(null);
  }

  /** Shows what another tab has stored, if it is of the catalogue on screen. */
  async reloadStored(id: string): Promise<void> {
    const isShown = (): boolean =>
      !!this.state.value.source && this.idOf(this.state.value.source) === id;
    await when(this.parts.visible);
    const catalogue = isShown() && (await LoadedCatalogue.load(this.parts.store, id));
    if (catalogue && isShown()) this.update({ catalogue });
  }

  dismissNotice(): void {
    this.update({ notice: undefined });
  }

  private async showDefault(request: number, byUser: boolean): Promise<void> {
    const { releases, phone } = this.parts;
    let { targets } = releases.known('main');
    if (targets.length === 0) {
      const listing = releases.latest('main');
      // Someone who had the sample last time need not wait for Chum to time out again.
      const sample = await this.load(this.idOf(SAMPLE));
      if (sample && request === this.latestRequest)
        this.update({ source: SAMPLE, catalogue: sample, settled: true });
      ({ targets } = await listing);
    } else if (releases.isStale('main')) void releases.latest('main');
    if (request !== this.latestRequest) return;

    const target = defaultTarget(targets, phone);
    if (!target) return this.show(SAMPLE, request, byUser, notices.CHUM_UNREACHABLE);
    const wanted = phone?.release;
    const isOtherRelease = wanted !== undefined && !target.release.startsWith(wanted);
    const notice = isOtherRelease ? notices.otherReleaseNotice(wanted, target) : undefined;
    return this.show(mainChannel(target), request, byUser, notice);
  }

  private async show(
    source: Source,
    request: number,
    byUser: boolean,
    sourceNotice?: notices.Notice,
  ): Promise<void> {
    const { syncer, news, visible, afterPaint, appUrl } = this.parts;
    const { catalogue: shown, settled } = this.state.value;
    const id = this.idOf(source);
    // What is on screen stays, even if the browser has evicted it: the sync stores it again.
    const [stored] =
      settled && shown?.header.id === id
        ? [shown]
        : await Promise.all([this.load(id), news.preload(id)]);
    if (request !== this.latestRequest) return;
    const url = sourceUrl(source, appUrl);
    if (url === undefined) {
      const notice = stored ? undefined : notices.FILES_GONE;
      this.state.set({ source, catalogue: stored, notice, settled: true });
      return;
    }
    this.state.set({ source, catalogue: stored, notice: sourceNotice, settled: !!stored });

    if (stored) await afterPaint();
    await when(visible);
    if (await syncer.wasInterrupted(id)) sourceNotice ??= notices.INTERRUPTED;
    if (request !== this.latestRequest) return;
    if (sourceNotice === notices.INTERRUPTED) this.update({ notice: sourceNotice });
    const sync = { source, from: url, retryChangelogs: byUser };
    const result = await syncer.sync(sync, stored, (catalogue) => {
      // An older catalogue stays on screen until the new one is safely stored.
      if (!stored) this.update({ catalogue });
    });
    if (request === this.latestRequest) await this.settle(source, request, result, sourceNotice);
  }

  private async settle(
    source: Source,
    request: number,
    { outcome, catalogue, notice }: SyncResult,
    sourceNotice: notices.Notice | undefined,
  ): Promise<void> {
    if (outcome.kind !== 'failed') {
      this.update({ catalogue, notice: notice ?? sourceNotice, settled: true });
    } else if (source.kind === 'chum' && outcome.failure.fault === 'no-repository') {
      await this.offerNearest(source, request);
    } else if (source.kind === 'chum' && isOutOfReach(outcome.failure.fault) && !catalogue) {
      await this.show(SAMPLE, request, false, notices.CHUM_UNREACHABLE);
    } else {
      this.update({
        catalogue,
        notice: notices.failureNotice(outcome.failure, source, !!catalogue),
        settled: true,
      });
    }
  }

  private async offerNearest(wanted: ChumSource, request: number): Promise<void> {
    const { releases, choice } = this.parts;
    const isDefault = choice.value === null && !this.state.value.catalogue;
    const { channel } = wanted;
    const { targets } = isDefault ? releases.known(channel) : await releases.latest(channel);
    if (request !== this.latestRequest) return;
    const nearest = nearestTarget(targets, wanted);
    if (isDefault && nearest) {
      // A first visit opens the nearest release unasked. Forgetting each empty folder ends the search.
      releases.forget(channel, folderName(wanted));
      await this.show(
        mainChannel(nearest),
        request,
        false,
        notices.otherReleaseNotice(wanted.release, nearest),
      );
    } else this.update({ notice: notices.noRepositoryNotice(wanted, nearest), settled: true });
  }

  private async load(id: string): Promise<LoadedCatalogue | undefined> {
    const { store, settingsRead } = this.parts;
    return (await Promise.all([LoadedCatalogue.load(store, id), settingsRead]))[0];
  }

  private startRequest(): number {
    this.parts.syncer.cancel();
    return ++this.latestRequest;
  }

  private idOf(source: Source): string {
    return this.parts.store.idOf(source);
  }

  private update(change: Partial<CatalogueState>): void {
    this.state.set({ ...this.state.value, ...change });
  }
}

function mainChannel(target: Target): ChumSource {
  return { kind: 'chum', channel: 'main', ...target };
}
