import type { BuildView } from './build-view.ts';
import type { Spec } from './model.ts';

/**
 * Checking or converting makes objects of each dependency, path and option, and 2 MB can be a
 * million of them on one line. Long real specs have some thousands.
 */
export const MAX_WORDS = 50_000;

const PROSE_SECTIONS = new Set(['description', 'changelog']);

/**
 * The words and macros of a spec outside its prose and comments, as written or as `view` expands
 * them, whichever is more. Counting stops once it is past `MAX_WORDS`.
 */
export function countWords({ sections, packages, lines }: Spec, view?: BuildView): number {
  const tags = new Map(packages.flatMap((each) => each.tags.map((tag) => [tag.line, tag])));
  let count = 0;
  for (const { name, line: header, body } of sections) {
    for (const line of lines.slice(header - 1, header).concat(body)) {
      if (line.role === 'comment' || (line.role === 'body' && PROSE_SECTIONS.has(name))) continue;
      const tag = tags.get(line.line);
      const expanded = (tag ? view?.value(tag) : view?.text(line)) ?? '';
      // `Requires(pre,post)` says each of its dependencies twice.
      const times = tag ? Math.max(1, wordsIn(tag.qualifier)) : 1;
      count += times * Math.max(wordsIn(line.text), wordsIn(expanded));
      if (count > MAX_WORDS) return count;
    }
  }
  return count;
}

export function wordsIn(text: string): number {
  const word = /%[^\s,%"]*|[^\s,%"]+|""/g;
  let count = 0;
  while (word.test(text)) count++;
  return count;
}
