import { ignore, pause } from '../../../platform/waiting.ts';
import type { Answer } from '../../../io/remote-shell/commands.ts';
import { joinScripts, type Script, sh } from '../../../core/text/shell-quote.ts';
import type { TestContext } from './test-context.ts';
import { Failure, Skip, USER_MS } from './test-run.ts';

const READY_MS = 20_000;
/** The time allowed between the script's `ready` and the first data that reaches the host. */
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

/** Runs a script that changes nothing, if there is a shell. If it exits non-zero, throws a `Skip`. */
export async function precheck({ shell, testRun }: TestContext, script: Script): Promise<void> {
  const answer = await shell?.run(script, testRun.signal);
  if (answer && answer.status !== 0) throw refusal(answer);
}

/**
 * Runs `script` on the device, or asks the user to, for as long as `job` runs here. The script prints
 * `ready` before it sends anything. It gets Ctrl+C if it still runs when the job ends.
 */
export async function withDeviceSide<T>(
  context: TestContext,
  script: Script,
  job: (side: DeviceSide) => Promise<T>,
  { isEndless = false, advice = '' } = {},
): Promise<T> {
  const { shell, testRun } = context;
  if (!shell) return byHand(context, script, advice, job);
  await shell.open(testRun.signal);
  const interrupt = new AbortController();
  let onReady: () => void = ignore;
  const ready = new Promise<void>((resolve) => (onReady = resolve));
  const running = shell.run(script, interrupt.signal, (line) => line === 'ready' && onReady());
  // Timeout after the script has broken down, or the shell has gone, says nothing of the gadget.
  const breakdown = new Promise<never>((_, reject) => {
    running.then((answer) => answer.status !== 0 && reject(refusal(answer)), reject);
  });
  const state = { isSilent: false };
  const firstSign = async <Sign>(sign: Promise<Sign>, silence: string): Promise<Sign> => {
    const late = (): Error => {
      state.isSilent = true;
      return new Failure(silence);
    };
    return testRun.within(FIRST_SIGN_MS, Promise.race([sign, breakdown]), late);
  };
  try {
    await testRun.within(
      READY_MS,
      Promise.race([ready, breakdown]),
      () => new Skip('The device’s side did not start.'),
    );
    const outcome = await job({ firstSign });
    // Let the script end by itself: Ctrl+C would also end the root shell that the next test needs.
    if (!isEndless && !state.isSilent)
      await Promise.race([running, pause(ENDING_MS, testRun.signal)]);
    return outcome;
  } finally {
    interrupt.abort();
    await running.catch(ignore);
  }
}

async function byHand<T>(
  { testRun }: TestContext,
  script: Script,
  advice: string,
  job: (side: DeviceSide) => Promise<T>,
): Promise<T> {
  const text = `Run this on the device, as root. ${advice || 'The test goes on by itself.'}`;
  testRun.request.set({ text, script: lines(sh`(`, script, sh`)`) });
  const late = (): Error => new Skip('Nothing came from the device’s side in five minutes.');
  try {
    return await job({
      firstSign: (sign) =>
        testRun.within(USER_MS, sign, late).finally(() => testRun.request.set(undefined)),
    });
  } finally {
    testRun.request.set(undefined);
  }
}

function refusal({ status, text }: Answer): Skip {
  const words = text.replace(/^ready\n?/, '');
  return new Skip(words || `The device’s side ended with status ${status}.`);
}
