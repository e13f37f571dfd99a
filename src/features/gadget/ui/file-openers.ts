import { kindOf } from '../../../core/spectacle/lint/kind.ts';
import type { FileOpener } from '../../define.ts';
import type { GadgetFeature } from '../context.ts';
import { openInWorkbench } from './open-in-workbench.ts';

export const fileOpeners: FileOpener<GadgetFeature>[] = [
  {
    rank: 3,
    accepts: (name, start) =>
      /\.(?:scheme|bin|hex)$|^descriptors$/.test(name) || kindOf(name, start) === 'gadget',
    open: (files, feature) => openInWorkbench(feature, files),
  },
];
