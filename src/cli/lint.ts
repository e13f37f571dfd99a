import { posix, sep } from 'node:path';
import { localDay } from '../core/rpm/changes/date.ts';
import { lintFiles } from '../core/spectacle/lint/files.ts';
import { type Command, readOperands } from './command.ts';
import { print, printable } from './output.ts';
import { isFile } from './specify-files.ts';
import { findPrefix } from './specify-tarball.ts';
import { ENCODING_HELP, ENCODING_OPTION, TextFiles } from './text-files.ts';

export const lint: Command = {
  help: `laituri lint FILE… [--harbour] [--json]
  Checks Spectacle YAML, specs, .changes files, gadget files, and usb-moded's and ssu's ini files.
  A YAML is checked with the spec beside it. Exits with 1 if it finds an error.
  --harbour              add the rules of Jolla's store that text can show
  --json                 print [{file, line, severity, code, message}]
  ${ENCODING_HELP}`,

  async run(words) {
    const { values, operands } = readOperands(
      words,
      { json: { type: 'boolean' }, harbour: { type: 'boolean' }, ...ENCODING_OPTION },
      'a file to check',
    );
    // Files are paired by path, so each has one spelling; they are printed as they were typed.
    const typed = new Map(
      operands.map((path) => [posix.normalize(path.replaceAll(sep, '/')), path]),
    );
    const files = new TextFiles(values.encoding);
    const disk = {
      read: (path: string) => files.open(typed.get(path) ?? path),
      exists: isFile,
      findPrefix,
    };
    const results = await lintFiles([...typed.keys()], disk, {
      harbour: values.harbour ?? false,
      today: localDay(new Date()),
    });

    const found = [...results].flatMap(([path, diagnostics]) =>
      diagnostics.map(({ line, severity, code, message }) => ({
        file: typed.get(path) ?? path,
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
