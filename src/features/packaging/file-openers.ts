import { isBuilderIni, kindOf } from '../../core/spectacle/lint/kind.ts';
import type { FileOpener } from '../define.ts';
import { inbox } from './inbox.ts';
import type { PackagingServices } from './services.ts';

export const fileOpeners: FileOpener<PackagingServices>[] = [
  {
    rank: 2,
    accepts(name, start) {
      const kind = kindOf(name, start);
      if (kind) return kind !== 'gadget' && kind !== 'other-yaml';
      return name.endsWith('.zip') || (name.endsWith('.ini') && isBuilderIni(start));
    },
    takesRest: true,
    open(files, { showStudio }) {
      showStudio();
      inbox.add(files);
    },
  },
];
