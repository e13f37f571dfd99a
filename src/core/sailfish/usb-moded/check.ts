// The checks that need a whole usb-moded file, the other files, or the device.
import { type Diagnostic, DiagnosticCollector, inLineOrder } from '../../diagnostics/diagnostic.ts';
import type { DeviceFacts } from '../device-facts.ts';
import { ASK, CHARGING } from './api.ts';
import { checkEntries } from './check-entries.ts';
import {
  BUILT_IN,
  type ConfigFile,
  isLegacy,
  isOn,
  isRead,
  SAVED_SETTINGS,
  type Setting,
  valueIn,
} from './config-files.ts';
import { SECTIONS } from './keys.ts';
import { configfsName, isTranslated, servicesOf } from './mode-picture.ts';

const RESERVED_MODES = [
  ASK,
  CHARGING,
  'undefined',
  'busy',
  'dedicated_charger',
  'charging_only_fallback',
];

export interface Surroundings extends Partial<Pick<DeviceFacts, 'backend' | 'functions'>> {
  readonly files: readonly ConfigFile[];
  readonly settings: readonly Setting[];
  /** Whether these are all of a device's files, so that what they lack is really missing. */
  readonly isComplete: boolean;
}

export function checkConfigFile(file: ConfigFile, surroundings: Surroundings): Diagnostic[] {
  const diagnostics = new DiagnosticCollector();
  checkEntries(file, diagnostics);
  for (const { name, keys } of SECTIONS[file.kind]) {
    const line = file.ini.sections.get(name) ?? (file.kind === 'settings' ? undefined : 1);
    for (const { key, isRequired } of keys) {
      const isSet = file.ini.find(name, key) ?? valueIn(surroundings.settings, name, key);
      if (!isRequired || line === undefined || isSet !== undefined) continue;
      if (file.kind === 'settings')
        diagnostics.warning('missing-key', line, `A trigger does nothing without ${key}.`);
      else
        diagnostics.error(
          'missing-key',
          line,
          `usb-moded rejects this file, as [${name}] has no ${key}.`,
        );
    }
  }
  if (!file.path.endsWith('.ini'))
    diagnostics.warning('not-read', 1, 'usb-moded reads only files whose names end in .ini.');
  ({ settings: checkSettings, mode: checkMode, service: checkService })[file.kind](
    file,
    surroundings,
    diagnostics,
  );
  return inLineOrder([...file.ini.diagnostics, ...diagnostics.all]);
}

function modesAmong({ files }: Surroundings, isDiagnostic: boolean): ConfigFile[] {
  return files.filter(
    (file) => file.kind === 'mode' && file.isDiagnostic === isDiagnostic && isRead(file),
  );
}

function checkSettings(
  { path, ini }: ConfigFile,
  surroundings: Surroundings,
  diagnostics: DiagnosticCollector,
): void {
  const { settings, isComplete } = surroundings;
  if (isLegacy(path)) {
    diagnostics.warning(
      'legacy-file',
      1,
      `In /etc, a file of this name is read at most once, and then deleted. Give it another name. The daemon’s own is ${SAVED_SETTINGS}.`,
    );
  }
  const known = new Set([
    ASK,
    CHARGING,
    'charging',
    ...modesAmong(surroundings, false).map((mode) => mode.ini.get('mode', 'name')),
  ]);
  const allowed = ini.get('usbmode', 'whitelist') ?? valueIn(settings, 'usbmode', 'whitelist');
  const whitelist = allowed === undefined ? undefined : new Set(allowed.split(','));
  const list = ini.find('usbmode', 'whitelist');
  if (list?.value.trim() === '') {
    diagnostics.warning(
      'empty-whitelist',
      list.line,
      'An empty whitelist allows nothing but charging.',
      { label: 'Remove it', text: undefined },
    );
  }
  const winners = new Map(settings.map((each) => [`${each.section}]${each.key}`, each]));
  for (const { section, key, value, line } of ini.entries) {
    const isDefault = section === 'usbmode' && /^mode(_\d+)?$/.test(key);
    const isList = section === 'usbmode' && (key === 'hide' || key === 'whitelist');
    const isMode = isDefault || (section === 'trigger' && key === 'mode');
    const isUsed = ini.find(section, key)?.line === line;
    const named = isList && isUsed ? value.split(',') : isMode ? [value] : [];
    for (const name of new Set(named.map((each) => each.trim())))
      if (isComplete && name && !known.has(name))
        diagnostics.warning('unknown-mode', line, `No file defines the mode ${name}.`);
    if (isDefault && whitelist && value !== ASK && value !== CHARGING && !whitelist.has(value))
      diagnostics.warning(
        'not-whitelisted',
        line,
        `${value} is not in the whitelist, so the default falls back to ask.`,
      );
    const winner = winners.get(`${section}]${key}`);
    if (
      isComplete &&
      winner &&
      winner.origin !== path &&
      winner.origin !== BUILT_IN &&
      winner.value !== value
    )
      diagnostics.note(
        'overridden',
        line,
        `“${winner.value}” from ${winner.origin} wins over this.`,
      );
  }
}

