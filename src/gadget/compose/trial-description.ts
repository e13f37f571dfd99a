// What the user is told before a gadget is applied.
import type { Finding } from '../../configfs/checks/finding.ts';
import { type Gadget, typeOf } from '../../configfs/gadget.ts';
import type { PresentGadget } from '../../configfs/present.ts';
import { droppedFunctions, type Fitted, isSameFunction } from '../../configfs/script/change.ts';
import type { Trial } from '../../configfs/script/trial.ts';
import { rowOf } from '../../configfs/table.ts';
import { ENGLISH } from '../../configfs/table/device.ts';
import type { Plan } from '../../device/index.ts';
import type { DeviceFacts } from '../../sailfish/device-facts.ts';
import { shownName, shownPassage } from '../shown-text.ts';

/** The checks that matter now. The rest are about hosts, and have been shown in the form. */
const REPEATED_CODES = ['too-new', 'needs-program', 'runs-program'];

export function describeTrial(
  trial: Trial,
  fitted: Fitted,
  findings: readonly Finding[],
  facts: DeviceFacts,
): Pick<Plan, 'obstacles' | 'warnings' | 'items'> {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const repeated = findings.filter(({ code }) => REPEATED_CODES.includes(code));
  return {
    obstacles: [
      ...errors.map(({ message }) => message),
      ...(trial.old ? foreignDaemons(trial.old, trial.gadget) : []),
    ].map(shownPassage),
    warnings: [...warnings(trial, fitted, facts), ...repeated.map(({ message }) => message)].map(
      shownPassage,
    ),
    items: items(trial, fitted.renames).map(({ name, detail }) => ({
      name: shownName(name),
      detail,
    })),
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

function warnings(
  { gadget, old, seconds }: Trial,
  { overruled }: Fitted,
  facts: DeviceFacts,
): string[] {
  const linked = (each: Gadget): string[] =>
    each.configurations.flatMap(({ functions }) => functions);
  const lost = old?.boundTo
    ? linked(old.gadget).filter((name) => !linked(gadget).includes(name))
    : [];
  const links = lost.filter(
    (name) => rowOf(name)?.group === (facts.sshAddress ? 'Network' : 'Serial'),
  );
  const identity = (each: Gadget): string =>
    ['idVendor', 'idProduct', `${ENGLISH}/serialnumber`]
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
      'The browser will take it for another port. If Laituri does not reconnect, choose “Use another connection” and then “Keep it”.',
    gadget.functions.some(({ name }) => typeOf(name) === 'obex') &&
      'With obex, Linux keeps the whole gadget from the host until a program opens its tty.',
    overruled.length > 0 &&
      `The network interface exists already, so ${overruled.join(' and ')} cannot change now.`,
    facts.tools.has('usb_moded') &&
      'usb-moded manages this port, and will replace the gadget when the mode changes or the cable is plugged in.',
    old?.leftOut.length &&
      `Laituri does not know ${old.leftOut.slice(0, 3).join(', ')}${old.leftOut.length > 3 ? ' and more' : ''}. A function that is made again loses such settings.`,
  ].filter((warning): warning is string => typeof warning === 'string' && warning !== '');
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
