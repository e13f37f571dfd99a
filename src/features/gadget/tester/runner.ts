import { LinkError } from '../../../io/transports/link.ts';
import { errorMessage } from '../../../core/text/format.ts';
import type { Explanation } from '../usb-devices.ts';
import type { FunctionRef, Result } from './result.ts';
import type { AutomaticTest, TestContext } from './test-context.ts';
import { labelOf, type Presence, type TestedFunction, type Target } from './target.ts';
import { CANCELLED, Failure, Skip } from './test-run.ts';

const SHOWN = 'The host is shown the function';

/** Mistakes in configfs that keep a function from the host. They fail its test. */
const SETUP_ERRORS: Readonly<Partial<Record<Presence, string>>> = {
  unlinked: 'is linked into no configuration, so no host can see it',
  unseen: 'is in this configuration in configfs, and its descriptors are not there',
};

export function checksOf(test: AutomaticTest, fn: TestedFunction): string[] {
  return [...(SETUP_ERRORS[fn.presence] ? [SHOWN] : []), ...test.checks(fn)];
}

/** Never rejects. Whatever stops the test becomes the reason of its skipped checks. */
export async function runTest(
  test: AutomaticTest,
  context: TestContext,
  explain: (error: LinkError) => Explanation,
): Promise<Result> {
  const { testRun, fn, target } = context;
  try {
    if (fn.presence === 'absent' && knowsFunctions(target))
      throw new Skip(`This gadget has no ${fn.type} function.`);
    if (fn.presence === 'elsewhere')
      throw new Skip(`${labelOf(fn)} is in a configuration that is not in use.`);
    const setupError = SETUP_ERRORS[fn.presence];
    if (setupError)
      await testRun.require(SHOWN, () =>
        Promise.reject(new Failure(`${labelOf(fn)} ${setupError}.`)),
      );
    await test.run(context);
  } catch (error) {
    const fixes = error instanceof Skip ? error.fixes : [];
    const plain = { cause: testRun.signal.aborted ? CANCELLED : errorMessage(error), fixes };
    testRun.stop(error instanceof LinkError && !testRun.signal.aborted ? explain(error) : plain);
  }
  const { checks, rates, fixes } = testRun;
  return {
    ...refOf(fn),
    by: 'page',
    time: Date.now(),
    checks: checks.value,
    rates: rates.value,
    fixes,
  };
}

export function refOf({ type, name, interfaceNumber, settings }: TestedFunction): FunctionRef {
  return { type, name, interfaceNumber, settings };
}

export function knowsFunctions({ folder, configurationValue }: Target): boolean {
  return folder !== undefined || configurationValue !== undefined;
}
