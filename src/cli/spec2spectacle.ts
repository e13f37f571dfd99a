import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { BACKUP_FOLDER } from '../core/spectacle/backup-path.ts';
import { specToSpectacle } from '../core/spectacle/convert/from-spec.ts';
import { writeAtomically } from './atomic-write.ts';
import {
  addConversionOptions,
  chooseInput,
  type ConversionOptions,
  NOTHING_WRITTEN,
  reportOutcome,
  save,
  yamlPathFor,
} from './conversion.ts';
import { tell } from './output.ts';
import { createAsk } from './specify-dialogue.ts';
import { filesEndingIn } from './specify-files.ts';
import { TextFiles } from './text-files.ts';

interface Options extends ConversionOptions {
  readonly replaceMacros?: boolean;
  readonly builderParsing: boolean;
}

const DOUBTS = [
  ['.yaml', 'so this package may already be converted'],
  ['.ini', 'and if that is spec-builder’s, ini2spectacle converts it'],
] as const;

export function define(command: Command): void {
  addConversionOptions(command)
    .description(
      `Converts a hand-written spec to a Spectacle file and a new spec. The old one moves to ${BACKUP_FOLDER}/.`,
    )
    .argument('[SPEC]', 'by default the only one here')
    .option('-r, --replace-macros', 'write the spec’s own macros out in the tags')
    .option('--no-builder-parsing', 'leave all of %build and %install in blocks')
    .action(spec2spectacle);
}

async function spec2spectacle(named: string | undefined, options: Options): Promise<void> {
  const input = chooseInput(named, '.spec');
  const files = new TextFiles(options.encoding);
  const conversion = specToSpectacle(await files.read(input), {
    replaceMacros: options.replaceMacros,
    filesInYaml: options.includeFiles,
    noBuilderParsing: !options.builderParsing,
  });
  const texts = reportOutcome(input, conversion);
  const ask = createAsk(true);
  for (const [suffix, doubt] of DOUBTS) {
    const [found] = filesEndingIn(suffix, dirname(input));
    if (found && !ask(`There is ${found}, ${doubt}. Go on?`, false))
      throw new Error(NOTHING_WRITTEN);
  }

  const { name, changes } = conversion;
  const yamlPath = yamlPathFor(input, '.spec', options.output);
  // A conversion into another folder replaces nothing.
  const inputs = resolve(dirname(yamlPath)) === resolve(dirname(input)) ? [input] : [];
  save({ name, ...texts, yamlPath, inputs, backupFolder: BACKUP_FOLDER });
  if (changes !== undefined) saveChanges(join(dirname(yamlPath), `${name}.changes`), changes);
  files.tellOfNewFormat();
}

function saveChanges(path: string, text: string): void {
  if (existsSync(path))
    tell(`${path} is left as it is, so the %changelog is only in the old spec.`);
  else {
    writeAtomically(path, text);
    tell(`Created ${path}.`);
  }
}
