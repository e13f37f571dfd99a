import { flowParts, scalar } from '../../chum/metadata-lines.ts';
import { type Entry, findSourceBlock, prefixOf } from './block.ts';
import type { Description } from './description.ts';
import { LineEdits } from './line-edits.ts';
import { commentAfter } from './values.ts';

export const CHILD_INDENT = '  ';

/** Gives each value a line of its own, in `Custom: {Repo: …}` and in a bare `Url: https://…`. */
export function unfoldSections(description: Description): Description {
  const edits = new LineEdits(description);
  for (const entry of findSourceBlock(description.lines)?.entries ?? []) {
    const lines = unfolded(entry, prefixOf(entry, description.lines));
    if (lines) edits.replace(entry.at, lines);
  }
  return edits.apply();
}

/** Nothing for a key that is no section, or has nothing on its own line. */
export function unfolded({ line }: Entry, prefix: string): string[] | undefined {
  const value = scalar(line.value);
  if (line.known?.shape !== 'section' || value === '') return undefined;
  const key = line.known.name === 'Links' ? 'Homepage' : 'Repo';
  const comment = commentAfter(line.value);
  // Each value keeps its quotes, and a comma in an address starts no new key.
  const written = line.value.slice(0, line.value.length - comment.length);
  const children = flowParts(written)
    ? written
        .slice(1, -1)
        .split(/,(?= *(?:["']?\w+["']? ?: |$))/)
        .map((child) => child.trim())
    : [`${key}: ${written}`];
  return [
    `${prefix}${line.key}:${comment}`,
    ...children.filter((child) => child !== '').map((child) => prefix + CHILD_INDENT + child),
  ];
}
