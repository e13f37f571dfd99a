import type { PickedFile } from '../../../platform/files.ts';
import type { GadgetServices } from '../services.ts';
import { links } from '../links.ts';

/**
 * Opens gadget files and schemes as drafts, or descriptors in the inspector, and shows that page.
 * `from` is the page that names the cause if nothing opens.
 */
export async function openInWorkbench(
  services: GadgetServices,
  files: readonly PickedFile[],
  from: string = links.compose,
): Promise<void> {
  const { openFiles } = await import('./open-files.ts');
  await openFiles(services, files, from);
}
