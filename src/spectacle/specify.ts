import { type Diagnostic, Findings, hasError, inLineOrder } from '../text/diagnostic.ts';
import { cleanText } from '../text/source-text.ts';
import { readBlocks, readStamp } from './generate/blocks.ts';
import { findLostLines, type LostLine } from './generate/lost-lines.ts';
import { findNeeds } from './generate/needs.ts';
import { type Recipe, readRecipe, type Surroundings } from './generate/recipe.ts';
import { render } from './generate/render.ts';
import type { SpecWriter, Style } from './generate/writer.ts';

export type { LostLine, Style };

/** Those that an old spec with blocks may have been written in. */
const MARKED_STYLES: readonly Style[] = ['original', 'modern'];

export interface SpecifyInput extends Surroundings {
  readonly yaml: string;
  readonly oldSpec?: string | undefined;
  /** The YAML as it was when the old spec was made. What it generates is then no hand edit. */
  readonly baseYaml?: string | undefined;
  readonly style?: Style | undefined;
}

export interface SpecifyResult {
  /** Empty if the YAML gives none. */
  readonly name: string;
  /** None after an error. */
  readonly spec: string | undefined;
  readonly rpmlintrc: string | undefined;
  /** At lines of the YAML. */
  readonly diagnostics: Diagnostic[];
  /** At lines of the old spec. */
  readonly specDiagnostics: Diagnostic[];
  /** Hand edits in the old spec that the new one lacks. */
  readonly lostLines: LostLine[];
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
  const written = write?.(input.style ?? 'original');
  const writer = written?.isOverLimit ? undefined : written;
  if (written?.isOverLimit)
    inYaml.error('too-large', 1, 'The spec would be over the limit of 100,000 lines.');

  function* earlierSpecs(): Generator<SpecWriter, undefined> {
    if (write) yield* MARKED_STYLES.map(write);
    const yaml = input.baseYaml ?? input.yaml;
    const writeBase = yaml === input.yaml ? undefined : prepare({ ...input, yaml }, oldSpec).write;
    if (writeBase) yield* MARKED_STYLES.map(writeBase);
  }
  return {
    name: recipe?.main.name ?? '',
    spec: writer?.text(),
    rpmlintrc: writer && recipe && rpmlintrcOf(recipe),
    diagnostics: inLineOrder(inYaml.all),
    specDiagnostics: inLineOrder(inSpec.all),
    lostLines: writer ? findLostLines(oldSpec, writer, earlierSpecs()) : [],
    origins: writer?.lines.map(({ origin }) => origin) ?? [],
    isForeignSpec: stamp !== 'ours',
  };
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
  const findings = new Findings();
  const main = readRecipe(cleanText(yaml), {}, findings)?.main;
  if (!main || hasError(findings.all)) return undefined;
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
  /** None after an error. */
  readonly write: ((style: Style) => SpecWriter) | undefined;
  readonly inYaml: Findings;
  readonly inSpec: Findings;
}

function prepare(input: SpecifyInput, oldSpec: string): Prepared {
  const [inYaml, inSpec] = [new Findings(), new Findings()];
  const series = input.series === undefined ? undefined : cleanText(input.series);
  const recipe = readRecipe(cleanText(input.yaml), { ...input, series }, inYaml);
  const blocks = readBlocks(oldSpec, hasError(inYaml.all) ? undefined : recipe, inSpec);
  const needs = recipe && findNeeds(recipe, blocks, inYaml, inSpec);
  const isSound = recipe && needs && !hasError(inYaml.all) && !hasError(inSpec.all);
  const write: Prepared['write'] = isSound
    ? (style) => render(recipe, needs, blocks, style)
    : undefined;
  return { recipe, write, inYaml, inSpec };
}

function rpmlintrcOf({ main }: Recipe): string | undefined {
  if (!main.has('RpmLintIgnore')) return undefined;
  const filters = main.list('RpmLintIgnore').map(({ text }) => `addFilter("${text}")\n`);
  return `from Config import *\n${filters.join('')}`;
}
