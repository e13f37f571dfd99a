// A gadget as a libusbgx scheme.
import { baseName } from '../../text/path.ts';
import { EMPTY_GADGET, type Gadget, type GadgetConfiguration } from '../gadget.ts';
import { CONFIGURATION_PARTS, GADGET_PARTS } from '../table/device.ts';
import { type Group, Numeral, printLibconfig, unlessEmpty } from './libconfig/print.ts';
import { type Differences, Unwritten } from './unwritten.ts';
import { writeFunctions } from './write-functions.ts';

export interface WrittenScheme extends Differences {
  /** If there are obstacles, the text lacks what they name and must not be given to the user. */
  readonly text: string;
}

const DEVICE_ATTRIBUTES = [
  ...['bcdUSB', 'bDeviceClass', 'bDeviceSubClass', 'bDeviceProtocol', 'bMaxPacketSize0'],
  ...['idVendor', 'idProduct', 'bcdDevice'],
];
const MAX_CONFIGURATION_ID = 255;

/** Writes only what libusbgx 0.3.0 loads, and none of the kernel's defaults. */
export function writeScheme(gadget: Gadget): WrittenScheme {
  const differences: Differences = { leftOut: outsideConfigfs(gadget), obstacles: [] };
  const own = new Unwritten('', GADGET_PARTS, gadget.values, differences);
  const attrs = own.settings('', DEVICE_ATTRIBUTES);
  const strings = writeStrings(own, ['manufacturer', 'product', 'serialnumber']);
  const { functions, labels } = writeFunctions(gadget.functions, differences);

  const ids = new Map<string, number>();
  const configs = gadget.configurations.flatMap((configuration): Group[] => {
    const [, name, digits] = /^([^./]+)\.([1-9]\d*)$/.exec(configuration.name) ?? [];
    const id = Number(digits);
    if (!name || id > MAX_CONFIGURATION_ID || [...ids.values()].includes(id)) {
      differences.obstacles.push(
        `The configuration “${configuration.name}” cannot be in a scheme: its name must be a label, a dot and a number of its own, from 1 to ${MAX_CONFIGURATION_ID}.`,
      );
      return [];
    }
    ids.set(`configs/${configuration.name}`, id);
    const contents = writeConfiguration(configuration, labels, differences);
    return [{ id: new Numeral(String(id)), name, ...contents }];
  });

  const osDescriptors = writeOsDescriptors(own, ids);
  if (own.pathsIn('webusb').length > 0)
    own.refuse('webusb', 'libusbgx does not know the WebUSB descriptor');
  own.refuseRest();
  const root = { attrs: unlessEmpty(attrs), strings, os_descs: osDescriptors, functions, configs };
  return { text: printLibconfig(root), ...differences };
}

function outsideConfigfs({ name, udc, kernel, endpoints, comments }: Gadget): string[] {
  return [
    name !== EMPTY_GADGET.name &&
      `The name “${name}” is left out: give it when you load the scheme.`,
    udc && `The controller “${udc}” is left out: give it when you enable the gadget.`,
    kernel && `The target Linux ${kernel} is left out: only Laituri’s checks use it.`,
    endpoints && `The budget of ${endpoints} endpoints is left out: only Laituri’s checks use it.`,
    comments?.size && 'The gadget file’s comments are left out.',
  ].filter((each): each is string => typeof each === 'string' && each !== '');
}

function writeStrings(
  values: Unwritten,
  names: readonly string[],
  always?: Group,
): Group[] | undefined {
  const languages = values.foldersAt('strings/#').map((folder): Group => {
    const held = Object.entries(values.settings(folder, names)).filter(([, text]) => text);
    const lang = new Numeral(`0x${Number(baseName(folder)).toString(16)}`);
    return { lang, ...always, ...Object.fromEntries(held) };
  });
  return unlessEmpty(languages);
}

function writeConfiguration(
  { name, values, functions }: GadgetConfiguration,
  labels: ReadonlyMap<string, string | undefined>,
  differences: Differences,
): Group {
  const own = new Unwritten(name, CONFIGURATION_PARTS, values, differences);
  const attrs = { bmAttributes: own.setting('bmAttributes'), bMaxPower: own.setting('MaxPower') };
  // libusbgx refuses a language that has no description.
  const strings = writeStrings(own, ['configuration'], { configuration: '' });
  own.refuseRest();
  const linked = new Set<string>();
  for (const fn of functions) {
    const label = labels.get(fn);
    if (!labels.has(fn)) own.refuse(fn, 'the gadget has no such function');
    else if (label && linked.has(label)) own.note(fn, 'is linked once, not twice');
    else if (label) linked.add(label);
  }
  return { attrs: unlessEmpty(attrs), strings, functions: [...linked] };
}

function writeOsDescriptors(own: Unwritten, ids: ReadonlyMap<string, number>): Group | undefined {
  const target = own.take('os_desc/config');
  const id = ids.get(target ?? '');
  if (target && !id) own.refuse('os_desc/config', `there is no “${target}”`);
  const held = unlessEmpty<Group>({
    ...own.settings('os_desc', ['use', 'qw_sign', 'b_vendor_code']),
    config_id: id ? new Numeral(String(id)) : undefined,
  });
  // Here libusbgx takes no true or false, and it fails without a signature.
  return held && { ...held, use: new Numeral(held.use ? '1' : '0'), qw_sign: held.qw_sign ?? '' };
}
