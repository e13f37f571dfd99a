// Joins what the host sees of a gadget with what the device's configfs says of it.
import { type GadgetFunction, instanceOf, typeOf } from '../../../core/configfs/gadget.ts';
import type { PresentGadget } from '../../../core/configfs/present.ts';
import { valueOf } from '../../../core/configfs/table.ts';
import { hashText } from '../../../core/text/hash.ts';
import { formatIds } from '../../../core/usb/descriptors.ts';
import {
  FUNCTION_TYPES,
  type FunctionType,
  isFunctionType,
} from '../../../core/usb/function-types.ts';
import { shownName } from '../shown-text.ts';
import type { FunctionMark } from './result.ts';
import type { ShownFunction, Survey } from './survey.ts';

/** Functions of one family share the numbers of their nodes. */
const FAMILIES: readonly (readonly FunctionType[])[] = [
  ['acm', 'gser', 'obex'],
  ['ecm', 'geth', 'eem', 'ncm', 'rndis'],
];

/**
 * `present`: as far as is known, the host has it. `possible`: its descriptors fit others too.
 * `unlinked`: in no configuration. `elsewhere`: in one that is not in use. `unseen`: configfs has it
 * and the host does not. `absent`: nothing says that the gadget has it.
 */
export type Standing = 'present' | 'possible' | 'unlinked' | 'elsewhere' | 'unseen' | 'absent';

/** One function, as something to test. */
export interface Subject extends FunctionMark {
  readonly standing: Standing;
  /** Among those of its type, from 0. */
  readonly ordinal: number;
  /** Among those of its family, from 0. */
  readonly place: number;
  /** Both are as the host sees them. */
  readonly classAlias?: string | undefined;
  readonly endpoints?: ShownFunction['endpoints'] | undefined;
  /** An attribute's value, exactly as the device gave it. Nothing without a shell. */
  readonly value: (path: string) => string | undefined;
  /** Where an `ffs` is mounted. */
  readonly mount?: string | undefined;
}

/** The gadget that is tested. Its names, and its functions', have passed `shownName`. */
export interface Target {
  /** Its ids and serial number. Empty while no gadget is known. */
  readonly identity: string;
  readonly ids: { readonly vendorId: number; readonly productId: number } | undefined;
  readonly product: string;
  /** Its folder in configfs and its kernel's version, where a shell tells them. */
  readonly folder: string | undefined;
  readonly kernel: string | undefined;
  readonly configurationValue: number | undefined;
  /** How many functions the host sees. */
  readonly shownFunctions: number;
  /** Its own, and then one for each type that it does not have. */
  readonly subjects: readonly Subject[];
}

interface UsbSide {
  readonly vendorId: number;
  readonly productId: number;
  readonly productName: string | null;
  readonly serialNumber: string | null;
}

type Found = Omit<Subject, 'ordinal' | 'place'>;

const VENDOR_TYPES = ['gser', 'Loopback', 'SourceSink'];
const NO_VALUE = (): undefined => undefined;

/** The shell's gadget that is this USB device. With no USB device, its first. */
export function findGadget(
  gadgets: readonly PresentGadget[],
  usb: UsbSide | undefined,
): PresentGadget | undefined {
  return gadgets.find(
    (each) => !usb || (each.boundTo !== '' && identityOf(usbSideOf(each)) === identityOf(usb)),
  );
}

export function describeTarget(
  usb: UsbSide | undefined,
  survey: Survey | undefined,
  present: PresentGadget | undefined,
): Target {
  const side = usb ?? (present && usbSideOf(present));
  const found = present
    ? fromConfigfs(present, survey)
    : (survey?.functions ?? []).flatMap(fromDescriptors);
  const others = FUNCTION_TYPES.filter((type) => !found.some((each) => each.type === type)).map(
    (type): Found => ({ type, standing: 'absent', value: NO_VALUE }),
  );
  const subjects = [...found, ...others].map((each, at): Subject => {
    const family = FAMILIES.find((types) => types.includes(each.type)) ?? [each.type];
    const before = found.slice(0, at);
    return {
      ...each,
      ordinal: before.filter(({ type }) => type === each.type).length,
      place: before.filter(({ type }) => family.includes(type)).length,
    };
  });
  return {
    identity: side ? identityOf(side) : '',
    ids: side && { vendorId: side.vendorId, productId: side.productId },
    product: shownName(side?.productName?.trim() ?? ''),
    folder: present && shownName(present.gadget.name),
    kernel: present?.gadget.kernel,
    configurationValue: survey?.configurationValue,
    shownFunctions: survey?.functions.length ?? 0,
    subjects,
  };
}

