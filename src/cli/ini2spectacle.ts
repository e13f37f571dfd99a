import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { iniToSpectacle } from '../core/spectacle/convert/from-ini.ts';
import { SPECTACLE_VERSION } from '../core/spectacle/generate/blocks.ts';
import { MAX_FILE_SIZE } from '../core/text/limits.ts';
import { type Command, readOperands } from './command.ts';
import { chooseInput, COMMON_OPTIONS, reportOutcome, save, yamlPathFor } from './conversion.ts';
import { print } from './output.ts';
import { isFile } from './specify-files.ts';
import { ENCODING_HELP, TextFiles } from './text-files.ts';

export const ini2spectacle: Command = {
  help: `laituri ini2spectacle [INI] [-o YAML] [-f]
  Converts a spec-builder file to a Spectacle file and a spec. The old files move to spec-builder.backup/.
  -o, --output YAML      write this file instead
  -f, --include-files    put the file lists into the YAML
  ${ENCODING_HELP}`,

  async run(words) {
    const { values, operands } = readOperands(words, COMMON_OPTIONS);
    if (values.version) {
      print(SPECTACLE_VERSION);
      return;
    }
    const input = chooseInput(operands, '.ini');
    const folder = dirname(input);
    const files = new TextFiles(values.encoding);
    const conversion = await convert(input, files, values['include-files']);
    const texts = reportOutcome(input, conversion);
    const makefile = join(folder, 'Makefile');
    const isBuilders =
      isSmallFile(makefile) && /\sspec-builder\s/.test(readFileSync(makefile, 'latin1'));
    // A file in another folder may belong to something else too.
    const used = conversion.usedFiles
      .filter((name) => basename(name) === name)
      .map((name) => join(folder, name));
    save({
      name: conversion.name,
      ...texts,
      yamlPath: yamlPathFor(input, '.ini', values.output),
      inputs: [...new Set([join(input), ...used, ...(isBuilders ? [makefile] : [])])],
      backupFolder: 'spec-builder.backup',
    });
    files.tellOfNewFormat();
  },
};

function isSmallFile(path: string): boolean {
  return isFile(path) && statSync(path).size <= MAX_FILE_SIZE;
}

/** Only converting tells which files the ini names, so it is run again once those are read. */
async function convert(
  input: string,
  files: TextFiles,
  filesInYaml: boolean | undefined,
): Promise<ReturnType<typeof iniToSpectacle>> {
  const ini = await files.read(input);
  const texts = new Map<string, string>();
  for (;;) {
    const unread = new Set<string>();
    const readNamed = (name: string): string | undefined => {
      const path = isAbsolute(name) ? name : join(dirname(input), name);
      if (!isFile(path)) return undefined;
      if (!texts.has(path)) unread.add(path);
      return texts.get(path) ?? '';
    };
    const conversion = iniToSpectacle(ini, readNamed, { filesInYaml });
    if (unread.size === 0) return conversion;
    for (const path of unread) texts.set(path, await files.read(path));
  }
}
