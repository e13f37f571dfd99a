import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { type Destination, Upload } from '../../../io/remote-shell/transfer.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { baseName } from '../../../core/text/path.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { resolvePath } from '../folder.ts';
import type { Step } from '../job.ts';

export interface Parcel extends Destination {
  /** Called when the step runs, as an earlier step may be what fetches it. */
  content(): Blob;
}

/** Where files wait for the command that uses them. /tmp is in a phone's memory. */
export function stagingFolder({ home }: DeviceFacts): string {
  return resolvePath(home, '.cache/laituri');
}

export function parentOf(path: string): string {
  return resolvePath(path, '..');
}

export function fileParcel(file: File, path: string): Parcel {
  return { path, size: file.size, identity: String(file.lastModified), content: () => file };
}

export function sendStep(parcels: readonly Parcel[], asRoot = false): Step {
  const uploads = parcels.map((parcel) => ({ parcel, upload: new Upload(parcel) }));
  const makeFolders = sh`mkdir -p ${[...new Set(parcels.map(({ path }) => parentOf(path)))]}`;
  const total = parcels.reduce((sum, { size }) => sum + size, 0);
  const [only] = parcels.length === 1 ? parcels : [];
  let sent = 0;
  return {
    title: `Send ${only ? visibleText(baseName(only.path)) : `${parcels.length} files`}`,
    scripts: [makeFolders, ...uploads.flatMap(({ upload }) => upload.scripts)],
    asRoot,
    run: ({ use, progress }) =>
      use(async (commands) => {
        await commands.check(makeFolders);
        for (const { parcel, upload } of [...uploads]) {
          await upload.run(commands, parcel.content(), (bytes) =>
            progress(sent + bytes, total, 'bytes'),
          );
          sent += parcel.size;
          uploads.shift();
        }
      }),
  };
}
