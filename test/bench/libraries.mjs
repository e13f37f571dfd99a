import MiniSearch from 'minisearch';
import { SaxesParser } from 'saxes';
import { loadOurs, readUnpacked } from './bundle.mjs';
import { median, printTable } from './report.mjs';

const RUNS = 9;

/** Times the two parts that are our own code beside the libraries that they stand in for. */
export async function compareLibraries(repository) {
  const ours = await loadOurs();
  const primary = readUnpacked(repository, 'primary');

  const readPackages = () => {
    const reader = ours.primaryReader();
    reader.write(primary);
    return reader.end();
  };
  const entries = ours.buildCatalogue({ packages: readPackages(), changelogs: new Map() });
  const parts = new Map(ours.buildParts(entries).parts);
  const list = JSON.parse(parts.get('list'));
  const documents = entries.map(({ rpm, info }, id) => ({
    id,
    title: info.title,
    name: rpm.name,
    summary: rpm.summary,
    description: info.description,
  }));
  const fields = ['title', 'name', 'summary', 'description'];
  const newIndex = () => {
    const index = new MiniSearch({ fields });
    index.addAll(documents);
    return index;
  };
  const storedIndex = JSON.stringify(newIndex());

  printTable([
    ['In Node, warm', 'Ours', 'Library', 'Ratio'],
    row('primary.xml to records; saxes with no handlers', readPackages, () =>
      new SaxesParser().write(new TextDecoder().decode(primary)).close(),
    ),
    row(
      'Making the search index; MiniSearch',
      () =>
        JSON.stringify(
          fields.map((field) => ours.searchColumn(documents.map((document) => document[field]))),
        ),
      () => JSON.stringify(newIndex()),
    ),
    row(
      'Loading it on the main thread; MiniSearch',
      () => new ours.SearchIndex(list, JSON.parse(parts.get('columns'))),
      () => MiniSearch.loadJSON(storedIndex, { fields }),
    ),
  ]);
}

function row(label, ours, theirs) {
  const [own, library] = [ours, theirs].map((action) =>
    median(
      Array.from({ length: RUNS }, () => {
        const start = performance.now();
        action();
        return performance.now() - start;
      }),
    ),
  );
  return [label, `${own.toFixed(1)} ms`, `${library.toFixed(1)} ms`, (own / library).toFixed(2)];
}
