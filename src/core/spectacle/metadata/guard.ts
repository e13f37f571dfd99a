import { findSourceBlock } from './block.ts';
import type { Description } from './description.ts';
import { LineEdits } from './line-edits.ts';

/** Only Chum's build defines the macro, so other builds keep the block out of their description. */
export const GUARD = '%if 0%{?_chum}';
const GUARD_END = '%endif';

/** Puts a new block, in its guard, below the prose. */
export function addBlock(description: Description, block: readonly string[]): Description {
  const last = description.lines.map(({ role }) => role).lastIndexOf('text');
  const edits = new LineEdits(description);
  edits.insertAfter(last, 0, [...(last < 0 ? [] : ['']), GUARD, ...block, GUARD_END]);
  return edits.apply();
}

export function addGuard(description: Description): Description {
  const block = findSourceBlock(description.lines);
  const first = block && description.lines[block.start];
  if (!first || first.isGuarded) return description;
  const edits = new LineEdits(description);
  edits.insertBefore(block.start, [GUARD]);
  edits.insertAfter(block.end - 1, first.depth, [GUARD_END]);
  return edits.apply();
}

/** Undoes `addBlock`, once the block that started at `start` has lost its last key. */
export function removeEmptyGuard(description: Description, start: number): Description {
  const [above, opening, closing, below] = [-2, -1, 0, 1].map(
    (step) => description.lines[start + step],
  );
  const isEmpty = /^\s*%if\b.*chum/.test(opening?.text ?? '') && closing?.text.trim() === GUARD_END;
  if (!isEmpty) return description;
  const edits = new LineEdits(description);
  edits.removeLines([start - 1, start]);
  if (above?.role === 'blank' && below?.role !== 'text') edits.removeLines([start - 2]);
  return edits.apply();
}
