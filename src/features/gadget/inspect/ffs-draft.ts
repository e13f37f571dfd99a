// The FunctionFS form, as it is stored.
import * as v from 'valibot';
import { ifValid, listOf, oneOf, type Schema } from '../../../platform/schema.ts';
import type { FfsFunction } from '../../../core/usb/ffs/function.ts';
import {
  FFS_PRESETS,
  type FfsPreset,
  NEW_DFU,
  NEW_ENDPOINT,
  NEW_INTERFACE,
} from '../../../core/usb/ffs/presets.ts';

export interface FfsDraft {
  readonly chosen: FfsPreset | 'own';
  /** What the user last edited. It stays while they look at a preset. */
  readonly own?: FfsFunction | undefined;
}

const FIRST_PRESET = 'bulk-pair';

export function sourceOf({ chosen, own }: FfsDraft): FfsFunction {
  return (chosen === 'own' ? own : FFS_PRESETS[chosen].source) ?? FFS_PRESETS[FIRST_PRESET].source;
}

// Numbers out of range are kept, so that the form's own checks can name them.
const numberOr = (initial: number): Schema<number> => v.fallback(v.number(), initial);
const flagOr = (initial: boolean): Schema<boolean> => v.fallback(v.boolean(), initial);
const text = v.fallback(v.string(), '');

const EndpointSchema = v.object({
  direction: oneOf(['in', 'out']),
  type: oneOf(['bulk', 'interrupt', 'isochronous']),
  packetSize: numberOr(NEW_ENDPOINT.packetSize),
  intervalMs: numberOr(NEW_ENDPOINT.intervalMs),
});

const DfuSchema = v.object({
  canDownload: flagOr(NEW_DFU.canDownload),
  canUpload: flagOr(NEW_DFU.canUpload),
  answersAfterManifesting: flagOr(NEW_DFU.answersAfterManifesting),
  detachesByItself: flagOr(NEW_DFU.detachesByItself),
  detachTimeoutMs: numberOr(NEW_DFU.detachTimeoutMs),
  transferSize: numberOr(NEW_DFU.transferSize),
});

const InterfaceSchema = v.object({
  isAlternate: flagOr(false),
  class: numberOr(NEW_INTERFACE.class),
  subclass: numberOr(NEW_INTERFACE.subclass),
  protocol: numberOr(NEW_INTERFACE.protocol),
  names: listOf(text),
  endpoints: listOf(EndpointSchema),
  dfu: ifValid(DfuSchema),
  winUsb: ifValid(v.object({ guid: text })),
});

const FunctionSchema: Schema<FfsFunction> = v.object({
  version: oneOf([2, 1]),
  topSpeed: oneOf(['super', 'high', 'full']),
  languages: listOf(v.number()),
  interfaces: listOf(InterfaceSchema),
  eventfd: ifValid(v.number()),
  virtualAddresses: flagOr(false),
  allRequests: flagOr(false),
  earlyRequests: flagOr(false),
});

export const FfsDraftSchema: Schema<FfsDraft> = v.pipe(
  v.object({
    chosen: ifValid(v.picklist(Object.keys(FFS_PRESETS) as FfsPreset[])),
    own: ifValid(FunctionSchema),
  }),
  v.transform(({ chosen, own }): FfsDraft => ({
    chosen: chosen ?? (own ? 'own' : FIRST_PRESET),
    own,
  })),
);

export const DEFAULT_FFS_DRAFT: FfsDraft = { chosen: FIRST_PRESET };
