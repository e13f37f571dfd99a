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
import type { FunctionRef } from './result.ts';
import type { HostFunction, HostView } from './host-view.ts';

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
export type Presence = 'present' | 'possible' | 'unlinked' | 'elsewhere' | 'unseen' | 'absent';

/** A gadget function, with what its test needs to know. */
export interface TestedFunction extends FunctionRef {
  readonly presence: Presence;
  /** Its index among the functions of its type, from 0. */
  readonly ordinal: number;
  /** Its index within its family, from 0, which is the usual number of its device node. */
  readonly nodeIndex: number;
  /** This and `endpoints` come from the descriptors. */
  readonly classAlias?: string | undefined;
  readonly endpoints?: HostFunction['endpoints'] | undefined;
  /** An attribute's value, exactly as the device gave it. `undefined` without a shell. */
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
  readonly hostFunctionCount: number;
  /** Its own functions, and then an `absent` one for each type that it does not have. */
  readonly functions: readonly TestedFunction[];
}

interface UsbSide {
  readonly vendorId: number;
  readonly productId: number;
  readonly productName: string | null;
  readonly serialNumber: string | null;
}

type Found = Omit<TestedFunction, 'ordinal' | 'nodeIndex'>;

const VENDOR_TYPES = ['gser', 'Loopback', 'SourceSink'];
const NO_VALUE = (): undefined => undefined;

/** The gadget in configfs that matches the USB device, or the first one if no device is chosen. */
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
  hostView: HostView | undefined,
  present: PresentGadget | undefined,
): Target {
  const side = usb ?? (present && usbSideOf(present));
  const found = present
    ? fromConfigfs(present, hostView)
    : (hostView?.functions ?? []).flatMap(fromDescriptors);
  const others = FUNCTION_TYPES.filter((type) => !found.some((each) => each.type === type)).map(
    (type): Found => ({ type, presence: 'absent', value: NO_VALUE }),
  );
  const functions = [...found, ...others].map((each, at): TestedFunction => {
    const family = FAMILIES.find((types) => types.includes(each.type)) ?? [each.type];
    const before = found.slice(0, at);
    return {
      ...each,
      ordinal: before.filter(({ type }) => type === each.type).length,
      nodeIndex: before.filter(({ type }) => family.includes(type)).length,
    };
  });
  return {
    identity: side ? identityOf(side) : '',
    ids: side && { vendorId: side.vendorId, productId: side.productId },
    product: shownName(side?.productName?.trim() ?? ''),
    folder: present && shownName(present.gadget.name),
    kernel: present?.gadget.kernel,
    configurationValue: hostView?.configurationValue,
    hostFunctionCount: hostView?.functions.length ?? 0,
    functions,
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
export function labelOf({ type, name, interfaceNumber }: FunctionRef): string {
  return name ?? (interfaceNumber === undefined ? type : `${type}, interface ${interfaceNumber}`);
}

export function isAlone({ functions }: Target, { type }: FunctionRef): boolean {
  return functions.filter((each) => each.type === type).length === 1;
}

/** FunctionFS can look like anything, so it is offered only where nothing else fits. */
function fromDescriptors({ types, interfaces, ...seen }: HostFunction): Found[] {
  const likely = types.filter((type, at) => at === 0 || type !== 'ffs');
  const presence = likely.length > 1 ? 'possible' : 'present';
  return likely.map((type) => ({
    type,
    presence,
    interfaceNumber: interfaces[0],
    ...seen,
    value: NO_VALUE,
  }));
}

function fromConfigfs(
  { gadget, readOnly }: PresentGadget,
  hostView: HostView | undefined,
): Found[] {
  const linked = gadget.configurations.flatMap(({ functions }) => functions);
  const inUse = hostView
    ? (gadget.configurations.find(
        ({ name }) => Number(instanceOf(name)) === hostView.configurationValue,
      )?.functions ?? [])
    : linked;
  const shown = pairUp(inUse, hostView?.functions ?? []);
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
          presence: inUse.includes(name) ? (hostView && !seen ? 'unseen' : 'present') : unused,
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
  shown: readonly HostFunction[],
): Map<string, HostFunction> {
  const isOpen = (name: string): boolean => typeOf(name) === 'ffs' || !isFunctionType(typeOf(name));
  const split = names.map(isOpen).lastIndexOf(true) + 1 || names.length;
  const pairs = new Map<string, HostFunction>();
  const take = (wanted: readonly string[], offered: readonly HostFunction[]): HostFunction[] => {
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

/**
 * Interface names are not trusted: gser keeps the string id that its first gadget gave it, and a
 * Loopback in a later gadget may get that id.
 */
function couldBe({ types, classAlias }: HostFunction, type: string): boolean {
  const isVendors = classAlias === 'icFFisc00ip00' && VENDOR_TYPES.includes(type);
  return isVendors || types.some((each) => each === type);
}
