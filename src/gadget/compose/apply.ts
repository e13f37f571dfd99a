// Puts a gadget on the connected device, on trial.
import { checkGadget } from '../../configfs/check.ts';
import { inTurn, renameFunction } from '../../configfs/edit.ts';
import { type Gadget, typeOf } from '../../configfs/gadget.ts';
import { parsePresent, type PresentGadget, READ_PRESENT } from '../../configfs/present.ts';
import { droppedFunctions, heirs, isSameFunction } from '../../configfs/script/change.ts';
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
import { rowOf } from '../../configfs/table.ts';
import { impossible, type Job, type Plan, type Step } from '../../device/index.ts';
import { pause } from '../../platform/waiting.ts';
import type { DeviceFacts } from '../../sailfish/device-facts.ts';
import type { Commands } from '../../shell/commands.ts';

const POLL_MS = 400;
const OUTCOME = 'The device has the new gadget';

export async function readTrial(commands: Commands): Promise<TrialState | undefined> {
  return parseTrial(await commands.read(READ_TRIAL));
}

/** Why the gadget is not in place, or nothing. */
export function trialProblem({ status, errors }: TrialState): string | undefined {
  const why = errors && `\n${errors}`;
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
      const present = parsePresent(await commands.read(READ_PRESENT));
      if (present.controllers.length === 0)
        return impossible('The device has no USB device controller, so it can have no gadget.');
      const old =
        present.gadgets.find(
          ({ boundTo }) => boundTo !== '' && (!draft.udc || boundTo === draft.udc),
        ) ?? present.gadgets.find(({ gadget }) => gadget.name === draft.name);
      const renames = old ? heirs(old.gadget, draft) : new Map<string, string>();
      const named = inTurn(...[...renames].map(([from, to]) => renameFunction(from, to)))(draft);
      const gadget = settled({
        ...named,
        name: old?.gadget.name ?? draft.name,
        kernel: present.kernel,
      });
      const trial = { id: newId(), gadget, old, seconds, user: facts.user };
      const findings = checkGadget({ ...named, kernel: present.kernel });
      const messages = (isWanted: (finding: (typeof findings)[number]) => boolean): string[] =>
        findings.filter(isWanted).map(({ message }) => message);
      return {
        obstacles: [
          ...messages(({ severity }) => severity === 'error'),
          ...(old ? foreignDaemons(old, gadget) : []),
        ],
        warnings: [
          ...warnings(trial, facts),
          ...messages(({ code }) => ['too-new', 'needs-program', 'runs-program'].includes(code)),
        ],
        items: items(trial, renames),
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
      scripts: [start],
      input: script,
      asRoot: true,
      async run({ look, use }) {
        if ((await look(readTrial))?.id === trial.id) return;
        await use((commands) => commands.check(start, { input: new TextEncoder().encode(script) }));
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

/** A program that something else started could not be started again by a rollback. */
function foreignDaemons({ gadget: old }: PresentGadget, gadget: Gadget): string[] {
  return old.functions
    .filter(({ daemon }) => daemon?.size === 1)
    .filter((fn) =>
      gadget.functions.some((other) => other.name === fn.name && !isSameFunction(fn, other)),
    )
    .map(
      ({ name, daemon }) =>
        `A running program serves ${name}. Give the function another name, or keep it with only its mount, ${daemon?.get('mount') ?? ''}.`,
    );
}

function warnings({ gadget, old, seconds }: Trial, facts: DeviceFacts): string[] {
  const linked = (each: Gadget): string[] =>
    each.configurations.flatMap(({ functions }) => functions);
  const lost = old?.boundTo
    ? linked(old.gadget).filter((name) => !linked(gadget).includes(name))
    : [];
  const links = lost.filter(
    (name) => rowOf(name)?.group === (facts.sshAddress ? 'Network' : 'Serial'),
  );
  const identity = (each: Gadget): string =>
    ['idVendor', 'idProduct', 'strings/0x409/serialnumber']
      .map((path) => each.values.get(path))
      .join();
  const isMoved =
    old &&
    linked(old.gadget).some(
      (name, at) => rowOf(name)?.group === 'Serial' && linked(gadget)[at] !== name,
    );
  const isStranger = old?.boundTo && (identity(old.gadget) !== identity(gadget) || isMoved);
  return [
    `This cuts any connection over the cable. The device goes back to what it had unless Laituri reaches it again within ${seconds} seconds, so log in at once if it asks.`,
    links.length > 0 &&
      `The new gadget has no ${[...new Set(links)].join(' or ')}. If this connection runs over that, the change will be undone.`,
    isStranger &&
      'The browser will take it for another port. If Laituri does not reconnect, choose “Use another connection”, and then “Keep it” on the workbench’s device page.',
    gadget.functions.some(({ name }) => typeOf(name) === 'obex') &&
      'With obex, Linux keeps the whole gadget from the host until a program opens its tty.',
    facts.tools.has('usb_moded') &&
      'usb-moded manages this port, and will replace the gadget when the mode changes or the cable is plugged in.',
    old?.leftOut.length &&
      `Laituri does not know ${old.leftOut.slice(0, 3).join(', ')}${old.leftOut.length > 3 ? ' and more' : ''}. A function that is made again loses such settings.`,
  ].filter((warning) => typeof warning === 'string' && warning !== '') as string[];
}

function items(
  { gadget, old }: Trial,
  renames: ReadonlyMap<string, string>,
): NonNullable<Plan['items']> {
  const present = gadget.functions.map((fn) => {
    const before = old?.gadget.functions.find(({ name }) => name === fn.name);
    const [draftName] = [...renames].find(([, to]) => to === fn.name) ?? [];
    const state = before ? (isSameFunction(before, fn) ? 'stays' : 'changes') : 'is new';
    return { name: fn.name, detail: draftName ? `${state}, and stands for ${draftName}` : state };
  });
  const gone = old
    ? droppedFunctions(old.gadget, gadget).map((name) => ({ name, detail: 'goes' }))
    : [];
  return [
    {
      name: `Gadget ${gadget.name}`,
      detail: `${old ? 'is changed in place' : 'is new'}, until the next boot`,
    },
    ...present,
    ...gone,
  ];
}
