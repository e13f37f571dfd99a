import type { Tag } from '../../rpm/spec/model.ts';
import { withArchPrefix } from './arch-prefix.ts';
import type { Draft } from './draft.ts';
import { isUnconditional, type SourceSpec } from './source-spec.ts';
import {
  commentsOf,
  linesOf,
  plainCommand,
  readStatements,
  splitWords,
  type Statement,
} from './statements.ts';
import type { Placement } from './tags.ts';

/** Spectacle lists the YAML itself under this number. */
export const YAML_SOURCE = 100;

type Numbered = Map<Tag, Placement | string>;

/** Each Source or each Patch tag with its number, which is one above the last where none is written. */
export function numbersOf(tags: readonly Tag[], name: 'Source' | 'Patch'): Map<Tag, number> {
  const numbers = new Map<Tag, number>();
  let highest = -1;
  for (const tag of tags.filter((each) => each.name === name)) {
    const number = tag.number ?? highest + 1;
    numbers.set(tag, number);
    highest = Math.max(highest, number);
  }
  return numbers;
}

/** Converts `%prep`. That decides how each Source and Patch tag is converted, which is the result. */
export function convertPrep(source: SourceSpec, draft: Draft): Numbered {
  const numbered: Numbered = new Map();
  const hasSources = placeSources(source, numbered);
  const patches = numbersOf(source.spec.main.tags, 'Patch');
  const { statements, rest } = readStatements(source.take(source.sectionsNamed('prep')));
  const [first, ...others] = statements;
  const setup = first && hasSources ? readSetup(first, patches.size > 0) : undefined;
  let remaining = setup ? others : statements;
  const applying = remaining.slice(0, setup?.appliesPatches ? 0 : patches.size);
  const fits = [...patches].every(
    ([tag, number], at) =>
      withArchPrefix(tag.value, tag.conditions) !== undefined &&
      (setup?.appliesPatches ? number === at : applies(applying[at], tag, number)),
  );
  const keepsNumbers = [...patches.values()].every((number, at) => number === at);
  const isNamedElsewhere = remaining
    .slice(applying.length)
    .some(({ text }) => /%\{?(patch|autopatch|P:)/i.test(text));
  const inYaml = fits && (keepsNumbers || !isNamedElsewhere);
  if (inYaml) remaining = remaining.slice(applying.length);
  [...patches].forEach(([tag, number], at) => {
    const text = withArchPrefix(tag.value, tag.conditions) ?? '';
    const above = commentsOf(applying[at]?.remarks ?? []).filter(
      (each) => each.trim() !== `# ${tag.value}`,
    );
    const place: Placement = (main, _, comments) =>
      main.add('Patches', { text, line: tag.line, comments: [...comments, ...above] });
    numbered.set(tag, inYaml ? place : `Patch${number}: ${tag.value}`);
  });

  if (first && setup && (inYaml || !setup.appliesPatches)) {
    const item = { line: first.first.line, comments: commentsOf(first.remarks) };
    const prefix = /^-q -n (\S+)$|^-n (\S+) -q$/.exec(setup.options)?.slice(1).join('');
    // Without a key, Spectacle looks into the tarball and may choose another folder.
    if (prefix) draft.main.texts.set('SourcePrefix', { ...item, text: prefix });
    else
      draft.main.texts.set('SetupOptions', {
        ...item,
        text: setup.options || '-n %{name}-%{version}',
      });
  } else {
    if (setup) remaining = statements;
    if (hasSources) draft.main.flags.set('NoSetup', true);
  }
  draft.setBlock('setup', source.excerpt([...linesOf(remaining), ...rest]));
  return numbered;
}

/** The list holds the sources that count up from 0. The others keep their numbers in a block. */
function placeSources({ spec, collector }: SourceSpec, numbered: Numbered): boolean {
  let next = 0;
  for (const [tag, number] of numbersOf(spec.main.tags, 'Source')) {
    const { value: text, line } = tag;
    if (number === YAML_SOURCE && text.endsWith('.yaml')) numbered.set(tag, () => undefined);
    else if (number === YAML_SOURCE) {
      const message = `Spectacle takes Source${YAML_SOURCE} for the YAML file. Give this source another number.`;
      collector.error('convert-source-number', line, message);
    } else if (number === next && isUnconditional(tag)) {
      numbered.set(tag, (main, _, comments) => main.add('Sources', { text, line, comments }));
      next++;
    } else numbered.set(tag, `Source${number}: ${text}`);
  }
  return next > 0;
}

/** The options for `%setup`, if the statement is one that Spectacle can print. */
function readSetup(
  statement: Statement,
  hasPatches: boolean,
): { options: string; appliesPatches: boolean } | undefined {
  if (!statement.lines.every(isUnconditional)) return undefined;
  const [command, ...words] = splitWords(plainCommand(statement.text));
  const options = words.join(' ');
  if (command === '%setup') return { options, appliesPatches: false };
  if (command !== '%autosetup' || words.some((word) => /^-[SNv]/.test(word))) return undefined;
  const level = /(?:^| )-p ?(\d+)(?= |$)/.exec(options);
  if (hasPatches && level?.[1] !== '1') return undefined;
  return {
    options: `-q ${options.replace(level?.[0] ?? '', '').trim()}`.trim(),
    appliesPatches: hasPatches,
  };
}

/** Whether the statement applies just that patch at level 1, under the tag's own condition. */
function applies(statement: Statement | undefined, tag: Tag, number: number): boolean {
  if (!statement) return false;
  const command = plainCommand(statement.text).replace(/ -([Pp]) /g, ' -$1');
  const spellings = [
    `%patch${number} -p1`,
    `%patch ${number} -p1`,
    `%patch -P${number} -p1`,
    `%patch -p1 -P${number}`,
  ];
  return (
    spellings.includes(command) &&
    withArchPrefix('', statement.first.conditions) === withArchPrefix('', tag.conditions)
  );
}
