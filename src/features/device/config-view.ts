import { msg, str } from '@lit/localize';
import type { DeviceFacts } from '../../core/sailfish/device-facts.ts';
import { ENCODING_WARNING, isUnreadableToGlib } from '../../core/sailfish/lint.ts';
import { checkConfigFile } from '../../core/sailfish/usb-moded/check.ts';
import {
  type ConfigFile,
  mergeSettings,
  parseConfigFile,
  type Setting,
  valueIn,
} from '../../core/sailfish/usb-moded/config-files.ts';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts';
import {
  type ConfigDrafts,
  type DeviceConfig,
  draftedTexts,
  draftsToWrite,
} from './config-drafts.ts';

export interface CheckedFile extends ConfigFile {
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ConfigView {
  /** Sorted by path. */
  readonly files: readonly CheckedFile[];
  readonly settings: readonly Setting[];
  /** The files that the drafts delete. */
  readonly deleted: readonly ConfigFile[];
  /** The device's files of its default modes, which start when a cable is plugged in. */
  readonly defaults: readonly ConfigFile[];
}

/** What the daemon would make of a device's files with the drafts written over them. */
export function viewConfig(
  config: DeviceConfig,
  drafts: ConfigDrafts,
  facts: DeviceFacts | undefined,
): ConfigView {
  const files = Array.from(draftedTexts(drafts, config), ([path, text]) => ({
    ...parseConfigFile(path, text),
    text,
  })).sort((a, b) => (a.path < b.path ? -1 : 1));
  const settings = mergeSettings(files, config.commandLine);
  const isComplete = config.files.size > 0 && config.unreadable.length === 0;
  const surroundings = {
    files,
    settings,
    isComplete,
    backend: facts?.backend,
    functions: facts?.functions,
  };
  return {
    settings,
    deleted: draftsToWrite(drafts).flatMap(([path, { text, base }]) =>
      text === null ? parseConfigFile(path, config.files.get(path)?.text ?? base ?? '') : [],
    ),
    defaults: defaultModeFiles(config, settings),
    files: files.map((file) => {
      const format = config.files.get(file.path)?.format;
      const isMisencoded = format && isUnreadableToGlib(format) && !drafts.get(file.path);
      const diagnostics = [
        ...(isMisencoded ? [ENCODING_WARNING] : []),
        ...checkConfigFile(file, surroundings),
      ];
      return Object.assign(file, { diagnostics });
    }),
  };
}

/** A refusal for each default mode that would lose its file to the drafts, or to `deleting` a path. */
export function lostDefaults({ defaults, files }: ConfigView, deleting?: string): string[] {
  const kept = new Set(files.filter(({ path }) => path !== deleting).map(modeIn));
  return defaults
    .filter((file) => !kept.has(modeIn(file)) && (deleting === undefined || file.path === deleting))
    .map((file) =>
      msg(
        str`${modeIn(file) ?? ''} is the default mode. Choose another default before you delete its file or rename it.`,
      ),
    );
}

function modeIn({ kind, isDiagnostic, ini }: ConfigFile): string | undefined {
  return kind === 'mode' && !isDiagnostic ? ini.get('mode', 'name') : undefined;
}

function defaultModeFiles(config: DeviceConfig, drafted: readonly Setting[]): ConfigFile[] {
  const files = Array.from(config.files, ([path, { text }]) => parseConfigFile(path, text));
  const [was, is] = [mergeSettings(files), drafted].map((each) => valueIn(each, 'usbmode', 'mode'));
  // If the daemon's default differs from the files', it comes from a file that could not be read.
  const { defaultMode = was } = config;
  const ofOtherUsers = drafted.filter(
    ({ section, key }) => section === 'usbmode' && /^mode_\d+$/.test(key),
  );
  const names = [defaultMode === was ? is : defaultMode, ...ofOtherUsers.map(({ value }) => value)];
  return files.filter((file) => modeIn(file) !== undefined && names.includes(modeIn(file)));
}
