import { Watched, when } from '../../../../platform/watched.ts';
import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { octalEscapes } from '../bytes.ts';
import { lines, refuse, withDeviceSide } from '../device-side.ts';
import { keyboardReporter, KEYS, type Reporter } from '../keyboard.ts';
import { hidNodeOf } from '../nodes.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import { Failure, Skip } from '../test-run.ts';
import { absence, requireHostDriver } from './host-driver.ts';

const KEYS_ARRIVE = 'Its keys are pressed and released';
const EXPECTED = KEYS.flatMap(({ code }) => [`${code} down`, `${code} up`]);
const REST_MS = 10_000;
/** Time for the user to come back from the window in which they ran the script. */
const BY_HAND_SECONDS = 5;

export const hidTest: AutomaticTest = {
  usesShell: true,
  checks: () => [KEYS_ARRIVE],
  async run(context) {
    requireHostDriver(context);
    const report = keyboardReporter(context.fn);
    if (!report)
      throw new Skip(
        'Its reports are not laid out as a boot keyboard’s, so the page cannot choose harmless ones. Test it by hand.',
      );
    await context.shell?.open(context.testRun.signal);
    await context.testRun.check(KEYS_ARRIVE, () => typeKeys(context, report));
  },
};

async function typeKeys(context: TestContext, report: Reporter): Promise<string> {
  const { window, testRun, shell } = context;
  const unfocused = new Skip('Keys go to the window that has the focus. Keep this one in front.');
  if (shell && !window.document.hasFocus()) throw unfocused;
  const events = new Watched<readonly string[]>([]);
  const over = new AbortController();
  const hear = (event: KeyboardEvent): void => {
    if (!event.isTrusted || !KEYS.some(({ code }) => code === event.code)) return;
    event.preventDefault();
    event.stopPropagation();
    const heard = `${event.code} ${event.type === 'keyup' ? 'up' : 'down'}`;
    // Keys before the first expected one are the user's own, such as those that pasted the script.
    const hasBegun = events.value.length > 0 || heard === EXPECTED[0];
    if (hasBegun && !event.repeat) events.set([...events.value, heard]);
  };
  for (const type of ['keydown', 'keyup'] as const)
    window.addEventListener(type, hear, { capture: true, signal: over.signal });
  const isWhole = (heard: readonly string[]): boolean =>
    heard.slice(-EXPECTED.length).join() === EXPECTED.join();
  const node = hidNodeOf(context.fn);
  const advice = `Then click on this page within ${BY_HAND_SECONDS} s, and touch no key.`;
  try {
    await withDeviceSide(
      context,
      pressKeys(node, report, shell ? 0 : BY_HAND_SECONDS),
      async (side) => {
        const begun = when(events, (heard) => heard.length > (shell ? 0 : 2), over.signal);
        await side.firstSign(begun, `No key came from ${node}.`);
        const late = (): Error =>
          new Failure(
            `These came: ${events.value.join(', ')}. These should have: ${EXPECTED.join(', ')}.`,
          );
        await testRun.within(REST_MS, when(events, isWhole, over.signal), late);
      },
      { advice },
    );
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (!window.document.hasFocus()) throw unfocused;
    throw events.value.length === 0 ? absence(context, error.message) : error;
  } finally {
    over.abort();
  }
  return `${KEYS.map(({ code }) => code).join(', ')}, in order, from ${node}.`;
}

/**
 * A write waits until the host has taken the report before it, so the two empty ones mostly stop the
 * script where no host listens. A controller may buffer them, so the last release gets only a second.
 */
function pressKeys(node: string, report: Reporter, delaySeconds: number): Script {
  return lines(
    sh`node=${node}`,
    sh`[ -c "$node" ] || ${refuse(sh`The device has no $node.`)}`,
    sh`exec 4>"$node" || exit`,
    sh`release() { printf ${octalEscapes(report())} >&4; }`,
    sh`echo ready`,
    ...(delaySeconds > 0 ? [sh`sleep ${delaySeconds}`] : []),
    sh`release && release || exit`,
    sh`let_go() { printf ${octalEscapes(report())} >&4 & sleep 1; kill -9 $! 2>/dev/null; true; }`,
    sh`trap let_go EXIT`,
    sh`trap 'exit 1' HUP INT TERM PIPE`,
    ...KEYS.map((key) => sh`printf ${octalEscapes(report(key))} >&4; release`),
  );
}
