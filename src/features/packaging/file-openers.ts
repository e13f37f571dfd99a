import { isBuilderIni, kindOf } from '../../core/spectacle/lint/kind.ts';
import type { FileOpener } from '../define.ts';
import type { PackagingFeature } from './context.ts';
import { openInStudio } from './handed-files.ts';

export const fileOpeners: FileOpener<PackagingFeature>[] = [
  {
    rank: 2,
    accepts(name, start) {
      const kind = kindOf(name, start);
      if (kind) return kind !== 'gadget' && kind !== 'other-yaml';
      return name.endsWith('.zip') || (name.endsWith('.ini') && isBuilderIni(start));
    },
    takesRest: true,
    open: (files, { frame }) => openInStudio(frame.navigation, files),
  },
];
