import { ignore, pause } from '../../../platform/waiting.ts';
import type { Answer } from '../../../io/remote-shell/commands.ts';
import { joinScripts, type Script, sh } from '../../../core/text/shell-quote.ts';
import type { Rig } from './rig.ts';
import { Failure, Hindrance, USER_MS } from './trial.ts';

const READY_MS = 20_000;
/** From the script's `ready` to the first of what it sends. */
const FIRST_SIGN_MS = 6000;
const ENDING_MS = 5000;

/** The device's side of a test, while it runs. */
export interface DeviceSide {
  /**
   * Waits for the first sign of the script on the host. With a shell its absence is a failure, told
   * by `silence`. Without one, the user may just never have run the script.
   */
  firstSign<T>(sign: Promise<T>, silence: string): Promise<T>;
}

export function lines(...scripts: readonly Script[]): Script {
  return joinScripts(scripts, '\n');
}

/** Ends the script with that sentence. `$node` and the like are expanded. */
export function refuse(sentence: Script): Script {
  return sh`{ echo "${sentence}"; exit 1; }`;
}

/** Ends the script unless `$node` is there and no program but `allowed` has it open. */
export function requireFree(allowed?: string): Script {
  return lines(
    sh`[ -c "$node" ] || ${refuse(sh`The device has no $node.`)}`,
    sh`[ -r /proc/1/fd ] || ${refuse(sh`Only root can tell whether $node is in use.`)}`,
    sh`for fd in /proc/[0-9]*/fd/*; do`,
    sh`  [ "$fd" -ef "$node" ] && read -r name <"\${fd%/fd/*}/comm" || continue`,
    ...(allowed ? [sh`  [ "$name" != ${allowed} ] || continue`] : []),
    sh`  ${refuse(sh`$name has $node open, so the test leaves it alone.`)}`,
    sh`done`,
  );
}

/** With a shell, runs a script that only looks. Its refusal is a hindrance. */
export async function look({ shell, trial }: Rig, script: Script): Promise<void> {
  const answer = await shell?.run(script, trial.signal);
  if (answer && answer.status !== 0) throw refusal(answer);
}

/**
 * Runs `script` on the device, or asks the user to, for as long as `job` runs here. The script prints
 * `ready` before it sends anything. One that has not ended with the job gets Ctrl+C.
 */
export async function withDeviceSide<T>(
  rig: Rig,
  script: Script,
  job: (side: DeviceSide) => Promise<T>,
  { isEndless = false, advice = '' } = {},
): Promise<T> {
  const { shell, trial } = rig;
  if (!shell) return byHand(rig, script, advice, job);
  await shell.open(trial.signal);
  const interrupt = new AbortController();
  let onReady: () => void = ignore;
  const ready = new Promise<void>((resolve) => (onReady = resolve));
  const running = shell.run(script, interrupt.signal, (line) => line === 'ready' && onReady());
  // Silence after the script has broken down, or the shell has gone, says nothing of the gadget.
  const breakdown = new Promise<never>((_, reject) => {
    running.then((answer) => answer.status !== 0 && reject(refusal(answer)), reject);
  });
  const state = { isSilent: false };
  const firstSign = async <Sign>(sign: Promise<Sign>, silence: string): Promise<Sign> => {
    const late = (): Error => {
      state.isSilent = true;
      return new Failure(silence);
    };
    return trial.within(FIRST_SIGN_MS, Promise.race([sign, breakdown]), late);
  };
  try {
    await trial.within(
      READY_MS,
      Promise.race([ready, breakdown]),
      () => new Hindrance('The device’s side did not start.'),
    );
    const outcome = await job({ firstSign });
    // A script that ends by itself leaves the shell, and root, for the next test.
    if (!isEndless && !state.isSilent)
      await Promise.race([running, pause(ENDING_MS, trial.signal)]);
    return outcome;
  } finally {
    interrupt.abort();
    await running.catch(ignore);
  }
}

async function byHand<T>(
  { trial }: Rig,
  script: Script,
  advice: string,
  job: (side: DeviceSide) => Promise<T>,
): Promise<T> {
  const text = `Run this on the device, as root. ${advice || 'The test goes on by itself.'}`;
  trial.request.set({ text, script: lines(sh`(`, script, sh`)`) });
  const late = (): Error => new Hindrance('Nothing came from the device’s side in five minutes.');
  try {
    return await job({
      firstSign: (sign) =>
        trial.within(USER_MS, sign, late).finally(() => trial.request.set(undefined)),
    });
  } finally {
    trial.request.set(undefined);
  }
}

function refusal({ status, text }: Answer): Hindrance {
  const words = text.replace(/^ready\n?/, '');
  return new Hindrance(words || `The device’s side ended with status ${status}.`);
}
