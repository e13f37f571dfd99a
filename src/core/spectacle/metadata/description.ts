import { BuildView, CHUM_MACROS } from '../../rpm/spec/build-view.ts';
import { architectureMacros } from '../../rpm/spec/macros.ts';
import type { Branch, Spec, SpecLine } from '../../rpm/spec/model.ts';

export type FileKind = 'spec' | 'yaml';

/** Macros are expanded for this architecture, which most of Chum's phones have. */
export const CHUM_ARCHITECTURE = 'aarch64';

/** A line of a package's description, as written and as Chum's build reads it. */
export interface DescriptionLine {
  readonly text: string;
  /** rpm makes an empty line of all but `text`. `skipped` is in an arm that the build leaves out. */
  readonly role: 'text' | 'blank' | 'comment' | 'directive' | 'skipped';
  /** With its macros expanded. Empty unless the role is `text`. */
  readonly built: string;
  /** How many conditionals hold it. An `%if` and its `%else` count as inside, its `%endif` not. */
  readonly depth: number;
  /** Whether a conditional that tests for Chum holds it. */
  readonly isGuarded: boolean;
}

/** One package's description in a spec or a Spectacle YAML. */
export interface Description {
  readonly packageName: string;
  readonly lines: readonly DescriptionLine[];
  /** The file's line, from 1, for an index of `lines`. */
  lineNumber(at: number): number;
  /** What precedes each line in the file. Nothing if they do not stand there one by one. */
  readonly indent: string | undefined;
  /** The whole file. */
  readonly file: string;
  /** This description, in a file that differs only by these lines. */
  rewritten(lines: readonly string[]): Description;
}

/** A description in its file, which can be written to but is not yet read again. */
export interface PlacedDescription extends Omit<Description, 'file' | 'rewritten'> {
  write(lines: readonly string[]): string;
}

export function chumView(spec: Spec): BuildView {
  return new BuildView(spec, { ...architectureMacros(CHUM_ARCHITECTURE), ...CHUM_MACROS });
}

/** `outerDepth` is the number of conditionals around the section's header. */
export function describeLines(
  lines: readonly SpecLine[],
  view: BuildView,
  outerDepth: number,
): DescriptionLine[] {
  return lines.map((line, at) => {
    const role = roleOf(line, view, lines[at - 1]?.role === 'body');
    return {
      text: line.text,
      role,
      built: role === 'text' ? view.text(line).trimEnd() : '',
      depth: line.conditions.length - outerDepth + (line.opens ? 1 : 0),
      isGuarded: line.conditions.some(testsForChum),
    };
  });
}

function roleOf(line: SpecLine, view: BuildView, followsText: boolean): DescriptionLine['role'] {
  if (view.holds(line.conditions) === false) return 'skipped';
  if (line.role === 'blank' || line.role === 'comment') return line.role;
  if (line.role !== 'body') return 'directive';
  // A macro of the system that stands apart, such as %debug_package, opens a section of its own.
  const isLoneMacro = /^%\{?\??\w+\}?$/.test(line.text.trim()) && /^(%|$)/.test(view.text(line));
  return isLoneMacro && !followsText ? 'directive' : 'text';
}

function testsForChum({ expression, previous }: Branch): boolean {
  return expression.includes('chum') || !!previous?.expression.includes('chum');
}

/** The description as the built package has it. */
export function builtText({ lines }: Pick<Description, 'lines'>): string {
  return lines
    .map(({ built }) => built)
    .join('\n')
    .trimEnd();
}
