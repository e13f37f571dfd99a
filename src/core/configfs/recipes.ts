// Sets of values that only work together.
import { baseName } from '../text/path.ts';
import { type Changes, type Edit, gadgetOwner, setValues } from './edit.ts';
import { linksIn } from './folders.ts';
import { FIRST_CONFIGURATION, places } from './gadget.ts';
import { GADGET_PARTS } from './table/device.ts';
import { SPEED_PARTS } from './table/video.ts';

export const MICROSOFT_SIGNATURE = 'MSFT100';
/** Linux's video function looks for its streaming header by this name. */
export const STREAMING_HEADER = 'streaming/header/h';
export const GROUPED_INTERFACES: Changes = {
  bDeviceClass: '0xef',
  bDeviceSubClass: '0x02',
  bDeviceProtocol: '0x01',
};
export const RNDIS_FOR_WINDOWS: Changes = {
  'os_desc/interface.rndis/compatible_id': 'RNDIS',
  'os_desc/interface.rndis/sub_compatible_id': '5162001',
};
export const NCM_FOR_WINDOWS: Changes = { 'os_desc/interface.ncm/compatible_id': 'WINNCM' };

export const offerMicrosoftDescriptors: Edit = (gadget) => {
  const isLinked = linksIn(GADGET_PARTS, gadget.values, 'os_desc').length > 0;
  return setValues(gadgetOwner(gadget), {
    'os_desc/use': '1',
    'os_desc/b_vendor_code': gadget.values.get('os_desc/b_vendor_code') ?? '0xcd',
    'os_desc/qw_sign': MICROSOFT_SIGNATURE,
    ...(!isLinked && {
      'os_desc/config': places.configuration(gadget.configurations[0]?.name ?? FIRST_CONFIGURATION),
    }),
  })(gadget);
};

export const offerWebUsb: Edit = (gadget) =>
  setValues(gadgetOwner(gadget), {
    'webusb/use': '1',
    'webusb/bVendorCode': gadget.values.get('webusb/bVendorCode') ?? '0x01',
    'webusb/bcdVersion': '0x0100',
  })(gadget);

const TICKS_PER_SECOND = 10_000_000;

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly bitsPerPixel: number;
  /** In units of 100 ns. */
  readonly intervals: readonly number[];
}

/** A frame's values, with those that follow from its size. */
export function frameValues(
  folder: string,
  { width, height, bitsPerPixel, intervals }: Picture,
): Changes {
  const bits = width * height * bitsPerPixel;
  const rate = (interval: number): number =>
    Math.min(0xffffffff, Math.round(bits * Math.round(TICKS_PER_SECOND / interval)));
  const values = {
    wWidth: width,
    wHeight: height,
    dwFrameInterval: intervals.join(' '),
    dwDefaultFrameInterval: Math.min(...intervals),
    dwMaxVideoFrameBufferSize: Math.min(0xffffffff, Math.ceil(bits / 8)),
    dwMinBitRate: rate(Math.max(...intervals)),
    dwMaxBitRate: rate(Math.min(...intervals)),
  };
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [`${folder}/${name}`, String(value)]),
  );
}

export const PLAIN_PICTURE: Picture = {
  width: 640,
  height: 360,
  bitsPerPixel: 16,
  intervals: [333333, 666666],
};

export function formatLink(
  format: string,
  isTaken: (path: string) => boolean = () => false,
): Changes {
  const plain = `${STREAMING_HEADER}/${baseName(format)}`;
  const path = isTaken(plain)
    ? `${STREAMING_HEADER}/${format.split('/').slice(1).join('.')}`
    : plain;
  return { [path]: format };
}

export function speedLink(speedPath: string, controlHeader = 'control/header/h'): Changes {
  const header = speedPath.startsWith('control') ? controlHeader : STREAMING_HEADER;
  return { [header]: '', [`${speedPath}/${baseName(header)}`]: header };
}

export const CAMERA_LINKS: Changes = Object.fromEntries(
  SPEED_PARTS.flatMap(({ path }) => Object.entries(speedLink(path))),
);
