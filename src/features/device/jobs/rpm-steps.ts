// The steps that a device's own rpm and pkcon take.
import { msg, str } from '@lit/localize';
import type { Solvable } from '../../../core/rpm/package.ts';
import {
  LIST_INSTALLED,
  parseInstalled,
  parseProgress,
  parseSigning,
} from '../../../core/rpm/tool-output.ts';
import { compareEvr } from '../../../core/rpm/version.ts';
import { pkcon, pkconFailure } from '../../../core/sailfish/pkcon.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { RPM_PATIENCE } from '../device.ts';
import { change, holds, impossible, type Plan, type Step } from '../job.ts';

export const noRpm = (): Plan =>
  impossible(msg('This device has no rpm, so it cannot take these packages.'));

export interface Staged {
  readonly rpm: Solvable;
  readonly path: string;
  /** The plan has said that it is not signed, and why it can be trusted. */
  readonly isVerified?: boolean;
}

export const INSTALLER_RUNS = sh`pidof rpm pkcon >/dev/null`;
/** An rpm or pkcon that was started before an unplug may still be running. */
const AWAIT_INSTALLER = sh`while ${INSTALLER_RUNS}; do sleep 1; done`;
const TRANSACTION = { asRoot: true, mustFinish: true, shareIn: parseProgress, ...RPM_PATIENCE };

async function installedNow(commands: Commands): Promise<Solvable[]> {
  return parseInstalled(
    await commands.read(sh`${AWAIT_INSTALLER}; ${LIST_INSTALLED}`, RPM_PATIENCE),
  );
}

async function lacking(
  commands: Commands,
  wanted: readonly Solvable[],
  orNewer = false,
): Promise<Solvable[]> {
  const all = await installedNow(commands);
  return wanted.filter(
    (rpm) =>
      !all.some(
        (each) => each.name === rpm.name && [0, orNewer ? 1 : 0].includes(compareEvr(each, rpm)),
      ),
  );
}

export function signatureStep(staged: readonly Staged[]): Step {
  return {
    title: msg('Check the signatures'),
    scripts: [],
    async run({ look, ask }) {
      const scripts = Object.fromEntries(staged.map(({ path }) => [path, sh`rpm -Kv ${path}`]));
      const answers = await look((commands) => commands.readAll(scripts, RPM_PATIENCE));
      const [bad, unsigned, unknown] = ['bad', 'unsigned', 'unknown-key'].map((signing) =>
        staged
          .filter(({ path }) => parseSigning(answers[path]?.text ?? '') === signing)
          .filter(({ isVerified }) => !(isVerified && signing === 'unsigned'))
          .map(({ rpm }) => rpm.name)
          .join(', '),
      );
      if (bad)
        throw new Error(msg(str`The device’s rpm finds these damaged or tampered with: ${bad}.`));
      if (!unsigned && !unknown) return;
      await ask({
        text: [
          unsigned && msg(str`Not signed: ${unsigned}.`),
          unknown && msg(str`Signed with a key that the device does not know: ${unknown}.`),
          msg('A package can do anything as root, so go on only if you trust where it came from.'),
        ]
          .filter(Boolean)
          .join(' '),
        acceptLabel: msg('Install anyway'),
      });
    },
  };
}

/** All go in one transaction, which rpm checks before it touches anything. */
export function installStep(staged: readonly Staged[], isDowngrade: boolean): Step {
  const paths = staged.map(({ path }) => path);
  const wanted = staged.map(({ rpm }) => rpm);
  const step = change({
    title: msg('Install, and read the result back'),
    scripts: [sh`rpm -U --percent ${isDowngrade ? ['--oldpackage'] : []} ${paths}`],
    isInPlace: async (commands) => (await lacking(commands, wanted)).length === 0,
    ...TRANSACTION,
  });
  return {
    ...step,
    async run(tools) {
      if (tools.attempt === 'first') return step.run(tools);
      const left = await tools.look((commands) => lacking(commands, wanted));
      if (left.length === wanted.length) return step.run(tools);
      // The same command would now only say that the others are installed already.
      if (left.length > 0)
        throw new Error(
          msg(
            str`While the connection was down, rpm installed all but ${left.map(({ name }) => name).join(', ')}. Try again to see why.`,
          ),
        );
    },
  };
}

export function removeStep(name: string): Step {
  return change({
    title: msg('Remove it, and read the result back'),
    scripts: [sh`rpm -e -- ${name}`],
    isInPlace: async (commands) =>
      !(await installedNow(commands)).some((each) => each.name === name),
    ...TRANSACTION,
  });
}

/** `install-local` refreshes no repository, and skips those that have never been read. */
export function pkconStep(words: readonly string[], wanted: readonly Solvable[]): Step {
  const orNewer = words[0] === 'install';
  return change({
    title: msg('Let pkcon install, and read the result back'),
    scripts: [pkcon(['refresh']), pkcon(words)],
    failure: pkconFailure,
    isInPlace: async (commands) => (await lacking(commands, wanted, orNewer)).length === 0,
    ...TRANSACTION,
  });
}

export function tidyStep(paths: readonly string[]): Step {
  return change({
    title: msg('Delete what was sent'),
    scripts: [sh`rm -f ${paths}`],
    isInPlace: holds(sh`for f in ${paths}; do [ ! -e "$f" ] || exit 1; done`),
  });
}
