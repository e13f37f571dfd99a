// Turns one gadget into another in the same folder, leaving alone what they share. A serial port
// that stays keeps its number and its login, and an ffs function its program.
import { type Script, sh } from '../../text/shell-quote.ts';
import { entryAt, isWithin, pathIn } from '../folders.ts';
import { type Gadget, type GadgetFunction, places, sameValues, type Values } from '../gadget.ts';
import type { PresentGadget } from '../present.ts';
import { settled, settledValues } from '../settled.ts';
import { partsOf, rowOf } from '../table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from '../table/device.ts';
import type { Part } from '../table/types.ts';
import { configurationSteps, folderSteps, functionSteps, put } from './steps.ts';

/** The kernel writes a signature over the old one's start, so it can grow but never shrink. */
export const SIGNATURE = 'os_desc/qw_sign';

/** Whether the function has a device name, such as ttyGS0 or usb0, that it would lose if remade. */
export function hasLastingName(functionName: string): boolean {
  const group = rowOf(functionName)?.group;
  return group === 'Serial' || group === 'Network';
}

export function isSameFunction(a: GadgetFunction, b: GadgetFunction): boolean {
  return a.name === b.name && sameValues(a.values, b.values) && sameValues(a.daemon, b.daemon);
}

interface Difference {
  readonly parts: readonly Part[];
  readonly from: Values;
  readonly to: Values;
  /** The folder that the paths start from. */
  readonly base: string;
}

/**
 * Steps that return each value that is no longer set to what was `listed`, or else to its default.
 */
function resets({ parts, from, to, base }: Difference, listed: Values | undefined): Script[] {
  const wanted = settledValues(parts, to);
  return [...settledValues(parts, from)].flatMap(([own, value]) => {
    const [path, entry] = [pathIn(base, own), entryAt(parts, own, value)];
    // The kernel writes an id over the old one's start, so the old one has to be blanked first.
    if (own.endsWith('compatible_id') && wanted.get(own) !== value)
      return sh`put_bytes ${path} '0 0 0 0 0 0 0 0'`;
    if (wanted.has(own) || own === SIGNATURE || entry.is === 'link') return [];
    if (entry.is === 'folder') return sh`empty ${path} 2>/dev/null`;
    const former =
      listed?.get(path) ?? (entry.is === 'attribute' ? entry.attribute.initial : undefined);
    return former === undefined ? [] : sh`reset_to ${path} ${former}`;
  });
}

function writes({ parts, from, to, base }: Difference): Script[] {
  const old = settledValues(parts, from);
  return [...settledValues(parts, to)].flatMap(([own, value]) => {
    const [path, entry] = [pathIn(base, own), entryAt(parts, own, value)];
    if (entry.is === 'link' || old.get(own) === value) return [];
    return value === ''
      ? sh`folder ${path}`
      : put(path, value, entry.is === 'attribute' ? entry.attribute.kind : undefined);
  });
}

/**
 * Steps that recreate a function as the device had it, with any writable values that the table
 * lacks.
 */
function remade(fn: GadgetFunction, { leftOut, listed }: PresentGadget): Script[] {
  const unknown = leftOut.flatMap((path) => {
    const text = isWithin(path, places.function(fn.name)) && listed.get(path);
    return text ? sh`(reset_to ${path} ${text}) 2>/dev/null` : [];
  });
  return [...(fn.daemon?.size ? functionSteps(fn) : folderSteps(fn)), ...unknown];
}

/**
 * Functions that `to` lacks are only unlinked, so that undoing finds them as they were. `undo` is
 * the device's own listing of `to`. With it, the steps work from any state between the two gadgets.
 */
export function changeSteps(fromAny: Gadget, toAny: Gadget, undo?: PresentGadget): Script[][] {
  const [from, to] = [settled(fromAny), settled(toAny)];
  const amendments = (parts: readonly Part[], old: Values, wanted: Values, base = ''): Script[] => {
    const difference = { parts, from: old, to: wanted, base };
    return [...resets(difference, undo?.listed), ...writes(difference)];
  };
  const functions = to.functions.map((fn) => {
    const old = from.functions.find(({ name }) => name === fn.name);
    if (old ? isSameFunction(old, fn) : undo) return [];
    if (old && hasLastingName(fn.name))
      return amendments(partsOf(fn.name), old.values, fn.values, places.function(fn.name));
    const remove = sh`drop_function ${fn.name} || fail ${`The old ${fn.name} could not be removed.`}`;
    return [...(old ? [remove] : []), ...(undo ? remade(fn, undo) : functionSteps(fn))];
  });
  // A host gets the configurations in the order of their creation, so only an unchanged start of
  // the list can stay.
  const parting = from.configurations.findIndex(
    ({ name }, at) => name !== to.configurations[at]?.name,
  );
  const staying = from.configurations.slice(0, parting < 0 ? undefined : parting);
  const configurationResets = staying.flatMap(({ name, values }, at) =>
    resets(
      {
        parts: CONFIGURATION_PARTS,
        from: values,
        to: to.configurations[at]?.values ?? values,
        base: places.configuration(name),
      },
      undo?.listed,
    ),
  );
  return [
    [
      sh`drop_configurations ${staying.map(({ name }) => name)}`,
      ...amendments(GADGET_PARTS, from.values, to.values),
    ],
    ...functions,
    [...configurationResets, ...configurationSteps(to, undo?.linkNames)],
  ];
}

export function droppedFunctions(from: Gadget, to: Gadget): string[] {
  return from.functions
    .map(({ name }) => name)
    .filter((name) => !to.functions.some((fn) => fn.name === name));
}
