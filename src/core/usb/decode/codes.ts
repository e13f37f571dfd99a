import { DESCRIPTOR } from '../descriptors.ts';

/** bDescriptorType. */
export const TYPE = {
  ...DESCRIPTOR,
  qualifier: 6,
  otherSpeed: 7,
  otg: 9,
  debug: 10,
  association: 11,
  bos: 15,
  capability: 16,
  /** HID, DFU and smart cards each give this type a layout of their own. */
  functional: 0x21,
  hidReport: 0x22,
  classEndpoint: 0x25,
  terminalBlock: 0x26,
  companion: 0x30,
  isochronousCompanion: 0x31,
} as const;

/** bInterfaceClass. */
export const CLASS = {
  audio: 1,
  cdc: 2,
  hid: 3,
  image: 6,
  printer: 7,
  storage: 8,
  hub: 9,
  cdcData: 10,
  smartCard: 11,
  video: 14,
  wireless: 0xe0,
  miscellaneous: 0xef,
  application: 0xfe,
  vendor: 0xff,
} as const;

/** bInterfaceSubClass. Audio and video both use the first two values. */
export const SUBCLASS = { control: 1, streaming: 2, midi: 3, dfu: 1 } as const;
export const AUDIO_2_PROTOCOL = 0x20;

/** Indexed by the low two bits of an endpoint's bmAttributes. */
export const TRANSFER_TYPES = ['control', 'isochronous', 'bulk', 'interrupt'] as const;
export type TransferType = (typeof TRANSFER_TYPES)[number];
export const ENDPOINT_IN = 0x80;

export function transferType(attributes: number): TransferType {
  return TRANSFER_TYPES[attributes & 3] ?? 'control';
}

export const SPEEDS = ['full', 'high', 'super'] as const;
export type Speed = (typeof SPEEDS)[number];

export const SPEED_NAMES: Readonly<Record<Speed, string>> = {
  full: 'full speed',
  high: 'high speed',
  super: 'SuperSpeed',
};