function checkMode(
  file: ConfigFile,
  surroundings: Surroundings,
  diagnostics: DiagnosticCollector,
): void {
  const { ini } = file;
  const { backend, files, isComplete } = surroundings;
  const [name, module] = [ini.find('mode', 'name'), ini.find('mode', 'module')];
  const [path, reset, list] = ['sysfs_path', 'sysfs_reset_value', 'sysfs_value'].map((key) =>
    ini.find('options', key),
  );
  if (path && !list)
    diagnostics.error(
      'missing-key',
      path.line,
      'usb-moded rejects a file that has sysfs_path but no sysfs_value.',
    );
  if (reset && !path)
    diagnostics.error(
      'missing-key',
      reset.line,
      'usb-moded rejects a file that has sysfs_reset_value but no sysfs_path.',
    );
  if (name && RESERVED_MODES.includes(name.value))
    diagnostics.error('reserved-mode', name.line, `${name.value} is one of usb-moded’s own modes.`);
  const twin = modesAmong(surroundings, file.isDiagnostic).find(
    (other) => other !== file && other.ini.get('mode', 'name') === name?.value,
  );
  if (name && twin)
    diagnostics.warning(
      'duplicate-mode',
      name.line,
      `${twin.path} defines this mode too. Mode files are not merged.`,
    );
  if (module && module.value.trim() !== 'none') {
    diagnostics.warning(
      'module-backend',
      module.line,
      `A mode with a module fails on ${backend ?? 'configfs'}.`,
      { label: 'Write “none”', text: 'module = none' },
    );
  }
  const appsync = ini.find('mode', 'appsync');
  if (isComplete && appsync && isOn(appsync.value) && servicesOf(file, files).length === 0)
    diagnostics.note('no-services', appsync.line, 'No service file names this mode.');
  for (const suffix of ['', '2']) {
    const [extraPath, extraValue] = ['path', 'value'].map((part) =>
      ini.find('options', `android_extra_sysfs_${part}${suffix}`),
    );
    const either = extraPath ?? extraValue;
    if (either && !(extraPath && extraValue))
      diagnostics.warning(
        'missing-key',
        either.line,
        'An extra file needs both its path and its value.',
      );
    if (either && backend === 'configfs')
      diagnostics.note(
        'no-effect',
        either.line,
        'Extra files are written only on android_usb, and this device has configfs.',
      );
    if (extraPath?.value.includes('/android_usb/android/')) {
      diagnostics.warning('android-path', extraPath.line, 'The device is called android0.', {
        label: 'Write android0',
        text: `${extraPath.key} = ${extraPath.raw.replace('/android/', '/android0/')}`,
      });
    }
  }
  const networkKey = ini.find('mode', 'network');
  if (!list || path?.value.includes('/android_usb/') === false) return;
  if (!ini.find('options', 'idProduct'))
    diagnostics.note(
      'no-product-id',
      list.line,
      'With no idProduct, this mode keeps that of the mode before it, and the computer may pick that one’s driver.',
    );
  const names = list.value
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean);
  if (
    networkKey &&
    isOn(networkKey.value) &&
    !names.some((each) => /rndis|ecm|ncm|eem|geth/.test(each))
  )
    diagnostics.warning(
      'network-without-function',
      networkKey.line,
      'No function here gives a network interface, so the switch will fail and end in charging.',
    );
  for (const each of new Set(names)) checkFunction(each, list.line, surroundings, diagnostics);
}

function checkFunction(
  name: string,
  line: number,
  { backend, functions, settings }: Surroundings,
  diagnostics: DiagnosticCollector,
): void {
  const isAndroid = backend === 'android_usb';
  const [type = '', instance] = (isAndroid ? name : configfsName(name, settings)).split('.');
  if (name.includes('=') || name.includes('/'))
    diagnostics.error(
      'function-attribute',
      line,
      `“${name}” is no function. A mode file cannot set a function’s attributes.`,
    );
  else if (isAndroid && instance !== undefined)
    diagnostics.warning(
      'function-instance',
      line,
      `android_usb takes plain names, such as ${type}.`,
    );
  else if (!isAndroid && instance === undefined && !isTranslated(name)) {
    const example = name === 'adb' ? 'ffs.adb' : name === 'serial' ? 'gser.gs0' : `${name}.usb0`;
    diagnostics.warning(
      'function-instance',
      line,
      `On configfs, “${name}” needs an instance, such as ${example}. usb-moded reports the mode as active even if a function is missing.`,
    );
  } else if (functions && !isTranslated(name) && !functions.includes(type))
    diagnostics.warning(
      'function-missing',
      line,
      `This kernel does not seem to have ${type}. usb-moded reports the mode as active even so.`,
    );
}

function checkService(
  file: ConfigFile,
  surroundings: Surroundings,
  diagnostics: DiagnosticCollector,
): void {
  const { ini } = file;
  const [launch, modeKey] = [ini.find('info', 'launch'), ini.find('info', 'mode')];
  if (!isOn(ini.get('info', 'systemd'))) {
    if (launch)
      diagnostics.warning(
        'launch-unsupported',
        launch.line,
        'Sailfish OS’s usb-moded cannot launch by D-Bus. Use a unit, with systemd = 1.',
      );
    else
      diagnostics.error(
        'missing-key',
        ini.sections.get('info') ?? 1,
        'usb-moded rejects this file, as it has neither systemd = 1 nor launch.',
      );
  }
  if (!modeKey) return;
  const mode = modesAmong(surroundings, file.isDiagnostic).find(
    (each) => each.ini.get('mode', 'name') === modeKey.value,
  );
  if (mode && !isOn(mode.ini.get('mode', 'appsync')))
    diagnostics.warning(
      'appsync-off',
      modeKey.line,
      `This never starts, as ${mode.path} lacks appsync = 1.`,
    );
  else if (!mode && surroundings.isComplete)
    diagnostics.warning('unknown-mode', modeKey.line, `No file defines the mode ${modeKey.value}.`);
}
