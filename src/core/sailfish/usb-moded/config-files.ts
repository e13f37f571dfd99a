// Where usb-moded's files are, and in what order it reads them.
import { type Ini, type IniEntry, parseKeyFile } from '../../text/ini.ts';
import { baseName } from '../../text/path.ts';
import { type FileKind, findSection, SECTIONS } from './keys.ts';

export const CONFIG_FOLDER = '/etc/usb-moded';
/** The daemon writes this one, and reads it last. */
export const SAVED_SETTINGS = '/var/lib/usb-moded/usb-moded.ini';
export const LEGACY_SETTINGS = `${CONFIG_FOLDER}/usb-moded.ini`;

/** The second folder of each pair is read instead of the first when the daemon runs with `-d`. */
export const FOLDERS = { mode: ['dyn-modes', 'diag'], service: ['run', 'run-diag'] } as const;

export interface ConfigFile {
  readonly path: string;
  readonly kind: FileKind;
  readonly isDiagnostic: boolean;
  readonly ini: Ini;
}

export function parseConfigFile(path: string, text: string): ConfigFile {
  const ini = parseKeyFile(text);
  const folder = path.split('/').slice(-2, -1)[0] ?? '';
  const isIn = (kind: keyof typeof FOLDERS): boolean =>
    FOLDERS[kind].some((name) => name === folder);
  const byFolder = isIn('mode')
    ? 'mode'
    : isIn('service')
      ? 'service'
      : path.startsWith(`${CONFIG_FOLDER}/`)
        ? 'settings'
        : undefined;
  const isDiagnostic = folder === FOLDERS.mode[1] || folder === FOLDERS.service[1];
  return { path, ini, isDiagnostic, kind: byFolder ?? kindByContent(ini) ?? 'settings' };
}

export function kindByContent({ sections }: Ini): FileKind | undefined {
  return (['mode', 'service', 'settings'] as const).find((kind) =>
    [...sections.keys()].some((name) => findSection(kind, name.trim().toLowerCase())),
  );
}

/** Where a file from this computer belongs on a device. */
export function placeOnDevice(path: string, text: string): string {
  if (`/${path}`.endsWith(SAVED_SETTINGS.slice('/var'.length))) return SAVED_SETTINGS;
  return `${folderOf(parseConfigFile(path, text))}/${baseName(path)}`;
}

type Place = Pick<ConfigFile, 'kind' | 'isDiagnostic'>;

function folderOf({ kind, isDiagnostic }: Place): string {
  return CONFIG_FOLDER + (kind === 'settings' ? '' : `/${FOLDERS[kind][isDiagnostic ? 1 : 0]}`);
}

/** The path and the first text of a file that the user creates. */
export function newFile(place: Place, typedName: string): { path: string; text: string } {
  const name = typedName.replace(/\.ini$/, '').replace(/^\W|[^\w.@-]/g, '_');
  const text = {
    mode: `[mode]\nname = ${name}\nmodule = none\n\n[options]\nsysfs_value = acm.GS0\n`,
    service: `[info]\nname = ${name.replace(/(\.service)?$/, '.service')}\nsystemd = 1\n`,
    settings: '',
  }[place.kind];
  return { path: `${folderOf(place)}/${name}.ini`, text };
}

export function isLegacy(path: string): boolean {
  return (
    baseName(path) === baseName(LEGACY_SETTINGS) &&
    !`/${path}`.endsWith(SAVED_SETTINGS.slice('/var'.length))
  );
}

/** Whether the daemon uses the file at all. */
export function isRead({ path, ini, kind }: ConfigFile): boolean {
  return (
    ini.diagnostics.length === 0 &&
    path.endsWith('.ini') &&
    !(kind === 'settings' && isLegacy(path))
  );
}

export interface Setting {
  readonly section: string;
  readonly key: string;
  readonly value: string;
  /** A file's path, `built in` or `kernel command line`. */
  readonly origin: string;
  /** The values that it overrides, in the order that they were read. */
  readonly overridden: readonly { readonly value: string; readonly origin: string }[];
}

export const BUILT_IN = 'built in';
const COMMAND_LINE = 'kernel command line';

/** The settings as the daemon has them: later wins, key by key. */
export function mergeSettings(files: readonly ConfigFile[], kernelCommandLine = ''): Setting[] {
  const merged = new Map<string, Setting>();
  const set = (
    origin: string,
    { section, key, value }: Pick<IniEntry, 'section' | 'key' | 'value'>,
  ): void => {
    const old = merged.get(`${section}]${key}`);
    const overridden =
      old && old.origin !== BUILT_IN
        ? [...old.overridden, { value: old.value, origin: old.origin }]
        : [];
    merged.set(`${section}]${key}`, { section, key, value, origin, overridden });
  };
  for (const { name: section, keys } of SECTIONS.settings)
    for (const { key, fallback } of keys)
      if (fallback) set(BUILT_IN, { section, key, value: fallback });

  const settings = files.filter((file) => file.kind === 'settings' && isRead(file));
  const saved = settings.filter(({ path }) => path === SAVED_SETTINGS);
  const shipped = settings
    .filter((file) => !saved.includes(file))
    .sort((a, b) => (baseName(a.path) < baseName(b.path) ? -1 : 1));
  // The daemon imports the legacy file once, except the mode `ask`, which every phone had in it.
  const legacy = files.find(({ path, ini }) => isLegacy(path) && ini.diagnostics.length === 0);
  for (const file of [...shipped, ...(saved.length > 0 || !legacy ? saved : [legacy])]) {
    for (const name of file.ini.sections.keys()) {
      for (const entry of file.ini.section(name))
        if (file !== legacy || entry.key !== 'mode' || entry.value !== 'ask') set(file.path, entry);
    }
  }

  const [ip, , gateway, netmask] =
    /(?:^| )usb_moded_ip=(\S*)/.exec(kernelCommandLine)?.[1]?.split(':') ?? [];
  for (const [key, value] of Object.entries({ ip, gateway, netmask }))
    if (value) set(COMMAND_LINE, { section: 'network', key, value });
  return [...merged.values()];
}

export function valueIn(
  settings: readonly Setting[],
  section: string,
  key: string,
): string | undefined {
  return settings.find((setting) => setting.section === section && setting.key === key)?.value;
}

/** GLib reads anything but a whole number as 0. */
export function isOn(value: string | undefined): boolean {
  return /^[+-]?0*[1-9]\d*\s*$/.test(value ?? '');
}
