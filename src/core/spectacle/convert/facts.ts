import { BuildView } from '../../rpm/spec/build-view.ts';
import type { MacroValues } from '../../rpm/spec/macros.ts';
import {
  findOption,
  type Section,
  type Spec,
  type SpecPackage,
  type Tag,
} from '../../rpm/spec/model.ts';
import { DEPENDENCY_TAGS, DEFAULT_ATTRIBUTES } from '../../rpm/spec/names.ts';
import { readSpec } from '../../rpm/spec/read.ts';
import { countWords, MAX_WORDS } from '../../rpm/spec/words.ts';
import { DELETES_BUILD_ROOT } from './build.ts';
import { dependencyKinds, splitDependencies } from './dependencies.ts';
import { NO_GROUP } from './preamble.ts';
import { numbersOf, YAML_SOURCE } from './prep.ts';
import { plainCommand, readStatements, splitWords } from './statements.ts';
import { TEXT_TAGS } from './tags.ts';

/**
 * No qualifier that rpm knows is longer. It needs a limit because it is repeated for each of a
 * tag's items.
 */
const MAX_KIND = 64;
/** Macros may read eight times what a spec may hold. */
const EXPANDING_EFFORT = 8;
const BUILD_STEPS = /^(prep|conf|generate_buildrequires|build|install|check|clean)$/;

/** Something that a spec says, in a form that does not depend on how or where it says it. */
export interface Fact {
  /** A package's name, or a step of the build such as `%install`. */
  readonly owner: string;
  /** How a message shows the fact. */
  readonly label: string;
  /** What is compared, if the label leaves something out. */
  readonly detail?: string;
  readonly line: number;
}

export interface BuildFacts {
  /** Nothing if the spec, as this build expands it, is past a limit. */
  readonly facts: Fact[] | undefined;
  /** About 1 for a spec that is at one of its limits. */
  readonly effort: number;
}

/** What one build gets from a spec. */
export function factsOf(whole: Spec, macros: MacroValues): BuildFacts {
  const view = new BuildView(whole, macros);
  const spec = resolve(whole, view);
  const words = countWords(spec);
  const isWhole =
    !view.macros.isExhausted &&
    words <= MAX_WORDS &&
    [whole, spec].every(
      ({ diagnostics }) => !diagnostics.some(({ code }) => code === 'spec-too-large'),
    );
  return {
    facts: isWhole ? factsIn(spec) : undefined,
    effort: Math.max(words / MAX_WORDS, view.macros.effort * EXPANDING_EFFORT),
  };
}

function factsIn(spec: Spec): Fact[] {
  const group = groupOf(spec.main) ?? NO_GROUP;
  const commands = spec.sections
    .filter(({ name }) => BUILD_STEPS.test(name))
    .flatMap(({ name, body }) =>
      readStatements(body.filter(({ role }) => role !== 'blank'))
        .statements.map(({ text, first }) => ({ label: plainCommand(text), line: first.line }))
        .filter(({ label }) => !DELETES_BUILD_ROOT.test(label))
        .map((each) => ({
          ...each,
          owner: `%${name}`,
          detail: splitWords(each.label).sort().join(' '),
        })),
    );
  return [
    ...spec.packages.flatMap((each) => packageFacts(spec, each, group)),
    ...commands,
    ...patchFacts(spec, commands),
  ];
}

/** `%autosetup` applies each patch as a `%patch` would. */
function patchFacts({ main }: Spec, commands: readonly Fact[]): Fact[] {
  const setup = commands.find(({ label }) => /^%autosetup\b.* -p ?1\b/.test(label));
  return [...numbersOf(main.tags, 'Patch').values()].flatMap((number) =>
    setup ? { ...setup, label: `%patch${number} -p1`, detail: `%patch${number} -p1` } : [],
  );
}

/** The spec without what that build skips, and with its macros expanded. Lines keep their numbers. */
export function resolve(spec: Spec, view: BuildView): Spec {
  const tags = new Map(spec.packages.flatMap((each) => each.tags.map((tag) => [tag.line, tag])));
  const texts = spec.lines.map((line) => {
    const tag = tags.get(line.line);
    if (view.holds(line.conditions) === false || !/^(tag|header|body)$/.test(line.role)) return '';
    const text = tag ? `${line.text.split(':', 1).join()}: ${view.value(tag)}` : view.text(line);
    return text.replaceAll('\n', ' ');
  });
  return readSpec(texts.join('\n'));
}

function packageFacts(spec: Spec, owner: SpecPackage, mainGroup: string): Fact[] {
  const facts: Fact[] = [];
  const add = (label: string, line: number, detail = label, name = owner.name): void =>
    void facts.push({ owner: name, label, line, detail });
  const tags = tagsInForce(owner);
  const sources = numbersOf(tags, 'Source');
  const group = (groupOf(owner) ?? mainGroup).slice(0, 255);
  add(`Group: ${group}`, owner.preamble.line || 1);
  for (const tag of tags) {
    const { name, value, line } = tag;
    const number = sources.get(tag);
    if (DEPENDENCY_TAGS.has(name)) {
      const holder = name.startsWith('Build') ? spec.main.name : owner.name;
      const items = splitDependencies(value);
      for (const kind of dependencyKinds(tag))
        for (const item of items)
          add(`${kind.slice(0, MAX_KIND)}: ${item}`, line, undefined, holder);
    } else if (name.startsWith('Auto'))
      add(`${name}: ${/^(0|no|off|false)$/i.test(value) ? 'no' : 'yes'}`, line);
    else if (!/^(Group|BuildRoot)$/.test(name) && number !== YAML_SOURCE)
      add(`${name}${number ?? ''}${tag.qualifier && `(${tag.qualifier})`}: ${value}`, line);
  }
  for (const { text, role, line } of owner.preamble.body)
    if (role === 'body') add(text.trim(), line);
  for (const section of owner.descriptions) {
    const label = `%description ${findOption(section, '-l') ?? ''}`.trim();
    add(label, section.line, `${label}\n${contentOf(section).join('\n')}`);
  }
  for (const section of owner.scripts) {
    const { name, line } = section;
    const interpreter = findOption(section, '-p') ?? '/bin/sh';
    const options = section.options
      .filter(({ flag }) => flag !== '-p')
      .map(({ flag, value }) => `${flag} ${value}`);
    add(`%${name}`, line, [name, interpreter, ...options, ...contentOf(section)].join('\n'));
    if (/^(pre|post)(un)?$/.test(name)) add(`Requires(${name}): ${interpreter}`, line);
  }
  for (const { line, options, body } of owner.files) {
    add(['%files', ...options.flatMap(({ flag, value }) => [flag, value])].join(' '), line);
    for (const each of body) {
      if (each.role === 'body' && !DEFAULT_ATTRIBUTES.test(each.text.replace(/\s/g, '')))
        add(`the file ${each.text.trim()}`, each.line);
    }
  }
  return facts;
}

/** Of a tag that has one value, rpm keeps the last. */
function tagsInForce({ tags }: SpecPackage): Tag[] {
  const last = new Map(tags.map((tag) => [tag.name + tag.qualifier, tag]));
  return tags.filter(
    (tag) => !TEXT_TAGS.test(tag.name) || last.get(tag.name + tag.qualifier) === tag,
  );
}

function groupOf({ tags }: SpecPackage): string | undefined {
  return tags.filter(({ name, qualifier }) => name === 'Group' && !qualifier).pop()?.value;
}

function contentOf({ body }: Section): string[] {
  return body.map(({ text }) => text.trimEnd()).filter((text) => text !== '');
}
