import { LinkError } from '../../../io/transports/link.ts';
import { errorMessage } from '../../../core/text/format.ts';
import type { Explanation } from '../usb-devices.ts';
import type { FunctionMark, Result } from './result.ts';
import type { AutomaticTest, Rig } from './rig.ts';
import { labelOf, type Standing, type Subject, type Target } from './target.ts';
import { CANCELLED, Failure, Hindrance } from './trial.ts';

const SHOWN = 'The host is shown the function';

/** What keeps a function of configfs's from the host. */
const FAULTS: Readonly<Partial<Record<Standing, string>>> = {
  unlinked: 'is linked into no configuration, so no host can see it',
  unseen: 'is in this configuration in configfs, and its descriptors are not there',
};

export function checksOf(test: AutomaticTest, subject: Subject): string[] {
  return [...(FAULTS[subject.standing] ? [SHOWN] : []), ...test.checks(subject)];
}

/** It never rejects: whatever stops the test is the reason of its unrun checks. */
export async function runTest(
  test: AutomaticTest,
  rig: Rig,
  explain: (error: LinkError) => Explanation,
): Promise<Result> {
  const { trial, subject, target } = rig;
  try {
    if (subject.standing === 'absent' && knowsFunctions(target))
      throw new Hindrance(`This gadget has no ${subject.type} function.`);
    if (subject.standing === 'elsewhere')
      throw new Hindrance(`${labelOf(subject)} is in a configuration that is not in use.`);
    const fault = FAULTS[subject.standing];
    if (fault)
      await trial.require(SHOWN, () =>
        Promise.reject(new Failure(`${labelOf(subject)} ${fault}.`)),
      );
    await test.run(rig);
  } catch (error) {
    const fixes = error instanceof Hindrance ? error.fixes : [];
    const plain = { cause: trial.signal.aborted ? CANCELLED : errorMessage(error), fixes };
    trial.stop(error instanceof LinkError && !trial.signal.aborted ? explain(error) : plain);
  }
  const { checks, rates, fixes } = trial;
  return {
    ...markOf(subject),
    by: 'page',
    time: Date.now(),
    checks: checks.value,
    rates: rates.value,
    fixes,
  };
}

export function markOf({ type, name, interfaceNumber, settings }: Subject): FunctionMark {
  return { type, name, interfaceNumber, settings };
}

export function knowsFunctions({ folder, configurationValue }: Target): boolean {
  return folder !== undefined || configurationValue !== undefined;
}
