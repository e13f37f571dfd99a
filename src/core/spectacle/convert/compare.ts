import { CHUM_MACROS } from '../../rpm/spec/build-view.ts';
import { architectureMacros, type MacroValues } from '../../rpm/spec/macros.ts';
import type { Spec } from '../../rpm/spec/model.ts';
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { MAX_FILE_SIZE_TEXT } from '../../text/limits.ts';
import { append } from '../../text/multimap.ts';
import { truncate } from '../../text/truncate.ts';
import { BUILDERS } from './builders.ts';
import { type Fact, factsOf } from './facts.ts';

/** No more builds are compared once the effort equals that of one pair of specs at the size limit. */
const MAX_EFFORT = 2;
const MAX_BUILDS = 64;
const MAX_QUOTED = 100;

interface Build {
  /** Such as ` in Chum’s build`. Empty for the first. */
  readonly where: string;
  readonly macros: MacroValues;
}

interface Change {
  readonly owner: string;
  readonly from: Fact | undefined;
  readonly to: Fact | undefined;
}

/** Reports what differs between two specs, in any of the builds that their conditionals tell apart. */
export function reportDifferences(before: Spec, after: Spec, collector: DiagnosticCollector): void {
  const reported = new Set<string>();
  const builds = buildsOf(before);
  let effort = 0;
  for (const [at, { where, macros }] of builds.entries()) {
    if (at >= MAX_BUILDS || effort > MAX_EFFORT) {
      const message = `The conditionals of this spec tell ${builds.length} builds apart. At its length, that is over the limit of ${at} in which the new spec can be compared with it.`;
      collector.error('convert-not-compared', 1, message);
      return;
    }
    const sides = [before, after].map((spec) => factsOf(spec, macros));
    const [old, made] = sides.map(({ facts }) => facts);
    if (!old || !made) {
      const message = `With its macros expanded${where}, this spec is over the limit of ${MAX_FILE_SIZE_TEXT} or 50,000 words, so the new one cannot be compared with it.`;
      collector.error('convert-not-compared', 1, message);
      return;
    }
    for (const side of sides) effort += side.effort;
    const ownerLines = new Map([...old].reverse().map(({ owner, line }) => [owner, line]));
    for (const { owner, from, to } of changesBetween(old, made)) {
      const key = from
        ? `${from.line} ${from.label.split(' ', 1).join()}`
        : `+${owner} ${to?.label ?? ''}`;
      if (reported.has(key)) continue;
      reported.add(key);
      const line = from?.line ?? ownerLines.get(owner) ?? 1;
      const message = `${describeChange(owner, from, to)}${where}.`;
      if (isSynonym(owner, from, to)) collector.note('convert-command', line, message);
      else collector.error('convert-differs', line, message);
    }
    const moved = firstOutOfOrder(old, made);
    if (moved && !reported.has(`order ${moved.line}`)) {
      reported.add(`order ${moved.line}`);
      collector.error(
        'convert-differs',
        moved.line,
        `In ${moved.owner}, ${quote(moved)} would run later than it does now${where}.`,
      );
    }
  }
}

function changesBetween(old: readonly Fact[], made: readonly Fact[]): Change[] {
  const [oldName, newName] = [old, made].map((facts) =>
    facts.find(({ label }) => label.startsWith('Name: ')),
  );
  // A changed name causes many other differences, which would only bury this one.
  if (oldName && oldName.label !== newName?.label)
    return [{ owner: oldName.owner, from: oldName, to: newName }];
  const added = new Map<string, Fact[]>();
  for (const fact of missingFrom(old, made).reverse()) append(added, topicOf(fact), fact);
  const lost = missingFrom(made, old).map((from) => ({
    owner: from.owner,
    from,
    to: added.get(topicOf(from))?.pop(),
  }));
  return [
    ...lost,
    ...[...added.values()].flat().map((to) => ({ owner: to.owner, from: undefined, to })),
  ];
}

