// The functions that libusbgx 0.3.0 knows, and what it sets of each.
import { numberOf, pathIn } from '../folders.ts';
import { type GadgetFunction, instanceOf, typeOf } from '../gadget.ts';
import { partsOf } from '../table.ts';
import { type Group, Numeral, unlessEmpty } from './libconfig/print.ts';
import { type Differences, Unwritten } from './unwritten.ts';
import { writeVideo } from './write-video.ts';

type Writer = (values: Unwritten) => Group;

const MAX_LUNS = 16;
const ETHERNET = ['dev_addr', 'host_addr', 'qmult'];
const UAC2_SIDE = [
  ...['chmask', 'srate', 'ssize', 'hs_bint', 'mute_present'],
  ...['volume_present', 'volume_min', 'volume_max', 'volume_res'],
];
const UAC2 = [
  ...['c', 'p'].flatMap((side) => UAC2_SIDE.map((name) => `${side}_${name}`)),
  ...['c_sync', 'fb_max', 'req_number', 'function_name'],
];

const WRITERS = new Map<string, Writer>([
  ...['acm', 'gser', 'obex', 'phonet', 'ffs', 'printer', 'usb9pfs'].map(
    (type) => [type, only()] as const,
  ),
  ...['ecm', 'geth', 'eem', 'ncm'].map((type) => [type, only(...ETHERNET)] as const),
  ['rndis', writeRndis],
  ['hid', only('subclass', 'protocol', 'report_length', 'report_desc')],
  ['midi', only('index', 'id', 'in_ports', 'out_ports', 'buflen', 'qlen')],
  // libusbgx has a `buflen` too, but fails on it, as the kernel's name is `bulk_buflen`.
  ['Loopback', only('qlen')],
  ['uac2', only(...UAC2)],
  ['mass_storage', writeMassStorage],
  ['uvc', writeVideo],
]);

/** `labels` maps every function's name to its label, which is absent if the function is left out. */
export function writeFunctions(
  all: readonly GadgetFunction[],
  differences: Differences,
): { functions: Group; labels: ReadonlyMap<string, string | undefined> } {
  const labels = new Map<string, string | undefined>();
  const functions = new Map<string, Group>();
  for (const { name, values, daemon } of all) {
    const [type, instance] = [typeOf(name), instanceOf(name)];
    const write = WRITERS.get(type);
    const own = new Unwritten(name, partsOf(name), values, differences);
    if (!write || !/^[^/]+$/.test(instance) || labels.has(name)) {
      const reason = write
        ? 'it needs an instance name of its own after the dot, with no slash'
        : `libusbgx does not know ${type}`;
      own.refuse('', reason);
      labels.set(name, labels.get(name));
      continue;
    }
    let label = `${type}_${instance.replace(/[^\w-]/g, '_')}`;
    while (functions.has(label)) label += `_${functions.size}`;
    labels.set(name, label);
    const attrs = unlessEmpty(write(own));
    functions.set(label, { type, instance, attrs, os_descs: writeWindowsDriver(own, type) });
    own.refuseRest();
    if (daemon?.size)
      own.note('', 'loses its mount and what serves it: start that before you enable the gadget');
  }
  return { functions: Object.fromEntries(functions), labels };
}

function only(...names: readonly string[]): Writer {
  return (values) => settingsIn(values, '', names);
}

function settingsIn(values: Unwritten, folder: string, names: readonly string[]): Group {
  const settings = values.settings(folder, names);
  // libusbgx's usbg_get_config_node_bool returns "not found" for true, false and numbers alike.
  const flags = Object.keys(settings).filter((name) => typeof settings[name] === 'boolean');
  for (const name of flags) {
    const harm = /^(ro|cdrom)$/.test(name) ? ', so the host could write to the disk' : '';
    values.refuse(pathIn(folder, name), `libusbgx up to 0.3.0 ignores it${harm}`);
  }
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !flags.includes(name)));
}

/**
 * libusbgx fails on the class, and writes the other two in decimal where the kernel reads hex. The
 * three mean something only together.
 */
function writeRndis(values: Unwritten): Group {
  const codes = ['class', 'subclass', 'protocol'].flatMap((name) => {
    const code = values.take(name);
    return code === undefined ? [] : { name, code };
  });
  const isHeld = codes.every(({ name, code }) => name !== 'class' && /^0\d$/.test(code));
  for (const { name } of isHeld ? [] : codes)
    values.refuse(name, 'libusbgx sets no class, and no subclass or protocol above 9');
  const held = isHeld
    ? codes.map(({ name, code }) => [name, new Numeral(code.slice(1))] as const)
    : [];
  return { ...values.settings('', ETHERNET), ...Object.fromEntries(held) };
}

function writeWindowsDriver(values: Unwritten, type: string): Group[] | undefined {
  const [folder] = values.foldersAt(`os_desc/interface.${type}`);
  if (folder === undefined) return undefined;
  const ids = unlessEmpty(values.settings(folder, ['compatible_id', 'sub_compatible_id']));
  // libusbgx fails unless it gets both.
  return (
    ids && [
      {
        interface: type,
        compatible_id: ids.compatible_id ?? '',
        sub_compatible_id: ids.sub_compatible_id ?? '',
      },
    ]
  );
}

function writeMassStorage(values: Unwritten): Group {
  const own = settingsIn(values, '', ['stall']);
  const folders = values.foldersAt('*.#').sort((a, b) => numberOf(a) - numberOf(b));
  for (const folder of folders.splice(MAX_LUNS))
    values.refuse(folder, `libusbgx makes ${MAX_LUNS} logical units at most`);
  const luns = folders.map((folder, at) => {
    const settings = settingsIn(values, folder, [
      'ro',
      'cdrom',
      'removable',
      'nofua',
      'inquiry_string',
      'file',
    ]);
    if (folder !== `lun.${at}`)
      values.refuse(folder, 'libusbgx numbers units from 0, with no gaps');
    return settings;
  });
  return { ...own, luns };
}
