import { msg, str } from '@lit/localize';
import { plural } from '../../../platform/plural.ts';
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
import { baseName } from '../../../core/text/path.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { RPM_PATIENCE } from '../device.ts';
import { impossible, type Job } from '../job.ts';
import type { PackageSource } from '../package-source.ts';
import { readDatabase } from './resolve.ts';
import { noRpm, removeStep } from './rpm-steps.ts';

export const APP_LIST = { format: 'laituri-apps', noun: 'a list of apps from Laituri' };

export function removeJob(name: string, title: string): Job {
  return {
    title: msg(str`Remove ${title}`),
    async plan(commands, facts, device) {
      if (!facts.tools.has('rpm')) return noRpm();
      const installed = await readDatabase(commands);
      const versions = installed.named(name);
      if (versions.length === 0) return impossible(msg('It is not installed.'));
      const need = needForPackage(name) ?? (await needForPrograms(commands, name, device.rootTool));
      if (need) return impossible(whyEssential(name, need));
      const { text } = await commands.run(sh`rpm -e --test -- ${name}`, RPM_PATIENCE);
      const users = Array.from(
        text.matchAll(/ is needed by \(installed\) (.+)-[^-\n]+-[^-\n]+$/gm),
        ([, user]) => user,
      );
      const isApp = name.startsWith('harbour-') || versions.every(isFromChum);
      return {
        items: versions.map((rpm) => ({ name, detail: formatEvr(rpm) })),
        obstacles:
          users.length > 0 ? [msg(str`It is needed by ${[...new Set(users)].join(', ')}.`)] : [],
        warnings: [
          ...(isApp
            ? []
            : [
                msg(
                  'It may be part of the system. Something may stop working without it, and Laituri may not be able to put it back.',
                ),
              ]),
          msg('What it depends on stays, and so do your own files.'),
        ],
        steps: [removeStep(name)],
        acceptLabel: msg('Remove'),
        outcome: msg(str`Removed ${title}`),
      };
    },
  };
}

function whyEssential(name: string, need: Need): string {
  switch (need) {
    case 'boot':
      return msg(str`The device needs ${name} to boot, so it cannot be removed.`);
    case 'connect':
      return msg(str`The device needs ${name} to connect, so it cannot be removed.`);
    case 'install packages':
      return msg(str`The device needs ${name} to install packages, so it cannot be removed.`);
  }
}

function isFromChum(rpm: Solvable): boolean | undefined {
  return isSameVendor(rpm, { vendor: 'chum' });
}

/** Judges a package by its programs, which may include the user's shell or the tool that gives root. */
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
export function saveAppsJob(
  packageSource: PackageSource | undefined,
  save: (content: Blob) => void,
): Job {
  return {
    title: msg('Save the list of apps'),
    async plan(commands, { arch }) {
      const { all } = await readDatabase(commands);
      // A package can require a file, and only the catalogue lists files.
      const index = new ProviderIndex([
        ...all,
        ...((await packageSource?.packagesFor(arch))?.all ?? []),
      ]);
      const needed = new Set(
        all.flatMap(({ name, requires }) =>
          requires.flatMap((each) => index.providersOf(each).filter((other) => other !== name)),
        ),
      );
      const names = all
        .filter((rpm) => {
          const summary = packageSource?.catalogue.find(rpm.name);
          const isChosen = summary && isSameVendor(rpm, summary) !== false && !needed.has(rpm.name);
          return rpm.name.startsWith('harbour-') || summary?.isApp || isChosen;
        })
        .map(({ name }) => name);
      if (names.length === 0) return impossible(msg('No app is installed.'));
      const content = new Blob([writeNameList(APP_LIST, names)], { type: 'application/json' });
      return {
        isHarmless: true,
        steps: [
          {
            title: msg('Save the file'),
            scripts: [],
            run: () => Promise.resolve(content).then(save),
          },
        ],
        acceptLabel: msg('Save'),
        outcome: plural(names.length, msg('one {Saved # name} other {Saved # names}')),
      };
    },
  };
}
