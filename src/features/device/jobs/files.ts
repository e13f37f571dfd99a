import { msg, str } from '@lit/localize';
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
    title: msg(str`Download ${nameOf(path)}`),
    async plan(commands) {
      if (await holds(sh`[ ${path} -ef ${SSU_SETTINGS} ]`)(commands))
        return impossible(
          msg(
            'It holds the device’s private key and the Store’s password, so Laituri does not copy it.',
          ),
        );
      const asRoot = await holds(sh`[ -e ${path} ] && [ ! -r ${path} ]`)(commands);
      const download = new Download(path);
      return {
        isHarmless: !asRoot,
        warnings: asRoot ? [msg('Only root may read this file.')] : [],
        steps: [
          {
            title: msg('Fetch it, and check its hash'),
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
        acceptLabel: msg('Download'),
        outcome: msg(str`Downloaded ${nameOf(path)}`),
      };
    },
  };
}

export function newFolderJob(path: string): Job {
  return {
    title: msg(str`Create ${nameOf(path)}`),
    async plan(commands) {
      if (await holds(sh`[ -e ${path} ] || [ -L ${path} ]`)(commands))
        return impossible(msg(str`There is something called ${nameOf(path)} already.`));
      return {
        steps: [
          change({
            title: msg('Create the folder'),
            scripts: [sh`mkdir -p ${path}`],
            asRoot: await needsRoot(commands, parentOf(path)),
            isInPlace: holds(sh`[ -d ${path} ]`),
          }),
        ],
        acceptLabel: msg('Create'),
        outcome: msg(str`Created ${nameOf(path)}`),
      };
    },
  };
}

/** A folder is deleted only if it is empty, so that one mistake cannot remove a whole tree. */
export function deleteJob(path: string, isFolder: boolean): Job {
  return {
    title: msg(str`Delete ${nameOf(path)}`),
    plan: async (commands) => ({
      warnings: [
        isFolder ? msg('A folder is deleted only if it is empty.') : msg('This cannot be undone.'),
      ],
      steps: [
        change({
          title: msg('Delete it'),
          scripts: [isFolder ? sh`rmdir ${path}` : sh`rm -f ${path}`],
          asRoot: await needsRoot(commands, parentOf(path)),
          isInPlace: holds(sh`[ ! -e ${path} ] && [ ! -L ${path} ]`),
        }),
      ],
      acceptLabel: msg('Delete'),
      outcome: msg(str`Deleted ${nameOf(path)}`),
    }),
  };
}
