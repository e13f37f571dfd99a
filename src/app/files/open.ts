import { catalogueLinks } from '../../features/catalogue/index.ts';
import { openIniFiles } from '../../features/device/index.ts';
import { openInWorkbench } from '../../features/gadget/index.ts';
import { openInStudio } from '../../features/packaging/index.ts';
import type { PickedFile } from '../../platform/files.ts';
import { decodeText } from '../../core/text/encoding.ts';
import { counted } from '../../core/text/format.ts';
import { WESTERN } from '../../core/text/text-format.ts';
import type { AppContext } from '../context.ts';
import { offerBackup } from '../storage.ts';
import { type Destination, destinationOf, DESTINATIONS } from './destination.ts';

/** The keys that tell a file's kind come well before this. */
const START_BYTES = 64 * 1024;

/** Shows the part of the app that reads these files. That part reports what is wrong with them. */
export async function openFiles(context: AppContext, files: readonly PickedFile[]): Promise<void> {
  const found: (Destination | undefined)[] = [];
  for (const { path, file } of files) {
    const start = new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer());
    found.push(destinationOf(path, (await decodeText(start, WESTERN)).text));
  }
  const destination = DESTINATIONS.find((each) => found.includes(each));
  if (!destination) {
    const what = files.length === 1 ? files[0]?.path : undefined;
    context.toasts.say(`Laituri opens no such file${what ? ` as ${what}` : 's'}.`);
    return;
  }
  // A project's or a repository's other files, such as its sources, go along with it.
  const takesRest = destination === 'studio' || destination === 'catalogue';
  const taken = files
    .filter((_, at) => found[at] === destination || (takesRest && !found[at]))
    .slice(0, destination === 'backup' ? 1 : undefined);
  if (taken.length < files.length) {
    context.toasts.say(`Left out ${counted(files.length - taken.length, 'other file')}`);
  }
  await OPENERS[destination](context, taken);
}

const OPENERS: Record<Destination, (context: AppContext, files: PickedFile[]) => unknown> = {
  catalogue({ navigation, browser }, files) {
    navigation.push(catalogueLinks.home);
    return browser.importFiles(files);
  },
  studio: ({ navigation }, files) => openInStudio(navigation, files),
  workbench: ({ gadget }, files) => openInWorkbench(gadget, files),
  ini: ({ device }, files) => openIniFiles(device, files),
  backup: (context, [picked]) => picked && offerBackup(context, picked.file),
};
