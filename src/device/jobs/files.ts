import type { PickedFile } from '../../platform/files.ts';
import { SSU_SETTINGS } from '../../sailfish/ssu/cli.ts';
import type { Commands } from '../../shell/commands.ts';
import { Download } from '../../shell/transfer.ts';
import { visibleText } from '../../text/exact-text.ts';
import { counted, formatBytes } from '../../text/format.ts';
import { baseName } from '../../text/path.ts';
import { joinScripts, sh } from '../../text/shell-quote.ts';
import { resolvePath } from '../folder.ts';
import { change, holds, impossible, type Job } from '../job.ts';
import { fileParcel, parentOf, sendStep } from './transfer-steps.ts';

const nameOf = (path: string): string => visibleText(baseName(path));

async function needsRoot(commands: Commands, folder: string): Promise<boolean> {
  return !(await holds(sh`[ -w ${folder} ]`)(commands));
}

export function uploadJob(picked: readonly PickedFile[], folder: string): Job {
  const parcels = picked.map(({ path, file }) => fileParcel(file, resolvePath(folder, path)));
  const [first] = parcels;
  const what = first && parcels.length === 1 ? nameOf(first.path) : counted(parcels.length, 'file');
  return {
    title: `Upload ${what}`,
    async plan(commands) {
      if (!first) return impossible('There is no file in it.');
      const tests = parcels.map(
        ({ path }) =>
          sh`if [ -d ${path} ]; then echo d; elif [ -e ${path} ]; then echo f; else echo; fi`,
      );
      const found = (await commands.read(joinScripts(tests, '\n'))).split('\n');
      const those = (kind: string): string[] =>
        parcels.filter((_, at) => found[at] === kind).map(({ path }) => nameOf(path));
      return {
        items: parcels.map(({ path, size }) => ({
          name: visibleText(path),
          detail: formatBytes(size),
        })),
        warnings: those('f').map((name) => `${name} is there already, and will be replaced.`),
        obstacles: those('d').map((name) => `There is a folder called ${name} already.`),
        steps: [sendStep(parcels, await needsRoot(commands, folder))],
        acceptLabel: 'Upload',
        outcome: `Uploaded ${what}`,
      };
    },
  };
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
    plan: async (commands) => ({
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
    }),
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
