import type { Frame } from '../../ui/silica/frame.ts';
import type { FileOpener } from '../define.ts';
import { links } from './links.ts';
import type { CatalogueServices } from './services.ts';

export const fileOpeners: FileOpener<CatalogueServices & Frame>[] = [
  {
    rank: 1,
    accepts: (name) => /repomd|primary|other/.test(name) && name.includes('.xml'),
    takesRest: true,
    open(files, { navigation, browser }) {
      navigation.push(links.home);
      return browser.importFiles([...files]);
    },
  },
];
