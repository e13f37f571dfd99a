// Changes that take more than one line, and so are no diagnostic's fix.
import { append } from '../../text/multimap.ts';
import { type Entry, findSourceBlock, lastLineOf, prefixOf, type SourceBlock } from './block.ts';
import type { Description } from './description.ts';
import { hasOldName, valuesIn } from './fields.ts';
import { LineEdits } from './line-edits.ts';
import { CHILD_INDENT, unfoldSections } from './sections.ts';

/**
 * Gives each key its current name. Where a key is there twice, the two become one: sections are
 * merged, and a value that loses is kept in a comment above the block.
 */
export function migrateKeys(given: Description): Description {
  return [mergeSections, dropTwins, renameKeys].reduce(withBlock, unfoldSections(given));
}

/** Makes the block one paragraph of its own: blank lines go, and comments move above it. */
export function closeGaps(description: Description): Description {
  return withBlock(description, (edits, block, { lines }) => {
    for (let at = block.start; at < block.end; at++) {
      const { role, text } = lines[at] ?? {};
      if (role === 'comment') edits.insertBefore(placeAbove(block, lines), [text?.trim() ?? '']);
      if (role === 'comment' || role === 'blank') edits.removeLines([at]);
    }
  });
}

type Step = (edits: LineEdits, block: SourceBlock, description: Description) => void;

function withBlock(description: Description, step: Step): Description {
  const block = findSourceBlock(description.lines);
  const edits = new LineEdits(description);
  if (block) step(edits, block, description);
  return edits.apply();
}

/** Above the guard, if that is the line before the block. */
function placeAbove({ start }: SourceBlock, lines: Description['lines']): number {
  return /^\s*%if/.test(lines[start - 1]?.text ?? '') ? start - 1 : start;
}

/** For each repeated key: the entry that stays, then the others. */
function twins({ entries }: SourceBlock): [Entry, Entry[]][] {
  const byName = new Map<string, Entry[]>();
  for (const entry of entries) if (entry.line.known) append(byName, entry.line.known.name, entry);
  return [...byName.values()].flatMap((all): [Entry, Entry[]][] => {
    const kept = all.find((entry) => !hasOldName(entry)) ?? all[0];
    return kept && all.length > 1 ? [[kept, all.filter((entry) => entry !== kept)]] : [];
  });
}

const mergeSections: Step = (edits, block, { lines }) => {
  for (const [kept, others] of twins(block)) {
    if (kept.line.known?.shape !== 'section') continue;
    const [sibling] = kept.children;
    const prefix = sibling ? prefixOf(sibling, lines) : prefixOf(kept, lines) + CHILD_INDENT;
    const children = others.flatMap((other) => other.children);
    const moved = children.flatMap(({ line, parts }) => [
      `${prefix}${line.key}: ${line.value}`.trimEnd(),
      ...parts.map(
        (at) => ' '.repeat(prefix.length) + CHILD_INDENT + (lines[at]?.text.trim() ?? ''),
      ),
    ]);
    edits.insertAfter(lastLineOf(kept), lines[kept.at]?.depth ?? 0, moved);
    edits.removeLines(others.map(({ at }) => at));
    for (const { at, parts } of children) edits.removeLines([at, ...parts]);
  }
};

const dropTwins: Step = (edits, block, { lines }) => {
  const above = placeAbove(block, lines);
  for (const [kept, others] of twins(block)) {
    const values = new Set(valuesIn(kept, lines));
    for (const other of others) {
      const places = [other.at, ...other.parts];
      edits.removeLines(places);
      if (valuesIn(other, lines).every((value) => values.has(value))) continue;
      // rpm expands macros in comments too.
      const comments = places.map(
        (at) => `# ${lines[at]?.text.trim().replace(/%%?/g, '%%') ?? ''}`,
      );
      edits.insertBefore(above, comments);
    }
  }
};

const renameKeys: Step = (edits, { entries }, { lines }) => {
  for (const { at, line } of entries.filter(hasOldName))
    edits.replace(at, [lines[at]?.text.replace(line.key, line.known?.name ?? '') ?? '']);
};
