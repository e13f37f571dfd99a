import {
  type Diagnostic,
  DiagnosticCollector,
  hasError,
  inLineOrder,
} from '../diagnostics/diagnostic.ts';
import { cleanText } from '../text/source-text.ts';
import { readBlocks, readStamp } from './generate/blocks.ts';
import { findNeeds } from './generate/needs.ts';
import { type Recipe, readRecipe, type Surroundings } from './generate/recipe.ts';
import { render } from './generate/render.ts';
import type { SpecWriter, Style } from './generate/writer.ts';

export type { Style };

/** The styles that an old spec with blocks may have been written in. */
const MARKED_STYLES: readonly Style[] = ['original', 'modern'];

export interface SpecifyInput extends Surroundings {
  readonly yaml: string;
  readonly oldSpec?: string | undefined;
  readonly style?: Style | undefined;
}

export interface SpecifyResult {
  /** Empty if the YAML gives none. */
  readonly name: string;
  /** Absent after an error. */
  readonly spec: string | undefined;
  readonly rpmlintrc: string | undefined;
  /** At lines of the YAML. */
  readonly diagnostics: Diagnostic[];
  /** At lines of the old spec. */
  readonly specDiagnostics: Diagnostic[];
  /** For each line of the new spec, from index 0, the YAML line that it comes from. */
  readonly origins: (number | undefined)[];
  /** The old spec is not Spectacle's, or is a newer one's. Ask before replacing it. */
  readonly isForeignSpec: boolean;
}

/** Generates a spec, with the contents of the old one's blocks. Never throws. */
export function specify(input: SpecifyInput): SpecifyResult {
  const oldSpec = cleanText(input.oldSpec ?? '');
  const { recipe, write, inYaml, inSpec } = prepare(input, oldSpec);
  const stamp = readStamp(oldSpec, inSpec);
  const isSound = !hasError(inYaml.all) && !hasError(inSpec.all);
  const written = isSound ? write?.(input.style ?? 'original') : undefined;
  const writer = written?.isOverLimit ? undefined : written;
  if (written?.isOverLimit)
    inYaml.error('too-large', 1, 'The spec would be over the limit of 100,000 lines.');

  return {
    name: recipe?.main.name ?? '',
    spec: writer?.text(),
    rpmlintrc: writer && recipe && rpmlintrcOf(recipe),
    diagnostics: inLineOrder(inYaml.all),
    specDiagnostics: inLineOrder(inSpec.all),
    origins: writer?.lines.map(({ origin }) => origin) ?? [],
    isForeignSpec: stamp !== 'ours',
  };
}

/**
 * Each spec that this tool or the original may have written for these YAMLs, around the old spec's
 * blocks. An error does not stop it, as the original passes over most of them.
 */
export function* specsOf(
  input: SpecifyInput,
  yamls: readonly string[],
): Generator<string, undefined> {
  const oldSpec = cleanText(input.oldSpec ?? '');
  for (const yaml of new Set(yamls))
    for (const asOriginal of [false, true]) {
      const { write, inYaml, inSpec } = prepare({ ...input, yaml, asOriginal }, oldSpec);
      if (write) for (const style of MARKED_STYLES) yield write(style).text();
      // Each of the original's mistakes has a diagnostic.
      if (inYaml.all.length + inSpec.all.length === 0) break;
    }
}

/** What has to be known of a package to find or fetch its sources. */
export interface SourceList {
  readonly name: string;
  readonly version: string;
  /** As typed, with their macros. */
  readonly sources: readonly string[];
  readonly scm: string | undefined;
  readonly archive: string | undefined;
}

/** Gives nothing if the YAML has an error. */
export function listSources(yaml: string): SourceList | undefined {
  const collector = new DiagnosticCollector();
  const main = readRecipe(cleanText(yaml), {}, collector)?.main;
  if (!main || hasError(collector.all)) return undefined;
  return {
    name: main.name,
    version: main.text('Version') ?? '',
    sources: main.list('Sources').map(({ text }) => text),
    scm: main.text('SCM'),
    archive: main.text('Archive'),
  };
}

interface Prepared {
  readonly recipe: Recipe | undefined;
  /** Absent if the YAML cannot be read at all. */
  readonly write: ((style: Style) => SpecWriter) | undefined;
  readonly inYaml: DiagnosticCollector;
  readonly inSpec: DiagnosticCollector;
}

function prepare(input: SpecifyInput, oldSpec: string): Prepared {
  const [inYaml, inSpec] = [new DiagnosticCollector(), new DiagnosticCollector()];
  const series = input.series === undefined ? undefined : cleanText(input.series);
  const recipe = readRecipe(cleanText(input.yaml), { ...input, series }, inYaml);
  const blocks = readBlocks(oldSpec, hasError(inYaml.all) ? undefined : recipe, inSpec);
  const needs = recipe && findNeeds(recipe, blocks, inYaml, inSpec);
  const write = recipe && needs && ((style: Style) => render(recipe, needs, blocks, style));
  return { recipe, write, inYaml, inSpec };
}

function rpmlintrcOf({ main }: Recipe): string | undefined {
  if (!main.has('RpmLintIgnore')) return undefined;
  const filters = main.list('RpmLintIgnore').map(({ text }) => `addFilter("${text}")\n`);
  return `from Config import *\n${filters.join('')}`;
}
