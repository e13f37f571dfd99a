import type { FileOpener } from '../define.ts';
import type { CatalogueServices } from './services.ts';

export const fileOpeners: FileOpener<CatalogueServices>[] = [
  {
    rank: 1,
    accepts: (name) => /repomd|primary|other/.test(name) && name.includes('.xml'),
    takesRest: true,
    open: (files, { openFiles }) => openFiles(files),
  },
];
