import { posix, sep } from 'node:path';
import type { Command } from 'commander';
import { localDay } from '../core/rpm/changes/date.ts';
import { lintFiles } from '../core/spectacle/lint/files.ts';
import { formatDiagnostic, print } from './output.ts';
import { isFile } from './specify-files.ts';
import { findPrefix } from './specify-tarball.ts';
import { encodingOption, TextFiles } from './text-files.ts';

interface Options {
  readonly harbour?: boolean;
  readonly json?: boolean;
  readonly encoding?: string;
}

export function define(command: Command): void {
  command
    .description(
      'Checks Spectacle YAML, specs, .changes files, gadget files, and usb-moded’s and ssu’s ini files. A YAML is checked with the spec beside it. Exits with 1 if it finds an error.',
    )
    .argument('<FILE...>', 'a file to check')
    .option('--harbour', 'add the rules of Jolla’s store that text can show')
    .option('--json', 'print [{file, line, severity, code, message}]')
    .addOption(encodingOption())
    .action(lint);
}

async function lint(paths: readonly string[], options: Options): Promise<void> {
  // Files are paired by path, so each has one spelling; they are printed as they were typed.
  const typed = new Map(paths.map((path) => [posix.normalize(path.replaceAll(sep, '/')), path]));
  const files = new TextFiles(options.encoding);
  const disk = {
    read: (path: string) => files.open(typed.get(path) ?? path),
    exists: isFile,
    findPrefix,
  };
  const results = await lintFiles([...typed.keys()], disk, {
    harbour: options.harbour ?? false,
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
  if (options.json) print(JSON.stringify(found, null, 2));
  else
    for (const diagnostic of found)
      print(formatDiagnostic(`${diagnostic.file}:${diagnostic.line}`, diagnostic));
  if (found.some(({ severity }) => severity === 'error')) process.exitCode = 1;
}
