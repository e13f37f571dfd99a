import { CLASS, SUBCLASS } from '../decode/codes.ts';
import { US_ENGLISH } from '../decode/layouts/strings.ts';
import { buildFfs, type FfsBlobs } from './build.ts';
import type { FfsDfu, FfsEndpoint, FfsFunction, FfsInterface } from './function.ts';

export const NEW_ENDPOINT: FfsEndpoint = {
  direction: 'in',
  type: 'bulk',
  packetSize: 64,
  intervalMs: 8,
};

export const NEW_INTERFACE: FfsInterface = {
  isAlternate: false,
  class: CLASS.vendor,
  subclass: 0,
  protocol: 0,
  names: [],
  endpoints: [],
};

export const NEW_DFU: FfsDfu = {
  canDownload: true,
  canUpload: true,
  answersAfterManifesting: true,
  detachesByItself: true,
  detachTimeoutMs: 1000,
  // The size of a gadget's buffer for endpoint 0.
  transferSize: 4096,
};

const BULK_PAIR: FfsEndpoint[] = [NEW_ENDPOINT, { ...NEW_ENDPOINT, direction: 'out' }];
const DFU = { class: CLASS.application, subclass: SUBCLASS.dfu, dfu: NEW_DFU };

function preset(
  title: string,
  face: Partial<FfsInterface>,
): { title: string; source: FfsFunction } {
  const source: FfsFunction = {
    version: 2,
    topSpeed: 'super',
    languages: [US_ENGLISH],
    interfaces: [{ ...NEW_INTERFACE, ...face }],
    virtualAddresses: false,
    allRequests: false,
    earlyRequests: false,
  };
  return { title, source };
}

export const FFS_PRESETS = {
  'bulk-pair': preset('Vendor bulk pair', { names: ['Bulk pair'], endpoints: BULK_PAIR }),
  winusb: preset('Bulk pair for WinUSB', {
    names: ['Bulk pair'],
    endpoints: BULK_PAIR,
    winUsb: { guid: '' },
  }),
  'dfu-runtime': preset('DFU runtime', { ...DFU, protocol: 1, names: ['Firmware upgrade'] }),
  'dfu-mode': preset('DFU mode', { ...DFU, protocol: 2, names: ['Firmware'] }),
} as const;

export type FfsPreset = keyof typeof FFS_PRESETS;

export function presetBlobs(name: FfsPreset): FfsBlobs {
  return buildFfs(FFS_PRESETS[name].source);
}
