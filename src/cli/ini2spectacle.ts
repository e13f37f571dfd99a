import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Command } from 'commander';
import { iniToSpectacle } from '../core/spectacle/convert/from-ini.ts';
import { MAX_FILE_SIZE } from '../core/text/limits.ts';
import {
  addConversionOptions,
  chooseInput,
  type ConversionOptions,
  reportOutcome,
  save,
  yamlPathFor,
} from './conversion.ts';
import { isFile } from './specify-files.ts';
import { TextFiles } from './text-files.ts';

const BUILDER_BACKUP_FOLDER = 'spec-builder.backup';

export function define(command: Command): void {
  addConversionOptions(command)
    .description(
      `Converts a spec-builder file to a Spectacle file and a spec. The old files move to ${BUILDER_BACKUP_FOLDER}/.`,
    )
    .argument('[INI]', 'by default the only one here')
    .action(ini2spectacle);
}

async function ini2spectacle(named: string | undefined, options: ConversionOptions): Promise<void> {
  const input = chooseInput(named, '.ini');
  const folder = dirname(input);
  const files = new TextFiles(options.encoding);
  const conversion = await convert(input, files, options.includeFiles);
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
    yamlPath: yamlPathFor(input, '.ini', options.output),
    inputs: [...new Set([join(input), ...used, ...(isBuilders ? [makefile] : [])])],
    backupFolder: BUILDER_BACKUP_FOLDER,
  });
  files.tellOfNewFormat();
}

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
