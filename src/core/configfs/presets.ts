// What a new function, a new folder and a new gadget start with.
import { spacedHex } from '../text/hex.ts';
import type { FunctionType } from '../usb/function-types.ts';
import { startingDaemon } from './daemon.ts';
import {
  addFunction,
  changed,
  changeConfiguration,
  type Changes,
  type Edit,
  freeFolder,
  freeName,
  gadgetOwner,
  inTurn,
  type Owner,
  setValues,
} from './edit.ts';
import { pathIn } from './folders.ts';
import { EMPTY_GADGET, FIRST_CONFIGURATION, type Gadget } from './gadget.ts';
import { KEYBOARD } from './hid-presets.ts';
import {
  CAMERA_LINKS,
  formatLink,
  frameValues,
  GROUPED_INTERFACES,
  NCM_FOR_WINDOWS,
  offerMicrosoftDescriptors,
  PLAIN_PICTURE,
  RNDIS_FOR_WINDOWS,
} from './recipes.ts';
import { FUNCTIONS } from './table.ts';
import { ENGLISH } from './table/device.ts';
import type { Part } from './table/types.ts';
import { FORMAT_PATHS } from './table/video.ts';

/** Gives numbers from 0 up to 1, like `Math.random`. */
export type Random = () => number;

/** The address is locally administered, so it cannot collide with a manufacturer's. */
export function randomMac(random: Random): string {
  return spacedHex(
    Uint8Array.from({ length: 6 }, (_, at) => (at === 0 ? 2 : random() * 256)),
  ).replaceAll(' ', ':');
}

const STARTING_VALUES: Partial<Record<FunctionType, Changes>> = {
  hid: KEYBOARD.values,
  ncm: NCM_FOR_WINDOWS,
  rndis: RNDIS_FOR_WINDOWS,
  printer: { pnp_string: 'MFG:Linux;MDL:Gadget printer;CLS:PRINTER;' },
  uac2: { c_srate: '48000' },
  uvc: {
    ...frameValues('streaming/uncompressed/u/360p', PLAIN_PICTURE),
    ...formatLink('streaming/uncompressed/u'),
    ...CAMERA_LINKS,
  },
};

/** Adds a function that works as it is. */
export function addNew(type: FunctionType, random: Random, more: Changes = {}): Edit {
  return (gadget) => {
    const { parts, group } = FUNCTIONS[type];
    const stem = { Serial: 'GS', Network: 'usb' }[group as string] ?? (type === 'ffs' ? 'usb' : '');
    const name = freeName(`${type}.${stem}#`, (free) =>
      gadget.functions.some((fn) => fn.name === free),
    );
    const macs = parts[0]?.attributes.filter(({ kind }) => kind.type === 'mac') ?? [];
    const addresses = Object.fromEntries(macs.map((each) => [each.name, randomMac(random)]));
    const values = changed(parts, new Map(), { ...addresses, ...STARTING_VALUES[type], ...more });
    return addFunction({ name, values, ...(type === 'ffs' && { daemon: startingDaemon() }) })(
      gadget,
    );
  };
}

/** Adds a folder of a part to `parent`, with what it needs to work. */
export function addFolder(owner: Owner, parent: string, part: Part): Edit {
  const path = freeFolder(owner, parent, part.newName ?? '#');
  const frame = (folder: string): Changes => frameValues(folder, PLAIN_PICTURE);
  const needs = (): Changes => {
    if (FORMAT_PATHS.some((format) => format === part.path))
      return {
        ...frame(pathIn(path, 'frame')),
        ...formatLink(path, (link) => owner.values.has(link)),
      };
    if (FORMAT_PATHS.some((format) => `${format}/*` === part.path)) return frame(path);
    return part.path === 'ep.#' ? { [pathIn(path, 'block.0')]: '' } : {};
  };
  return setValues(owner, { [path]: '', ...needs() });
}

export interface Preset {
  /** Links use this id, so it must not change. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  make(random: Random): Gadget;
}

function preset(
  id: string,
  title: string,
  summary: string,
  fill: (random: Random) => readonly Edit[],
): Preset {
  return {
    id,
    title,
    summary,
    make: (random) => inTurn(identify(title, random), ...fill(random))(EMPTY_GADGET),
  };
}

function setOwn(changes: Changes): Edit {
  return (gadget) => setValues(gadgetOwner(gadget), changes)(gadget);
}

function identify(product: string, random: Random): Edit {
  return inTurn(
    setOwn({
      idVendor: '0x1d6b',
      idProduct: '0x0104',
      [`${ENGLISH}/manufacturer`]: 'Linux',
      [`${ENGLISH}/product`]: product,
      [`${ENGLISH}/serialnumber`]: randomMac(random).slice(6).replaceAll(':', ''),
    }),
    changeConfiguration(FIRST_CONFIGURATION, { values: new Map([['MaxPower', '250']]) }),
  );
}

const GROUPED = setOwn(GROUPED_INTERFACES);
const HD = { ...PLAIN_PICTURE, width: 1280, height: 720 };

export const EMPTY_PRESET = preset('empty', 'Empty gadget', 'No function yet', () => []);

export const PRESETS: readonly Preset[] = [
  preset('serial', 'Serial console', 'One port, for a login on ttyGS0', (random) => [
    GROUPED,
    addNew('acm', random),
  ]),
  preset(
    'network',
    'Console with network',
    'A login, and Ethernet for Linux, macOS and Windows',
    (random) => [GROUPED, addNew('ncm', random), addNew('acm', random), offerMicrosoftDescriptors],
  ),
  preset('keyboard', 'Keyboard', 'Types what is written to /dev/hidg0', (random) => [
    addNew('hid', random),
  ]),
  preset('disk', 'Disk', 'Shows an image file as a drive', (random) => [
    addNew('mass_storage', random, { 'lun.0/file': '/srv/disk.img' }),
  ]),
  preset('webcam', 'Webcam', 'MJPEG at 720p, and uncompressed at 360p', (random) => [
    GROUPED,
    addNew('uvc', random, {
      ...frameValues('streaming/mjpeg/m/720p', HD),
      ...formatLink('streaming/mjpeg/m'),
    }),
  ]),
  preset('sound', 'Sound card', 'A stereo speaker and microphone at 48 kHz', (random) => [
    GROUPED,
    addNew('uac2', random),
  ]),
  EMPTY_PRESET,
];