/** Whether one of Spectacle's own commands stands in the place of another spelling of it. */
function isSynonym(owner: string, from: Fact | undefined, to: Fact | undefined): boolean {
  if (!owner.startsWith('%') || !from || !to) return false;
  if (from.label.startsWith('%autosetup')) return to.label.startsWith('%setup');
  if (from.label.startsWith('%patch')) return /^%patch\d+ -p1$/.test(to.label);
  if (from.label === '%setup') return to.label.startsWith('%setup');
  const both = (pattern: RegExp): boolean => pattern.test(from.label) && pattern.test(to.label);
  return BUILDERS.some(({ build, install }) => both(build) || both(install));
}

function buildsOf({ lines }: Spec): Build[] {
  const on = (architecture: string): MacroValues => ({
    ...architectureMacros(architecture),
    // Left as they are, so that commands are quoted as they are written.
    _smp_mflags: null,
    jobs: null,
    ...Object.fromEntries(
      ['qtc_qmake', 'qtc_qmake5', 'qtc_make'].map((name) => [name, `%%${name}`]),
    ),
  });
  const tests = lines.flatMap(({ opens }) => opens ?? []);
  const tested = new Set(
    tests.flatMap(({ expression }) =>
      [...expression.matchAll(/%\{[!?]{1,2}(\w+)|%\{with(?:out)? (\w+)/g)].flatMap(
        ([, name, option]) =>
          name ? [name] : [`_with_${option ?? ''}`, `_without_${option ?? ''}`],
      ),
    ),
  );
  const usual = on('aarch64');
  const others = tests.some(({ keyword }) => keyword.endsWith('arch')) ? ['armv7hl', 'i486'] : [];
  const hasChum = Object.keys(CHUM_MACROS).filter((name) => tested.delete(name)).length > 0;
  return [
    { where: '', macros: usual },
    ...(hasChum ? [{ where: ' in Chum’s build', macros: { ...usual, ...CHUM_MACROS } }] : []),
    ...others.map((each) => ({ where: ` on ${each}`, macros: on(each) })),
    ...[...tested].map((name) => ({
      where: ` where %{${name}} is set`,
      macros: { ...usual, [name]: '1' },
    })),
  ];
}

function keyOf({ owner, label, detail = label }: Fact): string {
  return `${owner}\n${detail}`;
}

/**
 * Of the commands that both specs have, the first that the new one runs in a different order within
 * its step.
 */
function firstOutOfOrder(old: readonly Fact[], made: readonly Fact[]): Fact | undefined {
  const commandsOf = (facts: readonly Fact[], others: readonly Fact[]): Fact[] => {
    const shared = new Set(others.map(keyOf));
    return facts
      .filter((fact) => fact.owner.startsWith('%') && shared.has(keyOf(fact)))
      .sort((a, b) => a.owner.localeCompare(b.owner) || a.line - b.line);
  };
  const after = commandsOf(made, old).map(keyOf);
  return commandsOf(old, made).find((fact, at) => keyOf(fact) !== after[at]);
}

/** The facts of `wanted` that `facts` lacks, each once. */
function missingFrom(facts: readonly Fact[], wanted: readonly Fact[]): Fact[] {
  const seen = new Set(facts.map(keyOf));
  return wanted.filter((fact) => !seen.has(keyOf(fact)) && seen.add(keyOf(fact)));
}

/** Facts on one topic are taken for the old and the new form of one thing. */
function topicOf({ owner, label }: Fact): string {
  if (!owner.startsWith('%')) return `${owner} ${label.split(':', 1).join()}`;
  return `${owner} ${/setup|patch|make/.exec(label)?.[0] ?? ''}`;
}

function quote({ label }: Fact): string {
  return `"${truncate(label, MAX_QUOTED)}"`;
}

function describeChange(owner: string, from: Fact | undefined, to: Fact | undefined): string {
  if (from && to && from.label === to.label) return `The ${from.label} of ${owner} changes`;
  if (to && from?.label.startsWith('Name: ')) return `The package ${owner} becomes ${to.owner}`;
  if (from && to) return `In ${owner}, ${quote(from)} becomes ${quote(to)}`;
  return from
    ? `${owner} loses ${quote(from)}`
    : `Spectacle adds ${to ? quote(to) : ''} to ${owner}`;
}
