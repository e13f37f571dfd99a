import { compareVersions } from '../../core/rpm/version.ts';
import { sourceLabel } from './labels.ts';
import type { Source } from './source.ts';
import type { CatalogueStore } from './store/catalogue-store.ts';
import type { CatalogueHeader, Parts } from './store/records.ts';

export interface Availability {
  readonly id: string;
  readonly source: Source;
  /** `null` where that catalogue does not carry the package. */
  readonly evr: string | null;
}

/** The user's stored catalogues: Chum's first, newest release first. */
export async function storedCatalogues(store: CatalogueStore): Promise<CatalogueHeader[]> {
  const release = ({ source }: CatalogueHeader): string =>
    source.kind === 'chum' ? source.release : '';
  return (await store.headers()).sort(
    (a, b) =>
      compareVersions(release(b), release(a)) ||
      compareVersions(sourceLabel(a.source).detail, sourceLabel(b.source).detail),
  );
}

/** Which of the stored catalogues carry a package, and in which version. */
export async function availabilityOf(store: CatalogueStore, name: string): Promise<Availability[]> {
  const headers = (await storedCatalogues(store)).filter(({ source }) => source.kind !== 'sample');
  const all = await Promise.all(
    headers.map(async ({ id, source }) => {
      const part = await store.readPart(id, 'versions');
      const rows = JSON.parse(part?.json ?? '[]') as Parts['versions'];
      return { id, source, evr: rows.find((row) => row[0] === name)?.[2] ?? null };
    }),
  );
  // A package's absence is worth showing for a Chum release, but not for an unrelated repository.
  return all.filter(({ source, evr }) => evr !== null || source.kind === 'chum');
}
