export { buildParts } from '../../src/catalogue/worker/build-parts.ts';
export { buildCatalogue } from '../../src/chum/catalogue.ts';
export { primaryReader } from '../../src/rpm/repodata/primary.ts';
export { searchText } from '../../src/catalogue/search-text.ts';
