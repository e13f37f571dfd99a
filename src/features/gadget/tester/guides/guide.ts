import { CONFIGFS_ROOT } from '../../../../core/configfs/listing.ts';
import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { formatId } from '../../../../core/usb/descriptors.ts';
import { hexByte } from '../../../../core/text/hex.ts';
import type { TestedFunction, Target } from '../target.ts';

export interface Step {
  readonly side: 'device' | 'host';
  readonly text: string;
  readonly commands: readonly Script[];
  /** The page may run it in the device's shell: it ends by itself, and touches no tty. */
  readonly isRunnable: boolean;
}

/** A test that the user runs by hand. The host's commands are for Linux. */
export interface Guide {
  readonly steps: readonly Step[];
  /** What the user should have seen, as a sentence. */
  readonly passesIf: string;
}

export type GuideBuilder = (fn: TestedFunction, target: Target) => Guide;

export function onHost(text: string, ...commands: Script[]): Step {
  return { side: 'host', text, commands, isRunnable: false };
}

export function onDevice(text: string, ...commands: Script[]): Step {
  return { side: 'device', text, commands, isRunnable: true };
}

/** For a command that waits, or that could meet the shell's own tty. */
export function typedOnDevice(text: string, ...commands: Script[]): Step {
  return { ...onDevice(text, ...commands), isRunnable: false };
}

/**
 * Sets `$usb` to the function's interface in the host's sysfs, under which its driver's nodes are.
 * `usualClass` finds it where its number is not known.
 */
export function findInterface(
  { interfaceNumber }: TestedFunction,
  { ids }: Target,
  usualClass: string,
): Script {
  const device = ids ? `v${formatId(ids.vendorId)}p${formatId(ids.productId)}` : '';
  const face = interfaceNumber === undefined ? usualClass : `in${hexByte(interfaceNumber)}`;
  return sh`usb=$(dirname "$(grep -il ${`usb:${device}.*${face}`} /sys/bus/usb/devices/*/modalias | head -n 1)")`;
}

/** Linux's usual ids stand in for unknown ones. */
export function hexIds({
  ids: { vendorId, productId } = { vendorId: 0x1d6b, productId: 0x0104 },
}: Target): [vendor: string, product: string] {
  return [formatId(vendorId), formatId(productId)];
}

/** Changes to the function's folder on the device. Android's kernels mount configfs elsewhere. */
export function findFolder({ type, name }: TestedFunction, { folder }: Target): Script {
  const gadget = folder === undefined ? sh`*` : sh`${folder}`;
  const fn = name === undefined ? sh`${type}.*` : sh`${name}`;
  return sh`cd ${CONFIGFS_ROOT}/usb_gadget/${gadget}/functions/${fn}`;
}
