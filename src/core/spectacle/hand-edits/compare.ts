// A three-way comparison: what was changed in a generated spec, and is missing from the new one.
import { diffArrays } from 'diff';
import { append } from '../../text/multimap.ts';
import { singleSpaced } from '../../text/source-text.ts';
import { type ComparedLine, type ComparedSpec, countsOf } from './compared-lines.ts';

/** `old` is the line of the old spec, and `next` the one that the new spec has instead. */
export type Edit =
  | { readonly kind: 'added'; readonly old: ComparedLine; readonly next?: undefined }
  | { readonly kind: 'deleted'; readonly old?: undefined; readonly next: ComparedLine }
  | { readonly kind: 'changed' | 'moved'; readonly old: ComparedLine; readonly next: ComparedLine };

type Lines = readonly ComparedLine[];

/** Aligning takes quadratic time. Past this many differences, no line counts as aligned. */
const MAX_EDIT_LENGTH = 1000;
const TAG = /^([\w()]+) ?: ?(\S*)/;
const DEPENDENCY = /^(?:Build)?(?:Requires|Conflicts)|^Provides|^Obsoletes/i;

/** How far apart two specs are outside their blocks, in lines. 0 only if they are the same. */
export function distance(a: ComparedSpec, b: ComparedSpec): number {
  const [inA, inB] = [a.counts, b.counts];
  let sum = 0;
  for (const [key, count] of inA) sum += Math.max(0, count - (inB.get(key) ?? 0));
  for (const [key, count] of inB) sum += Math.max(0, count - (inA.get(key) ?? 0));
  return sum || Number(!haveOneOrder(...sharedLines([a, b])));
}

/** The edits that turned `base` into `old`, except those that `next` has too. */
export function editsBetween(base: ComparedSpec, old: ComparedSpec, next: ComparedSpec): Edit[] {
  const [inBase, inOld, inNext] = [counter(base.counts), counter(old.counts), counter(next.counts)];
  const [inOldBlocks, inNextBlocks] = [
    counter(countsOf(old.inBlocks)),
    counter(countsOf(next.inBlocks)),
  ];
  const kept = (key: string): number =>
    inNext(key) + Math.max(0, inNextBlocks(key) - inOldBlocks(key));
  const added = surplus(
    old.lines,
    base.lines,
    (key) => inOld(key) - Math.max(inBase(key), kept(key)),
  );
  const fresh = surplus(next.lines, old.lines, (key) => inNext(key) - inOld(key));

  // A deleted line comes back either as it was, or with a value that the YAML has changed since.
  const gone = surplus(base.lines, old.lines, (key) => inBase(key) - inOld(key));
  const [goneByKey, goneByTopic] = [
    groupBy(gone, ({ key }) => key),
    groupBy(
      gone.filter(({ key }) => inNext(key) === 0),
      topicOf,
    ),
  ];
  const deleted = new Set(
    fresh.filter((line) => goneByKey.get(line.key)?.pop() ?? goneByTopic.get(topicOf(line))?.pop()),
  );

  const [byWords, byTopic] = [groupBy([...deleted], ({ words }) => words), groupBy(fresh, topicOf)];
  const paired = new Set<ComparedLine>();
  const take = (candidates: ComparedLine[] | undefined): ComparedLine | undefined => {
    let line = candidates?.pop();
    while (line && paired.has(line)) line = candidates?.pop();
    if (line) paired.add(line);
    return line;
  };
  const edits = added.map((line): Edit => {
    const elsewhere = take(byWords.get(line.words));
    const instead = elsewhere ?? take(byTopic.get(topicOf(line)));
    if (!instead) return { kind: 'added', old: line };
    return { kind: elsewhere ? 'moved' : 'changed', old: line, next: instead };
  });
  return [
    ...edits
      .concat(reordered(base, old, next))
      .sort((a, b) => (a.old?.line ?? 0) - (b.old?.line ?? 0)),
    ...[...deleted].flatMap((line): Edit[] =>
      paired.has(line) ? [] : [{ kind: 'deleted', next: line }],
    ),
  ];
}

function reordered(base: ComparedSpec, old: ComparedSpec, next: ComparedSpec): Edit[] {
  const [ofBase = [], ofOld = [], ofNext = []] = sharedLines([base, old, next]);
  if (haveOneOrder(ofOld, ofBase) || haveOneOrder(ofOld, ofNext)) return [];
  const places = groupBy(unaligned(ofNext, ofOld), ({ key }) => key);
  return [...new Set(unaligned(ofOld, ofNext))].map((line) => ({
    kind: 'moved',
    old: line,
    next: places.get(line.key)?.pop() ?? line,
  }));
}

/** For each spec, in its own order, the lines and markers that occur equally often in every spec. */
function sharedLines(specs: readonly ComparedSpec[]): Lines[] {
  const sharedIn =
    (counts: readonly ComparedSpec['counts'][]) =>
    ({ key }: ComparedLine): boolean =>
      counts.every((each) => each.get(key) === counts[0]?.get(key));
  const isSharedLine = sharedIn(specs.map(({ counts }) => counts));
  const isSharedMarker = sharedIn(specs.map(({ markers }) => countsOf(markers)));
  return specs.map(({ lines, markers }) => {
    const shared = markers.filter(isSharedMarker);
    // Markers count twice, so that a line which has passed a block is the one that has moved.
    return lines
      .filter(isSharedLine)
      .concat(shared, shared)
      .sort((a, b) => a.line - b.line);
  });
}

function haveOneOrder(a: Lines = [], b: Lines = []): boolean {
  return a.every(({ key }, at) => key === b[at]?.key);
}

/**
 * Picks the given number of lines for each key, from those that have no counterpart at their place
 * in `others`.
 */
function surplus(lines: Lines, others: Lines, howMany: (key: string) => number): ComparedLine[] {
  if (!lines.some(({ key }) => howMany(key) > 0)) return [];
  const taken = new Map<string, number>();
  return unaligned(lines, others).filter(({ key }) => {
    taken.set(key, (taken.get(key) ?? 0) + 1);
    return (taken.get(key) ?? 0) <= howMany(key);
  });
}

function unaligned(lines: Lines, others: Lines): Lines {
  const changes = diffArrays([...lines], [...others], {
    comparator: (a, b) => a.key === b.key,
    maxEditLength: MAX_EDIT_LENGTH,
  });
  return changes?.flatMap(({ removed, value }) => (removed ? value : [])) ?? lines;
}

/** Lines on one topic are taken for two forms of one line, such as two values of Version. */
function topicOf({ section, words }: ComparedLine): string {
  if (section.startsWith('%description')) return `${section}\n${singleSpaced(words)}`;
  if (section.startsWith('%files') && !words.startsWith('%files')) return `${section}\n${words}`;
  const [, tag, name = ''] = TAG.exec(words) ?? [];
  const start = tag ?? words.split(' ', 1).join();
  return `${section}\n${start} ${tag && DEPENDENCY.test(tag) ? name : ''}`;
}

/** Each list is reversed, so that `pop` gives its first line. */
function groupBy(
  lines: Lines,
  nameOf: (line: ComparedLine) => string,
): Map<string, ComparedLine[]> {
  const groups = new Map<string, ComparedLine[]>();
  for (const line of [...lines].reverse()) append(groups, nameOf(line), line);
  return groups;
}

function counter(counts: ComparedSpec['counts']): (key: string) => number {
  return (key) => counts.get(key) ?? 0;
}
