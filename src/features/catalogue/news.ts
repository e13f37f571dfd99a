import { Watched } from '../../platform/watched.ts';
import { type Changes, findChanges, NO_CHANGES } from './changes.ts';
import type { LoadedCatalogue } from './loaded-catalogue.ts';
import type { CatalogueStore } from './store/catalogue-store.ts';
import type { Parts, Snapshot } from './store/records.ts';

/** Coming back sooner than this, as after a reload, is the same visit. */
const VISIT_GAP_SECONDS = 30 * 60;

export interface News {
  /** In seconds; 0 until it is known. */
  readonly since: number;
  readonly changes: Changes;
}

const NO_NEWS: News = { since: 0, changes: NO_CHANGES };

/** What has changed since the last visit. A change stays news until the user has looked at it. */
export class NewsTracker {
  readonly current = new Watched(NO_NEWS);
  private catalogue: LoadedCatalogue | undefined;
  private preloaded: { id: string; baseline: Snapshot | undefined } | undefined;

  constructor(
    private readonly store: CatalogueStore,
    private readonly now: () => number,
  ) {}

  /** Reads the baseline early, so that the news is ready in the frame that shows the catalogue. */
  async preload(id: string): Promise<void> {
    this.preloaded = { id, baseline: await this.baseline(id) };
  }

  /** Makes `current` the news of this catalogue. */
  async follow(catalogue: LoadedCatalogue | undefined): Promise<void> {
    if (catalogue === this.catalogue) return;
    if (catalogue?.header.id !== this.catalogue?.header.id) this.current.set(NO_NEWS);
    this.catalogue = catalogue;
    await this.refresh();
  }

  /** Records that the user has seen the news. It still shows for the rest of this visit. */
  async noteShown(): Promise<void> {
    const id = this.catalogue?.header.id ?? '';
    const [visit, seen] = await Promise.all([this.store.visit(id), this.snapshot()]);
    if (visit && seen) await this.store.saveVisit(id, { baseline: visit.baseline, seen });
  }

  async markRead(): Promise<void> {
    const id = this.catalogue?.header.id ?? '';
    const baseline = await this.snapshot();
    if (baseline) await this.store.saveVisit(id, { baseline });
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    const { catalogue, preloaded } = this;
    if (!catalogue) return;
    this.preloaded = undefined;
    const { header, packages } = catalogue;
    const baseline =
      preloaded?.id === header.id ? preloaded.baseline : await this.baseline(header.id);
    if (catalogue !== this.catalogue) return;
    const changes =
      baseline && baseline.generation !== header.generation
        ? findChanges(JSON.parse(baseline.versions) as Parts['versions'], packages)
        : NO_CHANGES;
    this.current.set({ since: baseline?.at ?? header.storedAt, changes });
  }

  private async baseline(id: string): Promise<Snapshot | undefined> {
    const { baseline, seen } = (await this.store.visit(id)) ?? {};
    if (!seen || this.now() - seen.at < VISIT_GAP_SECONDS) return baseline;
    await this.store.saveVisit(id, { baseline: seen });
    return seen;
  }

  /** Gives nothing if the stored generation is no longer the one on screen. */
  private async snapshot(): Promise<Snapshot | undefined> {
    const header = this.catalogue?.header;
    const part = header && (await this.store.readPart(header.id, 'versions'));
    if (!part || part.header.generation !== header.generation) return undefined;
    return { at: this.now(), generation: header.generation, versions: part.json };
  }
}
