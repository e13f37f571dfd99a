import type { DeviceFacts } from '../sailfish/device-facts.ts';
import { ENCODING_WARNING, isUnreadableToGlib } from '../sailfish/lint.ts';
import { checkConfigFile } from '../sailfish/usb-moded/check.ts';
import {
  type ConfigFile,
  mergeSettings,
  parseConfigFile,
  type Setting,
} from '../sailfish/usb-moded/config-files.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { ConfigDrafts, DeviceConfig } from './config-drafts.ts';

export interface CheckedFile extends ConfigFile {
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ConfigView {
  /** By path. */
  readonly files: readonly CheckedFile[];
  readonly settings: readonly Setting[];
}

/** What the daemon would make of a device's files with the drafts written over them. */
export function viewConfig(
  config: DeviceConfig,
  drafts: ConfigDrafts,
  facts: DeviceFacts | undefined,
): ConfigView {
  const files = Array.from(drafts.over(config), ([path, text]) => ({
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
    files: files.map((file) => {
      const format = config.files.get(file.path)?.format;
      const isMisencoded = format && isUnreadableToGlib(format) && !drafts.all.get(file.path);
      const diagnostics = [
        ...(isMisencoded ? [ENCODING_WARNING] : []),
        ...checkConfigFile(file, surroundings),
      ];
      return Object.assign(file, { diagnostics });
    }),
  };
}
