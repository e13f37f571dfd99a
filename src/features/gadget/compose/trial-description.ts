// What the user is told before a gadget is applied.
import type { GadgetDiagnostic } from '../../../core/configfs/checks/diagnostic.ts';
import { isWithin } from '../../../core/configfs/folders.ts';
import { type Gadget, places, typeOf } from '../../../core/configfs/gadget.ts';
import type { PresentGadget } from '../../../core/configfs/present.ts';
import {
  droppedFunctions,
  isSameFunction,
  SIGNATURE,
} from '../../../core/configfs/script/change.ts';
import {
  type Fitted,
  hasForeignDaemon,
  linkedFunctions,
} from '../../../core/configfs/script/fit.ts';
import { lengthensSignature, type Trial } from '../../../core/configfs/script/trial.ts';
import { rowOf } from '../../../core/configfs/table.ts';
import { ENGLISH } from '../../../core/configfs/table/device.ts';
import type { Plan } from '../../device/index.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { counted } from '../../../core/text/format.ts';
import { shownName, shownPassage } from '../shown-text.ts';

/** The codes that the plan repeats. The rest are about hosts, and the form has shown them. */
const REPEATED_CODES = ['too-new', 'needs-program', 'runs-program'];

/** Vendors' kernels have network and serial functions of their own, such as gsi.rndis, rndis_bam.rndis and cser.dun.0. */
const VENDOR_LINKS = { Network: /rndis|ecm|ncm|eem/, Serial: /^[cv]ser\./ };

function isIn(group: keyof typeof VENDOR_LINKS, name: string): boolean {
  const row = rowOf(name);
  return row ? row.group === group : VENDOR_LINKS[group].test(name);
}

export function describeTrial(
  trial: Trial,
  fitted: Fitted,
  diagnostics: readonly GadgetDiagnostic[],
  facts: DeviceFacts,
): Pick<Plan, 'obstacles' | 'warnings' | 'items'> {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  // The script does nothing to a function that stays as it is.
  const untouched = trial.gadget.functions
    .filter((fn) => trial.old?.gadget.functions.some((old) => isSameFunction(old, fn)))
    .flatMap(({ name }) => [places.function(name), places.daemon(name)]);
  const repeated = diagnostics.filter(
    ({ code, path }) =>
      REPEATED_CODES.includes(code) && !untouched.some((folder) => isWithin(path, folder)),
  );
  return {
    obstacles: [
      ...errors.map(({ message }) => message),
      ...(trial.old ? foreignDaemons(trial.old, trial.gadget) : []),
      ...(facts.tools.has('usb_moded') ? otherConfigurations(trial) : []),
    ].map(shownPassage),
    warnings: [...warnings(trial, fitted, facts), ...repeated.map(({ message }) => message)].map(
      shownPassage,
    ),
    items: items(trial, fitted).map(({ name, detail }) => ({
      name: shownName(name),
      detail,
    })),
  };
}

/** A program that something else started could not be started again by a rollback. */
function foreignDaemons({ gadget: old }: PresentGadget, gadget: Gadget): string[] {
  return old.functions
    .filter(hasForeignDaemon)
    .filter((fn) =>
      gadget.functions.some((other) => other.name === fn.name && !isSameFunction(fn, other)),
    )
    .map(
      ({ name, daemon }) =>
        `A running program serves ${name}. Give the function another name, or keep it with only its mount, ${daemon?.get('mount') ?? ''}.`,
    );
}

/** usb-moded relinks one configuration. Another would be offered in every mode, charging included. */
function otherConfigurations({ gadget, old }: Trial): string[] {
  const count = old?.gadget.configurations.length || 1;
  return gadget.configurations.length === count
    ? []
    : [
        `usb-moded’s gadget must keep its ${counted(count, 'configuration')}, and the draft has ${gadget.configurations.length}.`,
      ];
}

function warnings(trial: Trial, { overruled }: Fitted, facts: DeviceFacts): string[] {
  const { gadget, old, seconds } = trial;
  const fixed = overruled.filter((place) => place !== SIGNATURE);
  const lost = old?.boundTo
    ? linkedFunctions(old.gadget).filter((name) => !linkedFunctions(gadget).includes(name))
    : [];
  const links = lost.filter((name) => isIn(facts.sshAddress ? 'Network' : 'Serial', name));
  const identity = (each: Gadget): string =>
    ['idVendor', 'idProduct', `${ENGLISH}/serialnumber`]
      .map((path) => each.values.get(path))
      .join();
  const isMoved =
    old &&
    linkedFunctions(old.gadget).some(
      (name, at) => isIn('Serial', name) && linkedFunctions(gadget)[at] !== name,
    );
  const isNewPort = old?.boundTo && (identity(old.gadget) !== identity(gadget) || isMoved);
  return [
    `This cuts any connection over the cable. The device goes back to what it had unless Laituri reaches it again within ${seconds} seconds, so log in at once if it asks.`,
    links.length > 0 &&
      `The new gadget has no ${[...new Set(links)].join(' or ')}. If this connection runs over that, the change will be undone.`,
    isNewPort &&
      'The browser will take it for another port. If Laituri does not reconnect, choose “Use another connection” and then “Keep it”.',
    gadget.functions.some(({ name }) => typeOf(name) === 'obex') &&
      'With obex, Linux keeps the whole gadget from the host until a program opens its tty.',
    fixed.length > 0 &&
      `The network interface exists already, so ${fixed.join(' and ')} cannot change now.`,
    overruled.includes(SIGNATURE) &&
      'Linux cannot shorten the signature of the Microsoft OS descriptors, so the old one stays.',
    lengthensSignature(trial) &&
      'Linux cannot take back the new signature of the Microsoft OS descriptors. It stays if the change is not confirmed.',
    facts.tools.has('usb_moded') &&
      'usb-moded manages this port. Its functions stay, and it links them again when the mode changes or the cable is plugged in. It sets only the ids then, so the draft’s strings and other settings last until the next boot.',
    old?.leftOut.length &&
      `Laituri does not know ${old.leftOut.slice(0, 3).join(', ')}${old.leftOut.length > 3 ? ' and more' : ''}. A function that changes loses such settings, unless the change is undone.`,
  ].filter((warning): warning is string => typeof warning === 'string' && warning !== '');
}

function items({ gadget, old }: Trial, { renames, spared }: Fitted): NonNullable<Plan['items']> {
  const drafted = gadget.functions.filter(({ name }) => !spared.includes(name));
  const present = drafted.map((fn) => {
    const before = old?.gadget.functions.find(({ name }) => name === fn.name);
    const [draftName] = [...renames].find(([, to]) => to === fn.name) ?? [];
    const state = before ? (isSameFunction(before, fn) ? 'stays' : 'changes') : 'is new';
    return { name: fn.name, detail: draftName ? `${state}, and stands for ${draftName}` : state };
  });
  const unlinked = spared
    .filter((name) => old && linkedFunctions(old.gadget).includes(name))
    .map((name) => ({ name, detail: 'is unlinked, and stays for usb-moded' }));
  const gone = (old ? droppedFunctions(old.gadget, gadget) : []).map((name) => ({
    name,
    detail: isIn('Serial', name) ? 'goes, or is only unlinked if a login has its port' : 'goes',
  }));
  return [
    {
      name: `Gadget ${gadget.name}`,
      detail: `${old ? 'is changed in place' : 'is new'}, until the next boot`,
    },
    ...present,
    ...unlinked,
    ...gone,
  ];
}
