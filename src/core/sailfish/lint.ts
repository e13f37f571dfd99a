import { type Diagnostic, inLineOrder } from '../diagnostics/diagnostic.ts';
import { parseQtSettings } from '../text/ini.ts';
import { PLAIN_UTF_8, type TextFile, type TextFormat } from '../text/text-format.ts';
import { checkSsuFile } from './ssu/check.ts';
import { ssuKindOf } from './ssu/config.ts';
import { checkConfigFile } from './usb-moded/check.ts';
import { kindByContent, mergeSettings, parseConfigFile } from './usb-moded/config-files.ts';

/** GLib cannot read a byte-order mark or UTF-16, and does not treat a lone CR as a line end. */
export function isUnreadableToGlib({ encoding, hasBom, lineEnd }: TextFormat): boolean {
  return hasBom || encoding.startsWith('utf-16') || lineEnd === '\r';
}

export const ENCODING_WARNING: Diagnostic = {
  severity: 'warning',
  code: 'file-encoding',
  line: 1,
  message:
    'usb-moded cannot read a file that has a byte-order mark, is UTF-16 or ends its lines in CR. Save it as plain UTF-8.',
};

/** Checks usb-moded's and ssu's files, each beside the others. The results are in the same order. */
export function lintIniFiles(files: readonly (TextFile & { path: string })[]): Diagnostic[][] {
  const fault = (code: string, message: string): Diagnostic[] => [
    { severity: 'error', code, line: 1, message },
  ];
  const read = files.map(({ path, text }) => {
    try {
      const [config, qt] = [parseConfigFile(path, text), parseQtSettings(text)];
      const isModed = kindByContent(config.ini) !== undefined || kindByContent(qt) !== undefined;
      if (!isModed && ssuKindOf(qt)) return checkSsuFile(qt);
      if (isModed || config.kind !== 'settings' || /usb[-_]moded/.test(path)) return config;
      return /(^|\/)ssu\b/.test(path)
        ? checkSsuFile(qt)
        : fault(
            'unknown-file',
            'It has no section that usb-moded or ssu reads, so it cannot be checked.',
          );
    } catch (error) {
      return fault('unreadable', (error as Error).message);
    }
  });
  const configs = read.filter((each) => 'ini' in each);
  const surroundings = { files: configs, settings: mergeSettings(configs), isComplete: false };
  return read.map((each, at) => {
    if (!('ini' in each)) return each;
    const encoding = isUnreadableToGlib(files[at]?.format ?? PLAIN_UTF_8) ? [ENCODING_WARNING] : [];
    return inLineOrder([...encoding, ...checkConfigFile(each, surroundings)]);
  });
}
