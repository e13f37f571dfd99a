import { Watched } from '../../platform/watched.ts';
import { SearchIndex } from './search.ts';
import type { CatalogueStore } from './store/catalogue-store.ts';
import {
  type CatalogueHeader,
  type PackageDetails,
  type PackageSummary,
  type Parts,
  shardOf,
  type StoredPart,
} from './store/records.ts';

/** One generation of a catalogue. Its list is in memory; the rest is read when it is asked for. */
export class LoadedCatalogue {
  readonly header: CatalogueHeader;
  /** Sorted by title. */
  readonly packages: readonly PackageSummary[];
  readonly searchable = new Watched(false);
  private index: SearchIndex | undefined;
  private searchLoading: Promise<void> | undefined;
  private byName: Map<string, PackageSummary> | undefined;
  private readonly shards = new Map<string, Promise<readonly PackageDetails[]>>();

  /** `whenStored` holds reads back while the generation is still being written. */
  constructor(
    private readonly store: CatalogueStore,
    list: StoredPart,
    private readonly whenStored?: Promise<unknown>,
  ) {
    this.header = list.header;
    this.packages = JSON.parse(list.json) as Parts['list'];
  }

  static async load(store: CatalogueStore, id: string): Promise<LoadedCatalogue | undefined> {
    const list = await store.readPart(id, 'list');
    return list && new LoadedCatalogue(store, list);
  }

  /** Finds a package by its exact name, or else by the name in any letter case. */
  find(name: string): PackageSummary | undefined {
    this.byName ??= new Map([
      ...this.packages.map((summary) => [summary.name.toLowerCase(), summary] as const),
      ...this.packages.map((summary) => [summary.name, summary] as const),
    ]);
    return this.byName.get(name) ?? this.byName.get(name.toLowerCase());
  }

  async details(name: string): Promise<PackageDetails | undefined> {
    const shard = await this.shard(shardOf(name, this.header.shardCount));
    return shard.find(({ rpm }) => rpm.name === name);
  }

  async allDetails(): Promise<PackageDetails[]> {
    const { shardCount: length } = this.header;
    return (
      await Promise.all(Array.from({ length }, (_, at) => this.shard(`details/${at}`)))
    ).flat();
  }

  /** Finds nothing until `searchable` is true. */
  search(query: string): PackageSummary[] {
    void this.prepareSearch();
    return this.index?.search(query) ?? [];
  }

  prepareSearch(): Promise<void> {
    return (this.searchLoading ??= this.read('columns').then((columns) => {
      this.index = new SearchIndex(this.packages, columns);
      // A dry run has the engine compile the search now, not within the first keystroke's frame.
      for (const query of ['a', 'dryrun']) this.index.search(query);
      this.searchable.set(true);
    }));
  }

  private shard(name: `details/${number}`): Promise<readonly PackageDetails[]> {
    const loading = this.shards.get(name) ?? this.read(name);
    this.shards.set(name, loading);
    return loading;
  }

  /** Empty once another generation has replaced this one, so that two are never mixed. */
  private async read<Name extends keyof Parts>(name: Name): Promise<Parts[Name]> {
    await this.whenStored;
    const part = await this.store.readPart(this.header.id, name);
    const json = part?.header.generation === this.header.generation ? part.json : '[]';
    return JSON.parse(json) as Parts[Name];
  }
}
