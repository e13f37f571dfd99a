// Puts a gadget on the connected device, on trial.
import { checkGadget } from '../../configfs/check.ts';
import type { Gadget } from '../../configfs/gadget.ts';
import { fitOnto } from '../../configfs/script/change.ts';
import {
  CONFIRM_TRIAL,
  parseTrial,
  READ_TRIAL,
  startTrial,
  type Trial,
  trialScript,
  type TrialState,
} from '../../configfs/script/trial.ts';
import { settled } from '../../configfs/settled.ts';
import { impossible, type Job, type Step } from '../../device/index.ts';
import { pause } from '../../platform/waiting.ts';
import type { Commands } from '../../shell/commands.ts';
import { joinScripts } from '../../text/shell-quote.ts';
import { readPresent } from '../read-present.ts';
import { shownPassage } from '../shown-text.ts';
import { describeTrial } from './trial-description.ts';

const POLL_MS = 400;
const OUTCOME = 'The device has the new gadget';

export async function readTrial(commands: Commands): Promise<TrialState | undefined> {
  return parseTrial(await commands.read(READ_TRIAL));
}

/** Why the gadget is not in place, or nothing. */
export function trialProblem({ status, errors }: TrialState): string | undefined {
  const why = errors && `\n${shownPassage(errors)}`;
  if (status === 'restored')
    return 'The new gadget was not confirmed in time, so the device went back to the old one.';
  if (status === 'failed')
    return `The new gadget could not be set up, so the device kept the old one.${why}`;
  return status === 'broken'
    ? `The old gadget could not be restored. Restart the device to get it back.${why}`
    : undefined;
}

/** Confirms a trial once its gadget is bound, and waits for the device's last word. */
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

/** For a trial whose own job was left behind, as when the device came back as another port. */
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

export function applyJob(draft: Gadget, seconds: number, newId: () => string): Job {
  return {
    title: 'Apply the gadget',
    async plan(commands, facts) {
      const present = await readPresent(commands);
      if (present.controllers.length === 0)
        return impossible('The device has no USB device controller, so it can have no gadget.');
      const old =
        present.gadgets.find(
          ({ boundTo }) => boundTo !== '' && (!draft.udc || boundTo === draft.udc),
        ) ?? present.gadgets.find(({ gadget }) => gadget.name === draft.name);
      const fitted = old
        ? fitOnto(old.gadget, draft)
        : { gadget: settled(draft), renames: new Map<string, string>(), overruled: [] };
      const trial = { id: newId(), gadget: fitted.gadget, old, seconds, user: facts.user };
      return {
        ...describeTrial(trial, fitted, checkGadget({ ...draft, kernel: present.kernel }), facts),
        steps: steps(trial),
        acceptLabel: 'Apply',
        outcome: OUTCOME,
        startsOver: true,
      };
    },
  };
}

function steps(trial: Trial): Step[] {
  const [start, script] = [startTrial(trial), trialScript(trial)];
  return [
    {
      title: 'Start the change, with a timer that undoes it',
      scripts: start,
      input: script,
      asRoot: true,
      async run({ look, use }) {
        if ((await look(readTrial))?.id === trial.id) return;
        await use((commands) =>
          commands.check(joinScripts(start, '\n'), { input: new TextEncoder().encode(script) }),
        );
      },
    },
    confirmStep(trial.id),
  ];
}

function confirmStep(id: string): Step {
  return {
    title: 'Confirm it, once the device can be reached again',
    scripts: [CONFIRM_TRIAL],
    run: ({ look }) => look((commands) => confirmTrial(commands, id)),
  };
}
