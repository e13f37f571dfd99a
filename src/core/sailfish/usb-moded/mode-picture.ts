import type { Backend } from '../device-facts.ts';
import { type ConfigFile, isOn, isRead, type Setting, valueIn } from './config-files.ts';

/** The names that the configfs back end looks up in the settings. It uses any other name unchanged. */
const TRANSLATED = new Map([
  ['rndis', 'function_rndis'],
  ['mtp', 'function_mtp'],
  ['ffs', 'function_mtp'],
  ['mass_storage', 'function_mass_storage'],
]);

const ON_THE_COMPUTER: readonly (readonly [RegExp, string])[] = [
  [/rndis|^(ecm|ncm|eem|geth)\b/, 'A network adapter'],
  [/^acm\b/, 'A serial port'],
  [/^(gser|cser|serial|obex)\b/, 'A serial line, by WebUSB'],
  [/mtp|^ffs$/, 'A media player’s files'],
  [/adb/, 'An ADB device'],
  [/^mass_storage\b/, 'A disk'],
  [/^hid\b/, 'A keyboard or a mouse'],
];

export interface Stage {
  readonly title: string;
  readonly items: readonly { readonly name: string; readonly detail: string }[];
}

export function isTranslated(name: string): boolean {
  return TRANSLATED.has(name);
}

/** The folder that configfs gets for an item of a mode's function list. */
export function configfsName(name: string, settings: readonly Setting[]): string {
  const key = TRANSLATED.get(name);
  return key === undefined ? name : (valueIn(settings, 'configfs', key) ?? name);
}

export function servicesOf(mode: ConfigFile, files: readonly ConfigFile[]): ConfigFile[] {
  return files.filter(
    (file) =>
      file.kind === 'service' &&
      file.isDiagnostic === mode.isDiagnostic &&
      isRead(file) &&
      file.ini.get('info', 'mode') === mode.ini.get('mode', 'name'),
  );
}

/** What the daemon does on entering a mode, in its order. Stages with nothing to do are left out. */
export function pictureOf(
  mode: ConfigFile,
  files: readonly ConfigFile[],
  settings: readonly Setting[],
  backend: Backend | undefined,
): Stage[] {
  const own = (key: string): string | undefined => mode.ini.get('mode', key);
  const option = (key: string): string | undefined => mode.ini.get('options', key);
  const setting = (section: string, key: string): string => valueIn(settings, section, key) ?? '';
  const item = (name: string | undefined | false, detail: string): Stage['items'] =>
    name ? [{ name, detail }] : [];
  const stages = (all: Record<string, Stage['items']>): Stage[] =>
    Object.entries(all).flatMap(([title, items]) => (items.length > 0 ? { title, items } : []));

  const module = item(own('module') !== 'none' && own('module'), 'Kernel module');
  if (isOn(own('mass_storage'))) {
    return stages({
      Load: module,
      Unmount: setting('mountpoints', 'mount')
        .split(',')
        .flatMap((path) => item(path, 'The phone loses it meanwhile')),
      Gadget: item('mass_storage', 'A disk'),
    });
  }
  const services = (isPost: boolean): Stage['items'] =>
    (isOn(own('appsync')) ? servicesOf(mode, files) : [])
      .filter(({ ini }) => isOn(ini.get('info', 'post')) === isPost)
      .flatMap(({ ini }) => item(ini.get('info', 'name'), isPost ? 'May fail' : 'Must start'));
  const functions = (option('sysfs_value')?.split(',') ?? []).flatMap((name) => {
    const used = backend === 'android_usb' ? name : configfsName(name, settings);
    return item(used, ON_THE_COMPUTER.find(([pattern]) => pattern.test(used))?.[1] ?? 'A function');
  });
  const ids = [option('idVendorOverride') ?? setting('android', 'idVendor'), option('idProduct')];
  const networkInterface = setting('network', 'interface') || own('network_interface') || 'usb0';
  return stages({
    Load: module,
    'Start first': services(false),
    Gadget: [
      ...functions,
      ...item(ids.some(Boolean) && ids.map((id) => id || '????').join(':'), 'Vendor and product'),
    ],
    Network: [
      ...item(isOn(own('network')) && networkInterface, setting('network', 'ip')),
      ...item(isOn(option('dhcp_server')) && 'DHCP', 'Gives the computer an address'),
      ...item(
        isOn(option('nat')) && 'NAT',
        `Out by ${setting('network', 'nat_interface') || 'the default route'}`,
      ),
    ],
    'Start last': services(true),
    Tether: item(option('connman_tethering') && 'ConnMan', option('connman_tethering') ?? ''),
  });
}
