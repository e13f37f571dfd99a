import { checkDescription } from './check.ts';
import type { MetadataDiagnostic } from './checks/checker.ts';
import type { Description } from './description.ts';
import { LineEdits } from './line-edits.ts';
import { closeGaps, migrateKeys } from './repair.ts';

/** A line gets one fix in a round, and seldom has more errors than this. */
const MAX_ROUNDS = 4;
/** Their fixes guess at what was meant, so each is the user's to choose. */
const GUESSES = new Set(['chum-unknown-key', 'chum-escaped-macro', 'chum-type']);
const REPAIRED = new Set(['chum-gap-comment', 'chum-key-twice']);

export function applyEdits(
  description: Description,
  diagnostics: readonly MetadataDiagnostic[],
): Description {
  const edits = new LineEdits(description);
  for (const { edit } of diagnostics) if (edit) edits.replace(edit.at, edit.lines);
  return edits.apply();
}

/** Whether `fixAll` deals with it. */
export function isFixable({ code, edit }: MetadataDiagnostic): boolean {
  const dropsValue = code === 'chum-category' && edit?.lines.length === 0;
  return REPAIRED.has(code) || (edit !== undefined && !GUESSES.has(code) && !dropsValue);
}

/** Makes every change that loses nothing and takes no guess. */
export function fixAll(given: Description): Description {
  let description = closeGaps(migrateKeys(given));
  for (let round = 0; round < MAX_ROUNDS; round++)
    description = applyEdits(description, checkDescription(description).filter(isFixable));
  return description;
}
