import { lintIniFiles } from '../sailfish/lint.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { errorMessage } from '../text/format.ts';
import { MAX_INI_BYTES } from '../text/ini.ts';
import { type Command, readOperands } from './command.ts';
import { readStart } from './local-files.ts';
import { print, printable } from './output.ts';

export const lint: Command = {
  help: `laituri lint FILE… [--json]
  Checks usb-moded's and ssu's ini files. Exits with 1 if it finds an error.
  --json                 print [{file, line, severity, code, message}]`,

  async run(words) {
    const { values, operands } = readOperands(
      words,
      { json: { type: 'boolean' } },
      'a file to check',
    );
    const results = new Map<string, readonly Diagnostic[]>(operands.map((path) => [path, []]));
    const files = [];
    for (const path of results.keys()) {
      try {
        // One byte past the limit is enough to tell that it is over.
        files.push({ path, bytes: await readStart(path, MAX_INI_BYTES + 1) });
      } catch (error) {
        const message = errorMessage(error);
        results.set(path, [{ severity: 'error', code: 'unreadable', line: 1, message }]);
      }
    }
    const checked = lintIniFiles(
      files.map(({ path, bytes }) => ({ path: path.replaceAll('\\', '/'), bytes })),
    );
    files.forEach(({ path }, at) => results.set(path, checked[at] ?? []));

    const found = [...results].flatMap(([file, diagnostics]) =>
      diagnostics.map(({ line, severity, code, message }) => ({
        file,
        line,
        severity,
        code,
        message,
      })),
    );
    if (values.json) print(JSON.stringify(found, null, 2));
    else
      for (const { file, line, severity, code, message } of found)
        print(printable(`${file}:${line}: ${severity}: ${message} [${code}]`));
    if (found.some(({ severity }) => severity === 'error')) process.exitCode = 1;
  },
};
