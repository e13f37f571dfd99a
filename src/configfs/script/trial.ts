// A gadget on trial: the device brings the old one back by itself, unless the new one is confirmed.
import { type Script, sh } from '../../text/shell-quote.ts';
import { EMPTY_GADGET, type Gadget } from '../gadget.ts';
import { STATE_FOLDER } from '../listing.ts';
import type { PresentGadget } from '../present.ts';
import { changeSteps, droppedFunctions } from './change.ts';
import RUNTIME from './runtime.sh?raw';
import { shellFunction } from './steps.ts';
import TRIAL from './trial.sh?raw';

const FOLDER = `${STATE_FOLDER}/trial`;

export interface Trial {
  /** Tells this trial from an earlier one. */
  readonly id: string;
  /** It has the name of `old`, if there is one. */
  readonly gadget: Gadget;
  readonly old: PresentGadget | undefined;
  readonly seconds: number;
  /** Who may confirm, so that no password is needed against the clock. */
  readonly user: string;
}

const STATUSES = ['starting', 'waiting', 'kept', 'restored', 'failed', 'broken'] as const;

export interface TrialState {
  readonly id: string;
  /** `restored`: nobody confirmed. `failed`: the kernel refused. `broken`: so it did the old one too. */
  readonly status: (typeof STATUSES)[number];
  readonly errors: string;
}

export function trialScript({ gadget, old, seconds }: Trial): string {
  const from = old?.gadget ?? { ...EMPTY_GADGET, configurations: [] };
  const drop = (names: readonly string[]): Script[] =>
    names.map((name) => sh`drop_function ${name}`);
  const back = old
    ? [
        ...changeSteps(gadget, from, old),
        old.boundTo ? [sh`udc=${old.boundTo}`, sh`bind_gadget`] : [],
      ]
    : [[sh`drop_gadget`]];
  return [
    sh`name=${gadget.name} udc=${gadget.udc || (old?.boundTo ?? '')} seconds=${seconds} state=${STATE_FOLDER} trial=${FOLDER}`
      .text,
    shellFunction('new_gadget', ...changeSteps(from, gadget), [sh`bind_gadget`]),
    shellFunction('old_gadget', ...back),
    shellFunction('drop_old', drop(droppedFunctions(from, gadget))),
    shellFunction('drop_new', old ? drop(droppedFunctions(gadget, from)) : [sh`drop_gadget`]),
    RUNTIME + TRIAL,
  ].join('\n\n');
}

/**
 * Lines for one shell, which is given the script on its standard input. Under systemd the script gets
 * a unit, or it would end with the login that the change cuts.
 */
export function startTrial({ id, user }: Trial): Script[] {
  return [
    sh`umask 022`,
    sh`! grep -qsE 'starting|waiting' ${FOLDER}/status || { echo 'Another gadget is still on trial.'; exit 1; }`,
    sh`rm -rf ${FOLDER} && mkdir -p ${FOLDER}/answer && cd ${FOLDER} && chown -- ${user} answer && cat >script || exit`,
    sh`echo ${id} >id; echo starting >status`,
    sh`[ -d /run/systemd/system ] && systemd-run --quiet -p KillMode=process /bin/sh ${FOLDER}/script && exit`,
    sh`trap '' HUP; $(command -v setsid) sh ${FOLDER}/script </dev/null >/dev/null 2>&1 &`,
  ];
}

export const READ_TRIAL = sh`cd ${FOLDER} 2>/dev/null && cat id status errors 2>/dev/null; true`;

/** It is too late once the device has decided, which `READ_TRIAL` then tells. */
export const CONFIRM_TRIAL = sh`mkdir ${FOLDER}/answer/decided`;

export function parseTrial(text: string): TrialState | undefined {
  const [id = '', word, ...errors] = text.split('\n');
  const status = STATUSES.find((each) => each === word);
  return status && { id, status, errors: errors.join('\n').trim() };
}
