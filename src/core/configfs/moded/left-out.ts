// Lists the settings of a gadget that a usb-moded mode leaves out.
import { pathIn } from '../folders.ts';
import { type Gadget, type GadgetFunction, typeOf, type Values } from '../gadget.ts';
import { settledValues, withoutImplied } from '../settled.ts';
import { partsOf, rowOf } from '../table.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from '../table/device.ts';
import type { Part } from '../table/types.ts';

const IDS = ['idVendor', 'idProduct'];

export function leftOutOfMode(gadget: Gadget, linked: readonly GadgetFunction[]): string[] {
  const shared = [
    ...pathsSet('', GADGET_PARTS, gadget.values).filter((path) => !IDS.includes(path)),
    ...gadget.configurations.flatMap(({ name, values }) =>
      pathsSet(name, CONFIGURATION_PARTS, values),
    ),
  ];
  return [
    ...(gadget.udc ? [`The controller “${gadget.udc}” is left out: usb-moded picks its own.`] : []),
    ...shared.map((path) => `“${path}” is left out: every mode has the phone’s own.`),
    ...gadget.functions.flatMap((fn) =>
      linked.includes(fn) ? leftOutOf(fn) : `“${fn.name}” is left out: no configuration has it.`,
    ),
    ...(gadget.comments?.size ? ['The gadget file’s comments are left out.'] : []),
  ];
}

function leftOutOf({ name, values }: GadgetFunction): string[] {
  if (typeOf(name) === 'rndis') {
    return pathsSet(name, partsOf(name), values).map(
      (path) => `“${path}” is left out: the mode has the phone’s own RNDIS function, as it is.`,
    );
  }
  return rowOf(name)?.group === 'Network'
    ? [`“${name}” gets no address: usb-moded knows only the interface of its own RNDIS function.`]
    : [];
}

function pathsSet(owner: string, parts: readonly Part[], values: Values): string[] {
  return [...withoutImplied(settledValues(parts, values)).keys()].map((path) =>
    pathIn(owner, path),
  );
}
