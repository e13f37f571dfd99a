import type { PickedFile } from '../../platform/files.ts';
import { Watched } from '../../platform/watched.ts';
import type { Navigation } from '../../ui/silica/navigation.ts';
import { links } from './links.ts';

/** They wait here for the studio's page, whose code may not have been loaded yet. */
export const handedFiles = new Watched<readonly PickedFile[]>([]);

/** Shows the studio, which opens the files as if they had been picked together there. */
export function openInStudio(navigation: Navigation, files: readonly PickedFile[]): void {
  const top = navigation.stack.value[navigation.stack.value.length - 1];
  if (top?.split('?')[0] !== links.studio) navigation.push(links.studio, 0);
  handedFiles.set([...handedFiles.value, ...files]);
}
