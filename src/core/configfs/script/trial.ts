// A gadget on trial: the device brings the old one back by itself, unless the new one is confirmed.
import { type Script, sh } from '../../text/shell-quote.ts';
import { EMPTY_GADGET, type Gadget } from '../gadget.ts';
import { STATE_FOLDER } from '../listing.ts';
import type { PresentGadget } from '../present.ts';
import { changeSteps, droppedFunctions, SIGNATURE } from './change.ts';
import RUNTIME from './runtime.sh?raw';
import { put, shellFunction } from './steps.ts';
import TRIAL from './trial.sh?raw';

const FOLDER = `${STATE_FOLDER}/trial`;

export interface Trial {
  /** Tells this trial from an earlier one. */
  readonly id: string;
  /** The new gadget. It has the name of `old`, if there is one. */
  readonly gadget: Gadget;
  readonly old: PresentGadget | undefined;
  readonly seconds: number;
  /** The user who may confirm without root, so that no password is needed while the timer runs. */
  readonly user: string;
}

const STATUSES = ['starting', 'waiting', 'kept', 'restored', 'failed', 'broken'] as const;

export interface TrialState {
  readonly id: string;
  /**
   * `restored`: nobody confirmed. `failed`: the kernel refused the new gadget. `broken`: it refused
   * the old one too.
   */
  readonly status: (typeof STATUSES)[number];
  readonly errors: string;
}

/** Whether the trial writes a signature that no rollback can take back. */
export function lengthensSignature({ gadget, old }: Trial): boolean {
  const lengthIn = ({ values }: Gadget): number => values.get(SIGNATURE)?.length ?? 0;
  return old !== undefined && lengthIn(gadget) > lengthIn(old.gadget);
}

/** A signature that cannot be taken back is written only once the kernel has bound all the rest. */
function forwardSteps(trial: Trial, from: Gadget): Script[][] {
  const { gadget } = trial;
  const bind = sh`bind_gadget`;
  if (!lengthensSignature(trial)) return [...changeSteps(from, gadget), [bind]];
  const values = new Map([...gadget.values].filter(([path]) => path !== SIGNATURE));
  return [
    ...changeSteps(from, { ...gadget, values }),
    [bind, sh`unbind_gadget`, put(SIGNATURE, gadget.values.get(SIGNATURE) ?? ''), bind],
  ];
}

export function trialScript(trial: Trial): string {
  const { gadget, old, seconds } = trial;
  const from = old?.gadget ?? { ...EMPTY_GADGET, configurations: [] };
  const drop = (names: readonly string[]): Script[] =>
    names.map((name) => sh`drop_function ${name}`);
  const earlier = from.functions
    .map(({ name }) => name)
    .filter((name) => old?.added.includes(name));
  const added = [...earlier, ...droppedFunctions(gadget, from)];
  const back = old
    ? [
        ...changeSteps(gadget, from, old),
        old.boundTo ? [sh`udc=${old.boundTo}`, sh`bind_gadget`] : [],
      ]
    : [[sh`drop_gadget`]];
  return [
    sh`name=${gadget.name} udc=${gadget.udc || (old?.boundTo ?? '')} seconds=${seconds} state=${STATE_FOLDER} trial=${FOLDER}`
      .text,
    shellFunction('new_gadget', ...forwardSteps(trial, from)),
    shellFunction('old_gadget', ...back),
    shellFunction('drop_old', drop(droppedFunctions(from, gadget)), [
      sh`printf '%s\n' ${added} >"$state/$name.added"`,
    ]),
    shellFunction('drop_new', old ? drop(droppedFunctions(gadget, from)) : [sh`drop_gadget`]),
    RUNTIME + TRIAL,
  ].join('\n\n');
}

/**
 * Lines for one shell, which is given the script on its standard input. Under systemd the script gets
 * a unit or does not start, as logind would kill it with the login that the change cuts. Without,
 * it must not hold the terminal open, which the shell's loop has as descriptor 3.
 */
export function startTrial({ id, user }: Trial): Script[] {
  return [
    sh`umask 022`,
    sh`! grep -qsE 'starting|waiting' ${FOLDER}/status || { echo 'Another gadget is still on trial.'; exit 1; }`,
    sh`rm -rf ${FOLDER} && mkdir -p ${FOLDER}/answer && cd ${FOLDER} && chown -- ${user} answer && cat >script || exit`,
    sh`echo ${id} >id; echo starting >status`,
    sh`[ ! -d /run/systemd/system ] || { systemd-run --quiet -p KillMode=process /bin/sh ${FOLDER}/script && exit; rm id status; exit 1; }`,
    sh`trap '' HUP; $(command -v setsid) sh ${FOLDER}/script </dev/null >/dev/null 2>&1 3>&- &`,
  ];
}

export const READ_TRIAL = sh`cd ${FOLDER} 2>/dev/null && cat id status errors 2>/dev/null; true`;

/** Confirming has no effect once the device has decided. `READ_TRIAL` tells which way it went. */
export const CONFIRM_TRIAL = sh`mkdir ${FOLDER}/answer/decided`;

export function parseTrial(text: string): TrialState | undefined {
  const [id = '', word, ...errors] = text.split('\n');
  const status = STATUSES.find((each) => each === word);
  return status && { id, status, errors: errors.join('\n').trim() };
}
