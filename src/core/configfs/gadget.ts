/**
 * What is written in a configfs folder, by path, in the order of writing. A list has spaces between
 * its items, bytes are in hex, a link's value is its target, and a folder's value is empty.
 */
export type Values = ReadonlyMap<string, string>;

export interface GadgetFunction {
  /** The name of the function's folder, such as `acm.GS0`. */
  readonly name: string;
  /** A link's target is a path from the function's folder, as the keys are. */
  readonly values: Values;
  /** For `ffs`: `mount`, and either `program` or both `descriptors` and `strings`. */
  readonly daemon?: Values | undefined;
}

export interface GadgetConfiguration {
  /** The name of the configuration's folder, such as `c.1`. */
  readonly name: string;
  /** `MaxPower`, `bmAttributes` and `strings/0x409/configuration`. */
  readonly values: Values;
  /** The names of its functions, in the order of their interfaces. */
  readonly functions: readonly string[];
}

export interface Gadget {
  readonly name: string;
  /** The controller to bind to. Empty means the device's first. */
  readonly udc: string;
  /** The version of Linux that it is checked against, such as `5.10`. Empty means the newest. */
  readonly kernel: string;
  /** How many endpoints the controller has each way, besides the control one. Empty means 15. */
  readonly endpoints: string;
  /** Such as `idVendor`, `strings/0x409/product`, `os_desc/use` and `webusb/landingPage`. */
  readonly values: Values;
  readonly functions: readonly GadgetFunction[];
  readonly configurations: readonly GadgetConfiguration[];
  /** The comments of the file that it came from, by the place that they stand before. */
  readonly comments?: Values | undefined;
}

/** `acm` of `acm.GS0`. */
export function typeOf(functionName: string): string {
  return functionName.split('.', 1)[0] ?? '';
}

/** `GS0` of `acm.GS0`. */
export function instanceOf(functionName: string): string {
  return functionName.slice(typeOf(functionName).length + 1);
}

export const FIRST_CONFIGURATION = 'c.1';

export const EMPTY_GADGET: Gadget = {
  name: 'g1',
  udc: '',
  kernel: '',
  endpoints: '',
  values: new Map(),
  functions: [],
  configurations: [{ name: FIRST_CONFIGURATION, values: new Map(), functions: [] }],
};

/** A place is a path from the gadget's folder. It ties a diagnostic to a field and to a line. */
export const places = {
  function: (name: string, path = ''): string => `functions/${name}${path && `/${path}`}`,
  configuration: (name: string, path = ''): string => `configs/${name}${path && `/${path}`}`,
  /** A FunctionFS daemon's settings have places too, although they are not in configfs. */
  daemon: (name: string, key = ''): string => `functionfs/${name}${key && `/${key}`}`,
} as const;

export function sameValues(a: Values | undefined, b: Values | undefined): boolean {
  return (
    (a?.size ?? 0) === (b?.size ?? 0) &&
    [...(a ?? [])].every(([path, value]) => b?.get(path) === value)
  );
}
