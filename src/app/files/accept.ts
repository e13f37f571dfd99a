import { droppedFiles, type PickedFile } from '../../platform/files.ts';
import type { AppContext } from '../context.ts';

/** An installed app's files, from the system's "Open with". Only Chromium has it. */
interface LaunchQueue {
  setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void;
}

/** Of a folder, which may hold thousands of RPMs or sources, only these are looked at. */
const WANTED_IN_FOLDER = /\.xml|\.(?:spec|changes|ya?ml|ini|conf)$/i;

/** Opens the files that the app is started with, and any drop that no page has taken. */
export function acceptFiles(
  { document, launchQueue }: Window & { launchQueue?: LaunchQueue },
  context: AppContext,
): void {
  const open = async (reading: Promise<PickedFile[]>): Promise<void> => {
    try {
      const [files, { openFiles }] = await Promise.all([reading, import('./open.ts')]);
      await openFiles(context.registry, files);
    } catch {
      context.toasts.say('The browser could not read those files.');
    }
  };
  const filesIn = ({ dataTransfer, defaultPrevented }: DragEvent): DataTransfer | undefined =>
    !defaultPrevented && dataTransfer?.types.includes('Files') ? dataTransfer : undefined;

  const zone = document.body;
  zone.addEventListener('dragover', (event) => {
    if (!filesIn(event)) return;
    event.preventDefault();
    zone.dataset.drop = 'Drop repodata, packaging, a gadget or a backup';
  });
  zone.addEventListener('dragleave', () => delete zone.dataset.drop);
  zone.addEventListener('drop', (event) => {
    delete zone.dataset.drop;
    const transfer = filesIn(event);
    if (!transfer) return;
    event.preventDefault();
    const loose = new Set(Array.from(transfer.files, ({ name }) => name));
    void open(droppedFiles(transfer, (name) => loose.has(name) || WANTED_IN_FOLDER.test(name)));
  });

  launchQueue?.setConsumer(({ files }) => {
    const picked = files.map(async (each) => ({ path: each.name, file: await each.getFile() }));
    if (picked.length > 0) void open(Promise.all(picked));
  });
}
