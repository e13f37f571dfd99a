import { msg, str } from '@lit/localize';
import { plural } from '../../../platform/plural.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { type Destination, Upload } from '../../../io/remote-shell/transfer.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { baseName } from '../../../core/text/path.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { resolvePath } from '../folder.ts';
import type { Step } from '../job.ts';

export interface OutgoingFile extends Destination {
  /** Called when the step runs, as an earlier step may be what fetches it. */
  content(): Blob;
}

/** Where sent files wait for the command that uses them. Not /tmp, which takes a phone's memory. */
export function stagingFolder({ home }: DeviceFacts): string {
  return resolvePath(home, '.cache/laituri');
}

export function parentOf(path: string): string {
  return resolvePath(path, '..');
}

export function outgoingFile(file: File, path: string): OutgoingFile {
  return { path, size: file.size, identity: String(file.lastModified), content: () => file };
}

export function sendStep(files: readonly OutgoingFile[], asRoot = false): Step {
  const uploads = files.map((file) => ({ file, upload: new Upload(file) }));
  const makeFolders = sh`mkdir -p ${[...new Set(files.map(({ path }) => parentOf(path)))]}`;
  const total = files.reduce((sum, { size }) => sum + size, 0);
  const [only] = files.length === 1 ? files : [];
  let sent = 0;
  return {
    title: only
      ? msg(str`Send ${visibleText(baseName(only.path))}`)
      : plural(files.length, msg('one {Send # file} other {Send # files}')),
    scripts: [makeFolders, ...uploads.flatMap(({ upload }) => upload.scripts)],
    asRoot,
    run: ({ use, progress }) =>
      use(async (commands) => {
        await commands.check(makeFolders);
        for (const { file, upload } of [...uploads]) {
          await upload.run(commands, file.content(), (bytes) =>
            progress(sent + bytes, total, 'bytes'),
          );
          sent += file.size;
          uploads.shift();
        }
      }),
  };
}
