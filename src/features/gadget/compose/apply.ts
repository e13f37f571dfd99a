// Puts a gadget on the connected device, on trial.
import { checkGadget } from '../../../core/configfs/check.ts';
import type { Gadget } from '../../../core/configfs/gadget.ts';
import type { Present, PresentGadget } from '../../../core/configfs/present.ts';
import { fitOnto, type Fitted } from '../../../core/configfs/script/fit.ts';
import {
  CONFIRM_TRIAL,
  parseTrial,
  READ_TRIAL,
  startTrial,
  type Trial,
  trialScript,
  type TrialState,
} from '../../../core/configfs/script/trial.ts';
import { settled } from '../../../core/configfs/settled.ts';
import { impossible, type Job, type Step } from '../../device/index.ts';
import { pause } from '../../../platform/waiting.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { joinScripts } from '../../../core/text/shell-quote.ts';
import { readPresent } from '../read-present.ts';
import { shownPassage } from '../shown-text.ts';
import { describeTrial } from './trial-description.ts';

const POLL_MS = 400;
const USB_MODED_GADGET = 'g1';
const OUTCOME = 'The device has the new gadget';

export async function readTrial(commands: Commands): Promise<TrialState | undefined> {
  return parseTrial(await commands.read(READ_TRIAL));
}

/** Says why the new gadget is not in place, if it is not. */
export function trialProblem({ status, errors }: TrialState): string | undefined {
  const why = errors && `\n${shownPassage(errors)}`;
  if (status === 'restored')
    return `The new gadget was not confirmed in time, so the device went back to the old one.${why}`;
  if (status === 'failed')
    return `The new gadget could not be set up, so the device kept the old one.${why}`;
  return status === 'broken'
    ? `The old gadget could not be restored whole. Restart the device to get it back.${why}`
    : undefined;
}

/** Confirms a trial once its gadget is bound, and waits until the device has kept or undone it. */
async function confirmTrial(commands: Commands, id: string): Promise<void> {
  for (;;) {
    const state = await readTrial(commands);
    if (state?.id !== id)
      throw new Error('The device knows nothing of this change. It may have restarted.');
    const problem = trialProblem(state);
    if (problem) throw new Error(problem);
    if (state.status === 'kept') return;
    // This answer came after the change, so the link works with the new gadget.
    if (state.status === 'waiting') await commands.run(CONFIRM_TRIAL);
    await pause(POLL_MS, commands.signal);
  }
}

/** Confirms a trial whose own job has ended, as when the device came back as another port. */
export function keepJob(id: string): Job {
  return {
    title: 'Keep the gadget',
    plan: () => ({
      steps: [confirmStep(id)],
      isHarmless: true,
      acceptLabel: 'Keep it',
      outcome: OUTCOME,
    }),
  };
}

/** The gadget that the draft replaces. A second one would keep the controller from usb-moded's. */
function replaced(
  { gadgets }: Present,
  draft: Gadget,
  isShared: boolean,
): PresentGadget | undefined {
  const named = (name: string): PresentGadget | undefined =>
    gadgets.find(({ gadget }) => gadget.name === name);
  return (
    gadgets.find(({ boundTo }) => boundTo !== '' && (!draft.udc || boundTo === draft.udc)) ??
    (isShared ? (named(USB_MODED_GADGET) ?? gadgets[0]) : named(draft.name))
  );
}

export function applyJob(draft: Gadget, seconds: number, newId: () => string): Job {
  const prepare = (
    present: Present,
    { tools, user }: DeviceFacts,
    id: string,
  ): { trial: Trial; fitted: Fitted } => {
    const isShared = tools.has('usb_moded');
    const old = replaced(present, draft, isShared);
    const fitted = old
      ? fitOnto(old, draft, isShared)
      : { gadget: settled(draft), renames: new Map<string, string>(), overruled: [], spared: [] };
    return { trial: { id, gadget: fitted.gadget, old, seconds, user }, fitted };
  };
  return {
    title: 'Apply the gadget',
    async plan(commands, facts) {
      const present = await readPresent(commands);
      if (present.controllers.length === 0)
        return impossible('The device has no USB device controller, so it can have no gadget.');
      const { trial, fitted } = prepare(present, facts, newId());
      return {
        ...describeTrial(trial, fitted, checkGadget({ ...draft, kernel: present.kernel }), facts),
        steps: [
          startStep(trial, (now) => prepare(now, facts, trial.id).trial),
          confirmStep(trial.id),
        ],
        acceptLabel: 'Apply',
        outcome: OUTCOME,
        startsOver: true,
      };
    },
  };
}

/** The script rolls back to the gadget that the plan saw, so the step first checks that it is unchanged. */
function startStep(trial: Trial, trialFor: (present: Present) => Trial): Step {
  const [start, script] = [startTrial(trial), trialScript(trial)];
  return {
    title: 'Start the change, with a timer that undoes it',
    scripts: start,
    input: script,
    asRoot: true,
    async run({ look, use }) {
      if ((await look(readTrial))?.id === trial.id) return;
      await use(async (commands) => {
        if (trialScript(trialFor(await readPresent(commands))) !== script)
          throw new Error(
            'The device’s gadget is no longer as the plan saw it, and was left alone.',
          );
        await commands.check(joinScripts(start, '\n'), { input: new TextEncoder().encode(script) });
      });
    },
  };
}

function confirmStep(id: string): Step {
  return {
    title: 'Confirm it, once the device can be reached again',
    scripts: [CONFIRM_TRIAL],
    run: ({ look }) => look((commands) => confirmTrial(commands, id)),
  };
}
