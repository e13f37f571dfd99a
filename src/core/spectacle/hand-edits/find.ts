// Tells a hand edit in a generated spec from a change of its YAML.
import { compareVersions } from '../../rpm/version.ts';
import { cleanText } from '../../text/source-text.ts';
import { readStamp } from '../generate/blocks.ts';
import { type SpecifyInput, specsOf } from '../specify.ts';
import { distance, type Edit, editsBetween } from './compare.ts';
import { type ComparedSpec, comparedLines } from './compared-lines.ts';
import { canBeGenerated, FOR_ARCH, isAutomatic } from './generated-lines.ts';

export type { Edit };

/** What is known of how the old spec came about. */
export interface History {
  /** The spec as it was last generated. */
  readonly generated?: string | undefined;
  /** The YAML in each version that the old spec may have been generated from. */
  readonly yamls?: readonly string[] | undefined;
}

/** What regenerating undoes outside the blocks. */
export interface Undone {
  /** Each has to be carried over or discarded before the spec is replaced. */
  readonly handEdits: readonly Edit[];
  /**
   * Differences that an earlier YAML more likely caused. They are not asked about, but the old spec
   * is backed up.
   */
  readonly doubtful: readonly Edit[];
}

export const NOTHING_UNDONE: Undone = { handEdits: [], doubtful: [] };

/** No other style or version is tried for a spec that differs by more lines than this. */
const FAR_APART = 5000;

interface Base {
  readonly spec: ComparedSpec;
  readonly distance: number;
}

/** Whether the old spec is as the input's YAML generates it, so that no later YAML can undo an edit. */
export function isUntouched(input: SpecifyInput): boolean {
  const old = comparedLines(cleanText(input.oldSpec ?? ''));
  return [...specsOf(input, [input.yaml])].some((spec) => distance(comparedLines(spec), old) === 0);
}

/** `newSpec` is what `specify` gives for `input`, though perhaps with other blocks. */
export function findHandEdits(input: SpecifyInput, newSpec: string, history: History): Undone {
  const oldSpec = cleanText(input.oldSpec ?? '');
  if (oldSpec.trim() === '' || oldSpec === newSpec || oldSpec === history.generated)
    return NOTHING_UNDONE;
  const isNewer = readStamp(oldSpec) === 'newer';
  const old = comparedLines(
    isNewer ? oldSpec.replace(/^%make_build *$/m, 'make %{?_smp_mflags}') : oldSpec,
  );
  const next = comparedLines(newSpec);
  if (old.lines.length === 0 || distance(old, next) === 0) return NOTHING_UNDONE;

  const closestOf = (specs: Iterable<string>): Base | undefined => {
    let closest: Base | undefined;
    for (const text of specs) {
      const spec = text === newSpec ? next : comparedLines(text);
      const base = { spec, distance: distance(spec, old) };
      if (!closest || base.distance < closest.distance) closest = base;
      if (closest.distance === 0 || closest.distance > FAR_APART) break;
    }
    return closest;
  };
  const exact = closestOf(history.generated === undefined ? [] : [history.generated]);
  if (exact?.distance === 0) return NOTHING_UNDONE;
  const earlier = closestOf(specsOf({ ...input, version: undefined }, history.yamls ?? []));
  if (earlier?.distance === 0) return NOTHING_UNDONE;
  // The present YAML may give the old spec in another style, or as the original reads it.
  const isTried = input.version === undefined && history.yamls?.includes(input.yaml) === true;
  const present = isTried ? undefined : closestOf(specsOf(input, [input.yaml]));
  const base = exact ?? earlier ?? present;
  if (!base || present?.distance === 0) return NOTHING_UNDONE;

  const edits = editsBetween(base.spec, old, next);
  if (base === present && !edits.some(looksHandMade(old, next)))
    return { handEdits: [], doubtful: edits };

  // A file that was just added to a block has none of its automatic lines yet, and that is no hand
  // edit.
  const mayLag = !exact && old.inBlocks.some(({ section }) => section.startsWith('%files'));
  const isDoubtful = (edit: Edit): boolean =>
    (orderOf(edit, /^(?:Version|Release):/) > 0 && !exact?.spec.counts.has(edit.next?.key ?? '')) ||
    (mayLag && [edit.old, edit.next].every((line) => !line || isAutomatic(line)));
  return {
    handEdits: edits.filter((edit) => !isDoubtful(edit)),
    doubtful: edits.filter(isDoubtful),
  };
}

/**
 * Without a history, a difference counts as a hand edit only if no change of the YAML could have
 * produced it.
 */
function looksHandMade(old: ComparedSpec, next: ComparedSpec): (edit: Edit) => boolean {
  const sectionsOf = ({ lines }: ComparedSpec): Set<string> =>
    new Set(lines.map(({ section }) => section));
  const [oldSections, nextSections] = [sectionsOf(old), sectionsOf(next)];
  return (edit) => {
    if (edit.old && !canBeGenerated(edit.old)) return true;
    if (edit.kind !== 'moved') return orderOf(edit, /^Version:/) < 0;
    // A file that goes with a package that is new or gone is just as likely the YAML's doing.
    const [from, to] = [edit.next.section, edit.old.section];
    const isFile = from.startsWith('%files') && !FOR_ARCH.test(edit.old.words);
    return isFile && from !== to && oldSections.has(from) && nextSections.has(to);
  };
}

/** Above 0 if the edit is a tag of this kind that regenerating raises, and below if it lowers it. */
function orderOf({ kind, old, next }: Edit, tag: RegExp): number {
  if (kind !== 'changed' || !tag.test(old.words)) return 0;
  return compareVersions(next.words.replace(tag, '').trim(), old.words.replace(tag, '').trim());
}
