import { checkChanges } from '../../rpm/changes/check.ts';
import { type Diagnostic, inLineOrder } from '../../diagnostics/diagnostic.ts';
import { baseName } from '../../text/path.ts';
import { cleanText } from '../../text/source-text.ts';
import { checkMetadata } from '../metadata/check.ts';
import { specify, type SpecifyResult, type Style } from '../specify.ts';
import { checkPair, checkPlainSpec } from './check-pair.ts';
import type { Rules } from './check-spec.ts';
import { seriesPathOf, specPathsOf, yamlSourceOf } from './companions.ts';
import { kindOf } from './kind.ts';

export interface ProjectFile {
  /** With `/` between folders. */
  readonly path: string;
  readonly text: string;
  /** Overrides the options' `sourcePrefix` for this YAML. */
  readonly sourcePrefix?: string | undefined;
}

export interface ProjectOptions extends Rules {
  /** The YAML as it was when its spec was made. What that generates is no drift. */
  readonly baseYaml?: string | undefined;
  /** This field and the next are passed on to `specify`. */
  readonly sourcePrefix?: string | undefined;
  readonly style?: Style | undefined;
  /** What `specify` has given for these very files and options, by the YAML's path. */
  readonly generated?: ReadonlyMap<string, SpecifyResult> | undefined;
  /** Paths of files that exist beside these, and are not to be checked. */
  readonly otherPaths?: readonly string[] | undefined;
}

/** Pairs of codes. Where a line has both, the second would only repeat the first. */
const SUPERSEDES = [
  ['literal-path', 'fixed-libdir'],
  ['literal-path', 'libexec-path'],
  ['harbour-spectacle-scriptlet', 'mistaken-file'],
  ['harbour-spectacle-scriptlet', 'harbour-requires'],
  ['harbour-requires', 'library-requirement'],
  ['tag-value', 'harbour-version'],
  ['tag-value', 'harbour-release'],
  ['dependency-syntax', 'harbour-requires'],
] as const;

/**
 * Checks any mix of Spectacle YAML, specs, series.conf and .changes files, each YAML together with
 * its spec. Every path is in the result; a file of another kind has no diagnostics. Never throws.
 */
export function checkProject(
  files: readonly ProjectFile[],
  options: ProjectOptions,
): ReadonlyMap<string, readonly Diagnostic[]> {
  const texts = new Map(files.map(({ path, text }) => [path, cleanText(text)]));
  const found = new Map(files.map(({ path }) => [path, [] as Diagnostic[][]]));
  const kinds = Array.from(texts, ([path, text]) => ({ path, text, kind: kindOf(path, text) }));
  const prefixes = new Map(files.map(({ path, sourcePrefix }) => [path, sourcePrefix]));
  const paired = new Set<string | undefined>();

  for (const { path, text: yaml } of kinds.filter(({ kind }) => kind === 'yaml')) {
    const specPath = specPathsOf(path, yaml).find((each) => texts.has(each));
    const oldSpec = specPath === undefined ? undefined : texts.get(specPath);
    const sourcePrefix = prefixes.get(path) ?? options.sourcePrefix;
    const baseYaml = options.baseYaml === undefined ? undefined : cleanText(options.baseYaml);
    // Only block markers tell a generated line from a hand-written one, and a plain spec has none.
    const style = options.style && (options.style.includes('modern') ? 'modern' : 'original');
    const series = texts.get(seriesPathOf(path));
    const result =
      (style === options.style ? options.generated?.get(path) : undefined) ??
      specify({ yaml, oldSpec, series, sourcePrefix, style });
    const pair = checkPair({
      yamlPath: path,
      yaml,
      oldSpec,
      series,
      sourcePrefix,
      result,
      style,
      baseYaml,
      rules: options,
    });
    found.get(path)?.push(pair.yaml, checkMetadata(yaml, 'yaml'));
    if (specPath !== undefined) found.get(specPath)?.push(pair.spec);
    paired.add(specPath);
  }

  const present = new Set([...texts.keys(), ...(options.otherPaths ?? [])]);
  for (const { path, text, kind } of kinds) {
    if (kind === 'changes') found.get(path)?.push(checkChanges(text, options.today));
    if (kind !== 'spec' || paired.has(path)) continue;
    found
      .get(path)
      ?.push(
        checkPlainSpec(text, options),
        checkMetadata(text, 'spec'),
        checkYamlSource(path, text, present),
      );
  }
  return new Map(Array.from(found, ([path, parts]) => [path, withoutRepeats(parts.flat())]));
}

function checkYamlSource(path: string, text: string, present: ReadonlySet<string>): Diagnostic[] {
  const source = yamlSourceOf(path, text);
  if (!source || present.has(source.path)) return [];
  return [
    {
      severity: 'warning',
      code: 'missing-yaml',
      line: source.line,
      message: `${baseName(source.path)} is not beside this spec. If the project has left Spectacle, this line makes building the source package fail.`,
      fix: { label: 'Remove the line', text: undefined },
    },
  ];
}

function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const places = new Set(diagnostics.map(({ line, code }) => `${line} ${code}`));
  const told = new Set<string>();
  return inLineOrder(diagnostics).filter(({ line, code, message }) => {
    const isNew = !told.has(`${line} ${message}`);
    told.add(`${line} ${message}`);
    return (
      isNew &&
      !SUPERSEDES.some(([first, second]) => second === code && places.has(`${line} ${first}`))
    );
  });
}
