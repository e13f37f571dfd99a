import { writeNameList } from '../../../core/rpm/name-list.ts';
import { isSameVendor, type Solvable } from '../../../core/rpm/package.ts';
import { ProviderIndex } from '../../../core/rpm/provider-index.ts';
import { formatEvr } from '../../../core/rpm/version.ts';
import {
  type Need,
  needForPackage,
  needForProgram,
} from '../../../core/sailfish/essential-packages.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { counted } from '../../../core/text/format.ts';
import { baseName } from '../../../core/text/path.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { RPM_PATIENCE } from '../device.ts';
import { impossible, type Job } from '../job.ts';
import type { Supply } from '../supply.ts';
import { readDatabase } from './resolve.ts';
import { NO_RPM, removeStep } from './rpm-steps.ts';

export const APP_LIST = { format: 'laituri-apps', noun: 'a list of apps from Laituri' };

const MAY_BE_SYSTEM =
  'It may be part of the system. Something may stop working without it, and Laituri may not be able to put it back.';

export function removeJob(name: string, title: string): Job {
  return {
    title: `Remove ${title}`,
    async plan(commands, facts, device) {
      if (!facts.tools.has('rpm')) return impossible(NO_RPM);
      const installed = await readDatabase(commands);
      const versions = installed.named(name);
      if (versions.length === 0) return impossible('It is not installed.');
      const need = needForPackage(name) ?? (await needForPrograms(commands, name, device.rootTool));
      if (need) return impossible(`The device needs ${name} to ${need}, so it cannot be removed.`);
      const { text } = await commands.run(sh`rpm -e --test -- ${name}`, RPM_PATIENCE);
      const users = Array.from(
        text.matchAll(/ is needed by \(installed\) (.+)-[^-\n]+-[^-\n]+$/gm),
        ([, user]) => user,
      );
      const isApp = name.startsWith('harbour-') || versions.every(isChums);
      return {
        items: versions.map((rpm) => ({ name, detail: formatEvr(rpm) })),
        obstacles: users.length > 0 ? [`It is needed by ${[...new Set(users)].join(', ')}.`] : [],
        warnings: [
          ...(isApp ? [] : [MAY_BE_SYSTEM]),
          'What it depends on stays, and so do your own files.',
        ],
        steps: [removeStep(name)],
        acceptLabel: 'Remove',
        outcome: `Removed ${title}`,
      };
    },
  };
}

function isChums(rpm: Solvable): boolean | undefined {
  return isSameVendor(rpm, { vendor: 'chum' });
}

/** Goes by the programs in a package, among which may be the user's shell or their way to root. */
async function needForPrograms(
  commands: Commands,
  name: string,
  rootTool: string | undefined,
): Promise<Need | undefined> {
  const script = sh`echo "$SHELL"; files=$(rpm -ql -- ${name}) || exit
    echo "$files" | grep -E '^(/usr)?/s?bin/[^/]+$'; true`;
  const [shell, ...programs] = (await commands.read(script, RPM_PATIENCE))
    .split('\n')
    .map(baseName);
  const needs = programs.filter(Boolean).map((program): Need | undefined => {
    if (program === rootTool) return 'install packages';
    return needForProgram(program) ?? (program === shell ? 'connect' : undefined);
  });
  return needs.find(Boolean);
}

/** Saves what a user would install by name: apps, and whatever of the catalogue's nothing else needs. */
export function saveAppsJob(supply: Supply | undefined, save: (content: Blob) => void): Job {
  return {
    title: 'Save the list of apps',
    async plan(commands, { arch }) {
      const { all } = await readDatabase(commands);
      // The device's list has no files, which packages can require too.
      const index = new ProviderIndex([...all, ...((await supply?.packagesFor(arch))?.all ?? [])]);
      const needed = new Set(
        all.flatMap(({ name, requires }) =>
          requires.flatMap((each) => index.providersOf(each).filter((other) => other !== name)),
        ),
      );
      const names = all
        .filter((rpm) => {
          const summary = supply?.catalogue.find(rpm.name);
          const isChosen = summary && isSameVendor(rpm, summary) !== false && !needed.has(rpm.name);
          return rpm.name.startsWith('harbour-') || summary?.isApp || isChosen;
        })
        .map(({ name }) => name);
      if (names.length === 0) return impossible('No app is installed.');
      const content = new Blob([writeNameList(APP_LIST, names)], { type: 'application/json' });
      return {
        isHarmless: true,
        steps: [
          { title: 'Save the file', scripts: [], run: () => Promise.resolve(content).then(save) },
        ],
        acceptLabel: 'Save',
        outcome: `Saved ${counted(names.length, 'name')}`,
      };
    },
  };
}
