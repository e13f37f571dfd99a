import { evaluateExpression } from './expression.ts';
import { Macros, type MacroValues } from './macros.ts';
import type { Branch, Section, Spec, SpecLine, SpecPackage, Tag } from './model.ts';

/** The macros that Chum's build service defines. A spec tests one of them to recognise that build. */
export const CHUM_MACROS: MacroValues = { _chum: '1', vendor: 'chum' };

const TAGS_WITH_MACROS = /^(Name|Version|Release|Epoch|Summary|License|Group|URL|Vendor|Packager)$/;

/** `undefined` where the text does not tell. */
export type Truth = boolean | undefined;

/** Whether an arm's own test holds. `%ifarch` needs `_target_cpu` among the macros. */
function evaluateBranch({ keyword, expression }: Branch, macros: Macros): Truth {
  if (keyword === 'else') return true;
  const expanded = macros.expand(expression);
  if (keyword === 'if') return evaluateExpression(expanded);
  const target = macros.expand(keyword.endsWith('os') ? '%{_target_os}' : '%{_target_cpu}');
  const isListed = expanded
    .toLowerCase()
    .split(/[\s,]+/)
    .includes(target);
  if (target.includes('%') || (!isListed && expanded.includes('%'))) return undefined;
  return isListed !== keyword.startsWith('ifn');
}

/** A spec as one build would read it, given that build's macros. */
export class BuildView {
  /** The macros as they are defined at the spec's end. */
  readonly macros: Macros;
  /** The first line whose macros could not be expanded within the limits. */
  readonly exhaustedAt: number | undefined;
  /** For each arm: whether it is taken, and whether it or an earlier one is. */
  private readonly arms = new Map<Branch, { taken: Truth; settled: Truth }>();
  private readonly expanded = new Map<number, string>();

  constructor(spec: Pick<Spec, 'lines' | 'definitions' | 'packages'>, given: MacroValues = {}) {
    this.macros = new Macros(given);
    const definitions = new Map(spec.definitions.map((each) => [each.line, each]));
    const mainTags = new Set(spec.packages[0]?.tags);
    const tags = new Map(spec.packages.flatMap((each) => each.tags.map((tag) => [tag.line, tag])));
    for (const { line, text, role, conditions, opens } of spec.lines) {
      const isReached = this.holds(conditions);
      if (opens) this.decide(opens);
      if (isReached === false) continue;
      const [definition, tag] = [definitions.get(line), tags.get(line)];
      if (definition) this.macros.apply(definition, isReached === true);
      else if (tag) this.readTag(tag, mainTags.has(tag), isReached);
      else if (role === 'body' || role === 'header')
        this.expanded.set(line, this.macros.expand(role === 'body' ? text : text.trim()));
      if (this.macros.isExhausted) this.exhaustedAt ??= line;
    }
  }

  holds(conditions: readonly Branch[]): Truth {
    let result: Truth = true;
    for (const branch of conditions) {
      const taken = this.arms.get(branch)?.taken;
      if (taken === false) return false;
      if (taken === undefined) result = undefined;
    }
    return result;
  }

  /** A tag's value, with the macros as they stand on its line. */
  value(tag: Tag): string {
    return this.expanded.get(tag.line) ?? tag.value;
  }

  /** A line, with the macros as they stand there. */
  text({ line, text, role }: SpecLine): string {
    return role === 'tag' ? text : (this.expanded.get(line) ?? text);
  }

  /** The tags that this build reads or may read. */
  tags({ tags }: SpecPackage): Tag[] {
    return tags.filter(({ conditions }) => this.holds(conditions) !== false);
  }

  /** The lines of a section that this build reads or may read, without comments and blanks. */
  body({ body }: Section): SpecLine[] {
    return body.filter(
      ({ role, conditions }) => role === 'body' && this.holds(conditions) !== false,
    );
  }

  private decide(branch: Branch): void {
    const earlier = branch.previous ? this.arms.get(branch.previous)?.settled : false;
    const own = earlier === true ? false : evaluateBranch(branch, this.macros);
    this.arms.set(branch, {
      taken: earlier === undefined && own !== false ? undefined : own,
      settled: own === false ? earlier : own,
    });
  }

  private readTag(tag: Tag, isMain: boolean, isReached: Truth): void {
    const value = this.macros.expand(tag.value);
    this.expanded.set(tag.line, value);
    // A translation such as Summary(fi) sets the macro too.
    if (!TAGS_WITH_MACROS.test(tag.name)) return;
    if (isMain || tag.name !== 'Name')
      this.macros.set(tag.name.toLowerCase(), isReached ? value : null);
    if (isMain) this.macros.set(tag.name.toUpperCase(), isReached ? value : null);
  }
}
