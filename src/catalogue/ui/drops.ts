import { droppedFiles } from '../../platform/files.ts';
import { mayBeRepodata } from '../dropped-name.ts';
import { links } from '../links.ts';
import type { CatalogueContext } from './context.ts';

/** Opens repodata that is dropped anywhere in `zone`, unless a page has taken the drop. */
export function acceptDrops(
  zone: HTMLElement,
  { browser, navigation, toasts }: CatalogueContext,
): void {
  const filesIn = ({ dataTransfer, defaultPrevented }: DragEvent): DataTransfer | undefined =>
    !defaultPrevented && dataTransfer?.types.includes('Files') ? dataTransfer : undefined;

  zone.addEventListener('dragover', (event) => {
    if (!filesIn(event)) return;
    event.preventDefault();
    zone.dataset.drop = 'Drop repodata files or a repository folder';
  });
  zone.addEventListener('dragleave', () => delete zone.dataset.drop);
  zone.addEventListener('drop', (event) => {
    delete zone.dataset.drop;
    const transfer = filesIn(event);
    if (!transfer) return;
    event.preventDefault();
    navigation.push(links.home);
    droppedFiles(transfer, mayBeRepodata).then(
      (files) => browser.importFiles(files),
      () => {
        toasts.say('The browser could not read what was dropped.');
      },
    );
  });
}