export function identityOf({ vendorId, productId, serialNumber }: UsbSide): string {
  return `${formatIds(vendorId, productId)} ${shownName(serialNumber?.trim() ?? '')}`.trim();
}

export function usbSideOf({ gadget: { values } }: PresentGadget): UsbSide {
  const text = (name: string): string | null =>
    [...values].find(([path]) => path.startsWith('strings/') && path.endsWith(`/${name}`))?.[1] ??
    null;
  return {
    vendorId: Number(values.get('idVendor')) || 0,
    productId: Number(values.get('idProduct')) || 0,
    productName: text('product'),
    serialNumber: text('serialnumber'),
  };
}

/** `acm.GS0`, or else `acm, interface 0`. */
export function labelOf({ type, name, interfaceNumber }: FunctionMark): string {
  return name ?? (interfaceNumber === undefined ? type : `${type}, interface ${interfaceNumber}`);
}

export function isAlone({ subjects }: Target, { type }: FunctionMark): boolean {
  return subjects.filter((each) => each.type === type).length === 1;
}

/** FunctionFS can look like anything, so it is offered only where nothing else fits. */
function fromDescriptors({ types, interfaces, ...seen }: ShownFunction): Found[] {
  const likely = types.filter((type, at) => at === 0 || type !== 'ffs');
  const standing = likely.length > 1 ? 'possible' : 'present';
  return likely.map((type) => ({
    type,
    standing,
    interfaceNumber: interfaces[0],
    ...seen,
    value: NO_VALUE,
  }));
}

function fromConfigfs({ gadget, readOnly }: PresentGadget, survey: Survey | undefined): Found[] {
  const linked = gadget.configurations.flatMap(({ functions }) => functions);
  const inUse = survey
    ? (gadget.configurations.find(
        ({ name }) => Number(instanceOf(name)) === survey.configurationValue,
      )?.functions ?? [])
    : linked;
  const shown = pairUp(inUse, survey?.functions ?? []);
  const rank = ({ name }: GadgetFunction): number =>
    inUse.includes(name) ? inUse.indexOf(name) : inUse.length;
  return [...gadget.functions]
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((fn): Found[] => {
      const [{ name }, type, seen] = [fn, typeOf(fn.name), shown.get(fn.name)];
      if (!isFunctionType(type)) return [];
      const mount = fn.daemon?.get('mount');
      const unused = linked.includes(name) ? 'elsewhere' : 'unlinked';
      return [
        {
          type,
          name: shownName(name),
          standing: inUse.includes(name) ? (survey && !seen ? 'unseen' : 'present') : unused,
          interfaceNumber: seen?.interfaces[0],
          classAlias: seen?.classAlias,
          endpoints: seen?.endpoints,
          settings: hashText(JSON.stringify([linked.includes(name), ...fn.values])).toString(36),
          value: (path) => readOnly.get(name)?.get(path) ?? valueOf(fn, path),
          mount: mount && shownName(mount),
        },
      ];
    });
}

/**
 * Functions come in the order of their interfaces. FunctionFS, or a vendor's function, may have any
 * number of any kind, so those after the last such are counted from the end.
 */
function pairUp(
  names: readonly string[],
  shown: readonly ShownFunction[],
): Map<string, ShownFunction> {
  const isOpen = (name: string): boolean => typeOf(name) === 'ffs' || !isFunctionType(typeOf(name));
  const split = names.map(isOpen).lastIndexOf(true) + 1 || names.length;
  const pairs = new Map<string, ShownFunction>();
  const take = (wanted: readonly string[], offered: readonly ShownFunction[]): ShownFunction[] => {
    let left = [...offered];
    for (const name of wanted) {
      const at = left.findIndex((each) => isOpen(name) || couldBe(each, typeOf(name)));
      const found = left[at];
      if (found) pairs.set(name, found);
      left = left.slice(at + 1);
    }
    return left;
  };
  const front = take(names.slice(split).reverse(), [...shown].reverse()).reverse();
  take(names.slice(0, split), front);
  return pairs;
}

/** Not by its name: gser keeps the string id of its first gadget, which Loopback may get in a later one. */
function couldBe({ types, classAlias }: ShownFunction, type: string): boolean {
  const isVendors = classAlias === 'icFFisc00ip00' && VENDOR_TYPES.includes(type);
  return isVendors || types.some((each) => each === type);
}
