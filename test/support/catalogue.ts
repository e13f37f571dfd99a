import { buildParts } from '../../src/features/catalogue/worker/build-parts.ts';
import { buildCatalogue } from '../../src/core/chum/catalogue.ts';
import { readFiles } from './memory-files.ts';
import { repodata } from './repodata.mjs';

export async function entriesOf(packages, arch = undefined) {
  return buildCatalogue(await readFiles(repodata(packages)), arch);
}

/** The records that a sync of these packages would store. */
export async function recordsOf(packages) {
  const parts = new Map(buildParts(await entriesOf(packages)).parts);
  const part = (name) => JSON.parse(parts.get(name));
  const details = [...parts.keys()].filter((name) => name.startsWith('details/')).flatMap(part);
  return {
    list: part('list'),
    columns: part('columns'),
    versions: part('versions'),
    details: (name) => details.find(({ rpm }) => rpm.name === name),
  };
}
