import type { SpecLine, Tag } from '../../rpm/spec/model.ts';
import type { Draft } from './draft.ts';
import { findLateStatements } from './late-statements.ts';
import { isUnconditional, type SourceSpec } from './source-spec.ts';
import { commentsOf, linesOf, readStatements, type Statement } from './statements.ts';
import { type Placement, placeTags } from './tags.ts';

const MANDATORY_TAGS = ['Summary', 'Version', 'Release', 'License', 'Group'];
/** What rpm puts into a package that has no Group. Spectacle insists on one. */
export const NO_GROUP = 'Unspecified';
/** The builders qtc and qtc5 define these by themselves. */
const QTC_DEFINITION =
  /^%\{(!\?qtc_(qmake5?):%define qtc_\2 %\2|!\?qtc_make:%define qtc_make make|\?qtc_builddir:%define _builddir %qtc_builddir)\}$/;

export interface PreambleParts {
  /** Sources and patches: how each goes into the YAML, or else its line for a block. */
  readonly numbered: ReadonlyMap<Tag, Placement | string>;
  /** Definitions that stood among the tags of sub-packages. */
  readonly definitions: readonly Statement[];
}

/** Puts the main package's tags into the YAML, and what that cannot hold into the block `macros`. */
export function convertPreamble(source: SourceSpec, draft: Draft, parts: PreambleParts): void {
  const { main } = source.spec;
  const { statements, rest } = readStatements(source.take([main.preamble]));
  const placements = placeTags(main);
  const chosen = chooseMandatoryTags(source, draft, placements);
  const hasQtc = draft.main.texts.get('Builder')?.text.startsWith('qtc') ?? false;
  const leading = commentsOf(statements[0]?.remarks ?? []);
  const kept: Statement[] = [];
  statements.forEach((whole, at) => {
    const statement = at === 0 ? { ...whole, remarks: [] } : whole;
    const tag = source.tagAt(statement.first);
    const placement = tag && (parts.numbered.get(tag) ?? placements.get(tag) ?? chosen.get(tag));
    const comments = commentsOf(statement.remarks);
    if (typeof placement === 'function') placement(draft.main, draft.main, comments);
    else if (placement !== undefined) kept.push(rewritten(statement, placement));
    else if (tag?.name === 'Name') for (const comment of comments) leading.push(comment);
    else if (tag?.name === 'BuildRoot')
      source.collector.note(
        'convert-dropped',
        tag.line,
        'BuildRoot is left out, as rpm ignores it.',
      );
    else if (!hasQtc || !isUnconditional(statement.first) || !QTC_DEFINITION.test(statement.text))
      kept.push(statement);
  });
  const line = main.tags.find(({ name }) => name === 'Name')?.line ?? 1;
  draft.main.texts.set('Name', { text: main.name, line, comments: leading });
  placeLeftovers(source, draft, [...kept, ...parts.definitions], rest);
}

/** A key cannot be conditional, so a macro makes the choice. Returns the tags' lines for the block. */
function chooseMandatoryTags(
  { spec, collector }: SourceSpec,
  { main }: Draft,
  placements: ReadonlyMap<Tag, Placement>,
): Map<Tag, string> {
  const lines = new Map<Tag, string>();
  for (const name of MANDATORY_TAGS) {
    const tags = spec.main.tags.filter((tag) => tag.name === name && !tag.qualifier);
    const [first] = tags;
    if (!first) {
      const text = name === 'Group' ? NO_GROUP : '1';
      main.texts.set(name, { text, line: 1 });
      collector.note('convert-default', 1, `Spectacle needs a ${name}, so the YAML has "${text}".`);
    } else if (!placements.has(first)) {
      const macro = `chosen_${name.toLowerCase()}`;
      const fallback = name === 'Group' ? `%{!?${macro}:${NO_GROUP}}` : '';
      main.texts.set(name, { text: `%{${fallback && '?'}${macro}}${fallback}`, line: first.line });
      for (const tag of tags) lines.set(tag, `%define ${macro} ${tag.value}`);
      const message = `YAML has one ${name}, so the macro ${macro} in the block "macros" chooses it.`;
      collector.note('convert-block', first.line, message);
    }
  }
  return lines;
}

function placeLeftovers(
  source: SourceSpec,
  draft: Draft,
  statements: readonly Statement[],
  rest: readonly SpecLine[],
): void {
  const late = findLateStatements(statements);
  // This is the last single-valued key that is printed before the sources and dependencies.
  const carrier = draft.main.texts.has('URL') ? 'URL' : 'License';
  for (const statement of statements) {
    const { line, role } = statement.first;
    const tag = role === 'tag' ? source.tagAt(statement.first) : undefined;
    const what = tag ? `This ${tag.written}` : 'This line';
    if (late.has(statement)) {
      const message = `${what} fits no key, and needs tags that are not yet set in the block "macros". It is a further line of the YAML’s ${carrier}.`;
      source.collector.note('convert-extra-line', line, message);
    } else if (tag) {
      const why = isUnconditional(tag) ? 'fits no key' : 'has a condition that YAML cannot hold';
      source.collector.note(
        'convert-block',
        line,
        `${what} ${why}, so it is in the block "macros".`,
      );
    }
  }
  const early = linesOf(statements.filter((statement) => !late.has(statement)));
  draft.setBlock('macros', source.excerpt([...early, ...rest]));
  const item = draft.main.texts.get(carrier);
  const extra = source.excerpt(linesOf([...late]).filter(({ role }) => role !== 'blank'));
  if (item) draft.main.texts.set(carrier, { ...item, text: [item.text, ...extra].join('\n') });
}

function rewritten(statement: Statement, text: string): Statement {
  const role = text.startsWith('%define') ? 'definition' : statement.first.role;
  const first = { ...statement.first, text, role };
  return { ...statement, first, lines: [first], text };
}
