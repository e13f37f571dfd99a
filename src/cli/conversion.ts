// What spec2spectacle and ini2spectacle have in common.
import { existsSync, rmSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { type Conversion, reasonForRefusal } from '../core/spectacle/convert/generate.ts';
import { SPECTACLE_VERSION } from '../core/spectacle/generate/blocks.ts';
import { writeAtomically } from './atomic-write.ts';
import { recordSpec } from './spec-history.ts';
import { tell } from './output.ts';
import { report } from './specify-dialogue.ts';
import { backUp, filesEndingIn, isFile } from './specify-files.ts';
import { encodingOption } from './text-files.ts';

export interface ConversionOptions {
  readonly output?: string;
  readonly includeFiles?: boolean;
  readonly encoding?: string;
}

export const NOTHING_WRITTEN = 'Nothing was written.';

export function addConversionOptions(command: Command): Command {
  return command
    .option('-o, --output <YAML>', 'write this file instead')
    .option('-f, --include-files', 'put the file lists into the YAML')
    .addOption(encodingOption())
    .version(SPECTACLE_VERSION, '--version', 'print the version of Spectacle that this matches');
}

/** The file that is named, or else the only one here with that suffix. */
export function chooseInput(named: string | undefined, suffix: string): string {
  const [only, ...others] = named === undefined ? filesEndingIn(suffix, '.') : [named];
  if (only === undefined) throw new Error(`There is no ${suffix} file here. Name one.`);
  if (others.length > 0) throw new Error(`Name one of ${[only, ...others].join(', ')}.`);
  return only;
}

/** As in the originals, a relative `output` starts in the input's folder. */
export function yamlPathFor(input: string, suffix: string, output: string | undefined): string {
  const name = output ?? `${basename(input, suffix)}.yaml`;
  return isAbsolute(name) ? name : join(dirname(input), name);
}

/** Prints the diagnostics, and gives the two texts unless there is an error. */
export function reportOutcome(
  input: string,
  { yaml, spec, diagnostics }: Conversion,
): { yaml: string; spec: string } {
  report(input, diagnostics);
  if (yaml === undefined || spec === undefined)
    throw new Error([...reasonForRefusal({ diagnostics }), NOTHING_WRITTEN].join(' '));
  return { yaml, spec };
}

interface Outcome {
  readonly name: string;
  readonly yaml: string;
  readonly spec: string;
  readonly yamlPath: string;
  /** The files that the conversion replaces. They move into `backupFolder`. */
  readonly inputs: readonly string[];
  readonly backupFolder: string;
}

/** Writes the YAML and the spec. Nothing is replaced or removed before it has a copy. */
export function save({ name, yaml, spec, yamlPath, inputs, backupFolder }: Outcome): void {
  const specPath = join(dirname(yamlPath), `${name}.spec`);
  const isAmong = (path: string, others: readonly string[]): boolean =>
    others.some((other) => resolve(other) === resolve(path));
  if (isAmong(yamlPath, [specPath, ...inputs]))
    throw new Error(
      `The YAML cannot be ${yamlPath}, which is needed for something else. ${NOTHING_WRITTEN}`,
    );
  if (!existsSync(dirname(yamlPath)))
    throw new Error(`There is no folder ${dirname(yamlPath)}. ${NOTHING_WRITTEN}`);
  const blocked = [yamlPath, specPath].find((path) => existsSync(path) && !isFile(path));
  if (blocked) throw new Error(`${blocked} is not a file. ${NOTHING_WRITTEN}`);

  const retired = inputs.filter((path) => !isAmong(path, [specPath]));
  for (const path of [...retired, yamlPath, specPath].filter(isFile))
    tell(`The old ${path} is kept as ${backUp(path, backupFolder)}.`);
  writeAtomically(yamlPath, yaml);
  writeAtomically(specPath, spec);
  recordSpec(specPath, spec);
  for (const path of retired) rmSync(path, { force: true });
  tell(`Created ${yamlPath} and ${specPath}.`);
  if (basename(yamlPath) !== `${name}.yaml`)
    tell(
      `The spec lists ${name}.yaml as Source100, so give ${yamlPath} that name before you build.`,
    );
}
