import type { CatalogueHeader } from './store/records.ts';
import type { NamedBlob } from './sync-protocol.ts';

/** Whether a file in a dropped folder can be repodata. The RPMs beside it are never opened. */
export function mayBeRepodata(name: string): boolean {
  return /\.xml/i.test(name);
}

/** What to call a set of files: the folder that holds `repodata/`, if that came along. */
export function droppedName(files: readonly NamedBlob[]): string {
  const index = files.find(({ path }) => /repomd/i.test(path)) ?? files[0];
  const folders = (index?.path ?? '').split('/').slice(0, -1);
  return folders.filter((folder) => folder !== 'repodata').pop() ?? 'repodata';
}

/** The first of `name`, `name (2)` and so on that is free, and the saved drops with such names. */
export function freeName(
  name: string,
  saved: readonly CatalogueHeader[],
): { name: string; namesakes: CatalogueHeader[] } {
  const nameOf = ({ source }: CatalogueHeader): string =>
    source.kind === 'files' ? source.name : '';
  const namesakes = saved
    .filter((header) => [nameOf(header), nameOf(header).replace(/ \(\d+\)$/, '')].includes(name))
    .sort((a, b) => b.storedAt - a.storedAt);
  const taken = new Set(namesakes.map(nameOf));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name} (${number})`;
  return { name: free, namesakes };
}
