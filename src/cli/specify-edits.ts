// What `specify` does about hand edits in the spec that it is to replace.
import { describeEdit } from '../core/spectacle/hand-edits/describe.ts';
import {
  type Edit,
  findHandEdits,
  NOTHING_UNDONE,
  type Undone,
} from '../core/spectacle/hand-edits/find.ts';
import { quotedSpec } from '../core/spectacle/lint/spec-diagnostic.ts';
import type { SpecifyInput, SpecifyResult } from '../core/spectacle/specify.ts';
import { type Diagnostic, DiagnosticCollector } from '../core/diagnostics/diagnostic.ts';
import { earlierYamls, recordedSpec } from './spec-history.ts';
import { tell } from './output.ts';
import { report } from './specify-dialogue.ts';
import type { TextFiles } from './text-files.ts';

/** How many differences are listed, and how many characters of each. The backup has them whole. */
const [MAX_LISTED, MAX_SHOWN] = [200, 500];

export interface Paths {
  readonly yaml: string;
  readonly spec: string;
}

/** git is asked only if the old spec is not the recorded one. */
export async function findUndone(
  input: SpecifyInput,
  newSpec: string,
  paths: Paths,
  files: TextFiles,
): Promise<Undone> {
  const generated = recordedSpec(paths.spec);
  if ([undefined, newSpec, generated].includes(input.oldSpec)) return NOTHING_UNDONE;
  const yamls = await earlierYamls({ path: paths.yaml, text: input.yaml }, paths.spec, files);
  return findHandEdits(input, newSpec, { generated, yamls });
}

/**
 * A deleted line has no place in the old spec, so it is reported at the YAML's line that brings it
 * back.
 */
export function reportHandEdits(
  edits: readonly Edit[],
  { origins }: SpecifyResult,
  paths: Paths,
): void {
  const [inSpec, inYaml] = [new DiagnosticCollector(), new DiagnosticCollector()];
  for (const edit of edits) {
    const origin = edit.old ? undefined : origins[edit.next.line - 1];
    const collector = origin === undefined ? inSpec : inYaml;
    collector.warning('hand-edit', origin ?? edit.old?.line ?? 1, describeEdit(edit));
  }
  report(paths.spec, inSpec.all);
  report(paths.yaml, inYaml.all);
}

export function listDoubtful(edits: readonly Edit[]): void {
  if (edits.length === 0) return;
  tell('These differences are taken for changes of the YAML, as nothing shows a hand edit:');
  for (const { old, next } of edits.slice(0, MAX_LISTED)) {
    if (old) tell(`- ${old.text.slice(0, MAX_SHOWN)}`);
    if (next) tell(`+ ${next.text.slice(0, MAX_SHOWN)}`);
  }
  if (edits.length > MAX_LISTED) tell(`Only the first ${MAX_LISTED} are listed.`);
}

/** The lines of an old rpmlintrc that the new text lacks. Any filter may be one that the YAML used to have. */
export async function lostFromRpmlintrc(
  path: string,
  text: string | undefined,
  files: TextFiles,
): Promise<{ hasAny: boolean; handEdits: Diagnostic[] }> {
  const kept = new Set(['', ...(text?.split('\n') ?? [])]);
  const old = text === undefined ? [] : ((await files.readIfThere(path))?.split('\n') ?? []);
  const found = new DiagnosticCollector();
  for (const [at, line] of old.entries())
    if (!kept.has(line) && !/^addFilter\(".*"\)$/.test(line))
      found.warning(
        'hand-edit',
        at + 1,
        `${quotedSpec(line)} was added, and RpmLintIgnore cannot hold it.`,
      );
  return { hasAny: old.some((line) => !kept.has(line)), handEdits: found.all };
}
