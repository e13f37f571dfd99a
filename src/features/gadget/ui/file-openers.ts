import { kindOf } from '../../../core/spectacle/lint/kind.ts';
import type { FileOpener } from '../../define.ts';
import type { GadgetServices } from '../services.ts';
import { openInWorkbench } from './open-in-workbench.ts';

export const fileOpeners: FileOpener<GadgetServices>[] = [
  {
    rank: 3,
    accepts: (name, start) =>
      /\.(?:scheme|bin|hex)$|^descriptors$/.test(name) || kindOf(name, start) === 'gadget',
    open: (files, services) => openInWorkbench(services, files),
  },
];
