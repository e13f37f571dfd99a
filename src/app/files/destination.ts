import { isBuilderIni, kindOf } from '../../core/spectacle/lint/kind.ts';
import { baseName } from '../../core/text/path.ts';

/** The parts of the app that open files. Of several, the first here that has a file gets them. */
export const DESTINATIONS = ['catalogue', 'studio', 'workbench', 'ini', 'backup'] as const;
export type Destination = (typeof DESTINATIONS)[number];

/** By the file's name, and by the start of its text where several parts read that ending. */
export function destinationOf(path: string, start: string): Destination | undefined {
  const name = baseName(path).trim().toLowerCase();
  if (/repomd|primary|other/.test(name) && name.includes('.xml')) return 'catalogue';
  if (name.endsWith('.json')) return 'backup';
  if (name.endsWith('.zip')) return 'studio';
  if (/\.(?:scheme|bin|hex)$/.test(name) || name === 'descriptors') return 'workbench';
  const kind = kindOf(name, start);
  if (kind === 'gadget') return 'workbench';
  if (kind !== undefined) return kind === 'other-yaml' ? undefined : 'studio';
  if (!name.endsWith('.ini')) return undefined;
  return isBuilderIni(start) ? 'studio' : 'ini';
}
