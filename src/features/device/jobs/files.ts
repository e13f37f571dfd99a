import { SSU_SETTINGS } from '../../../core/sailfish/ssu/cli.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { Download } from '../../../io/remote-shell/transfer.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { baseName } from '../../../core/text/path.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { change, holds, impossible, type Job } from '../job.ts';
import { parentOf } from './transfer-steps.ts';

export const nameOf = (path: string): string => visibleText(baseName(path));

async function needsRoot(commands: Commands, folder: string): Promise<boolean> {
  return !(await holds(sh`[ -w ${folder} ]`)(commands));
}

export function downloadJob(path: string, save: (name: string, content: Blob) => void): Job {
  return {
    title: `Download ${nameOf(path)}`,
    async plan(commands) {
      if (await holds(sh`[ ${path} -ef ${SSU_SETTINGS} ]`)(commands))
        return impossible(
          'It holds the device’s private key and the Store’s password, so Laituri does not copy it.',
        );
      const asRoot = await holds(sh`[ -e ${path} ] && [ ! -r ${path} ]`)(commands);
      const download = new Download(path);
      return {
        isHarmless: !asRoot,
        warnings: asRoot ? ['Only root may read this file.'] : [],
        steps: [
          {
            title: 'Fetch it, and check its hash',
            scripts: [],
            asRoot,
            async run({ use, progress }) {
              const content = await use((own) =>
                download.run(own, (bytes, total) => progress(bytes, total, 'bytes')),
              );
              save(nameOf(path), content);
            },
          },
        ],
        acceptLabel: 'Download',
        outcome: `Downloaded ${nameOf(path)}`,
      };
    },
  };
}

export function newFolderJob(path: string): Job {
  return {
    title: `Create ${nameOf(path)}`,
    async plan(commands) {
      if (await holds(sh`[ -e ${path} ] || [ -L ${path} ]`)(commands))
        return impossible(`There is something called ${nameOf(path)} already.`);
      return {
        steps: [
          change({
            title: 'Create the folder',
            scripts: [sh`mkdir -p ${path}`],
            asRoot: await needsRoot(commands, parentOf(path)),
            isInPlace: holds(sh`[ -d ${path} ]`),
          }),
        ],
        acceptLabel: 'Create',
        outcome: `Created ${nameOf(path)}`,
      };
    },
  };
}

/** Only an empty folder goes, so that one slip cannot take a whole tree. */
export function deleteJob(path: string, isFolder: boolean): Job {
  return {
    title: `Delete ${nameOf(path)}`,
    plan: async (commands) => ({
      warnings: [isFolder ? 'A folder is deleted only if it is empty.' : 'This cannot be undone.'],
      steps: [
        change({
          title: 'Delete it',
          scripts: [isFolder ? sh`rmdir ${path}` : sh`rm -f ${path}`],
          asRoot: await needsRoot(commands, parentOf(path)),
          isInPlace: holds(sh`[ ! -e ${path} ] && [ ! -L ${path} ]`),
        }),
      ],
      acceptLabel: 'Delete',
      outcome: `Deleted ${nameOf(path)}`,
    }),
  };
}
