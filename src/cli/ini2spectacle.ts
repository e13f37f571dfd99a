import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { iniToSpectacle } from '../spectacle/convert/from-ini.ts';
import { SPECTACLE_VERSION } from '../spectacle/generate/blocks.ts';
import { decodeText } from '../text/decode.ts';
import { MAX_FILE_SIZE } from '../text/limits.ts';
import { type Command, readOperands } from './command.ts';
import { chooseInput, COMMON_OPTIONS, reportOutcome, save, yamlPathFor } from './conversion.ts';
import { print } from './output.ts';
import { isFile, readText } from './specify-files.ts';

export const ini2spectacle: Command = {
  help: `laituri ini2spectacle [INI] [-o YAML] [-f]
  Converts a spec-builder file to a Spectacle file and a spec. The old files move to spec-builder.backup/.
  -o, --output YAML      write this file instead
  -f, --include-files    put the file lists into the YAML`,

  async run(words) {
    const { values, operands } = readOperands(words, COMMON_OPTIONS);
    if (values.version) {
      print(SPECTACLE_VERSION);
      return;
    }
    const input = chooseInput(operands, '.ini');
    const folder = dirname(input);
    const conversion = iniToSpectacle(
      await readText(input),
      (name) => readNamed(resolve(folder, name)),
      {
        filesInYaml: values['include-files'],
      },
    );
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
  },
};

function isSmallFile(path: string): boolean {
  return isFile(path) && statSync(path).size <= MAX_FILE_SIZE;
}

function readNamed(path: string): string | undefined {
  if (!isFile(path)) return undefined;
  if (!isSmallFile(path)) throw new Error(`${path}: The file is over the limit of 2 MB.`);
  return decodeText(readFileSync(path));
}
