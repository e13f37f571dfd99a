// The jobs that add and remove ways to log in: the serial login, and this browser's SSH key.
import { msg } from '@lit/localize';
import { type Script, sh } from '../../../core/text/shell-quote.ts';
import { change, holds, type Job } from '../job.ts';
import { tidyStep } from './rpm-steps.ts';
import { sendStep, stagingFolder } from './transfer-steps.ts';
import { switchJob } from './usb-moded.ts';

const SETUP_MS = 120_000;

export function serialLoginJob(script: string, isWanted: boolean): Job {
  return {
    title: isWanted ? msg('Set up the serial login') : msg('Remove the serial login'),
    plan(_commands, facts, device) {
      const path = `${stagingFolder(facts)}/laituri-serial.sh`;
      const content = new Blob([script]);
      return {
        warnings: isWanted
          ? [
              msg(
                'This runs the script from “Set up a device”. It changes nothing where it is unsure, and the login always asks for a password. It has not been tried on a phone.',
              ),
            ]
          : facts.sshAddress
            ? []
            : [msg('If this connection is that login, it ends.')],
        steps: [
          sendStep([{ path, size: content.size, identity: script, content: () => content }]),
          change({
            title: msg('Run the script, and read the result back'),
            scripts: [sh`sh ${path} ${isWanted ? [] : ['undo']}`],
            asRoot: true,
            mustFinish: true,
            quietMs: SETUP_MS,
            isInPlace: async (commands) =>
              (await device.facts.read(commands)).hasSerialLogin === isWanted,
          }),
          tidyStep([path]),
        ],
        acceptLabel: isWanted ? msg('Set it up') : msg('Remove it'),
        outcome: isWanted ? msg('The serial login is set up') : msg('The serial login is gone'),
        staysOpen: true,
        next:
          isWanted && facts.tools.has('usb_moded')
            ? { label: msg('Switch to it'), job: switchJob('serial_mode') }
            : undefined,
      };
    },
  };
}

/** `publicLine` generates the browser's key if there is none yet. */
export function addKeyJob(publicLine: () => Promise<string>): Job {
  return {
    title: msg('Add this browser’s key'),
    async plan() {
      const line = await publicLine();
      const isListed = listsKey(line);
      return {
        warnings: [
          msg('Whoever can use this browser’s profile can then sign in over SSH with no password.'),
        ],
        steps: [
          change({
            title: msg('Add it, and read it back'),
            // The leading line end is for a file whose last line has none.
            scripts: [
              sh`umask 077 && mkdir -p ~/.ssh && { ${isListed} || printf '\n%s\n' ${line} >>~/.ssh/authorized_keys; }`,
            ],
            isInPlace: holds(isListed),
          }),
        ],
        acceptLabel: msg('Add it'),
        outcome: msg('This browser can now sign in with no password'),
      };
    },
  };
}

export function removeKeyJob(line: string): Job {
  const isListed = listsKey(line);
  const [keys, rest] = [sh`~/.ssh/authorized_keys`, sh`~/.ssh/authorized_keys.laituri`];
  return {
    title: msg('Remove this browser’s key'),
    plan: () => ({
      warnings: [msg('This browser will need the password to sign in over SSH. Other keys stay.')],
      steps: [
        change({
          title: msg('Remove it, and read the file back'),
          // grep's status is 1 where no line is left. The copy comes first to keep the file's mode.
          scripts: [
            sh`! ${isListed} || { keys=$(readlink -f ${keys}) && cp -p "$keys" ${rest} && { grep -vxF ${line} "$keys" >${rest}; [ $? -le 1 ]; } && mv -f ${rest} "$keys"; }`,
          ],
          isInPlace: holds(sh`! ${isListed}`),
        }),
      ],
      acceptLabel: msg('Remove it'),
      outcome: msg('This browser’s key is removed'),
    }),
  };
}

export function listsKey(line: string): Script {
  return sh`grep -qsxF ${line} ~/.ssh/authorized_keys`;
}
