/**
 * What is written in a configfs folder, by path, in the order of writing. A list has spaces between
 * its items, bytes are in hex, a link's value is its target, and a folder's value is empty.
 */
export type Values = ReadonlyMap<string, string>;

export interface GadgetFunction {
  /** Its folder, such as `acm.GS0`. */
  readonly name: string;
  /** A link's target is a path from the function's folder, as the keys are. */
  readonly values: Values;
  /** For `ffs`: `mount`, and either `program` or both `descriptors` and `strings`. */
  readonly daemon?: Values | undefined;
}

export interface GadgetConfiguration {
  /** Its folder, such as `c.1`. */
  readonly name: string;
  /** `MaxPower`, `bmAttributes` and `strings/0x409/configuration`. */
  readonly values: Values;
  /** By name, in the order of their interfaces. */
  readonly functions: readonly string[];
}

export interface Gadget {
  readonly name: string;
  /** The controller to bind to. Empty means the device's first. */
  readonly udc: string;
  /** The version of Linux that it is checked against, such as `5.10`. Empty means the newest. */
  readonly kernel: string;
  /** Such as `idVendor`, `strings/0x409/product`, `os_desc/use` and `webusb/landingPage`. */
  readonly values: Values;
  readonly functions: readonly GadgetFunction[];
  readonly configurations: readonly GadgetConfiguration[];
}

/** `acm` of `acm.GS0`. */
export function typeOf(functionName: string): string {
  return functionName.split('.', 1)[0] ?? '';
}

/** `GS0` of `acm.GS0`. */
export function instanceOf(functionName: string): string {
  return functionName.slice(typeOf(functionName).length + 1);
}
