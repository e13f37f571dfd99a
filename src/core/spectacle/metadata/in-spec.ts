import type { BuildView } from '../../rpm/spec/build-view.ts';
import { findOption, type Section, type SpecPackage } from '../../rpm/spec/model.ts';
import { readSpec } from '../../rpm/spec/read.ts';
import { chumView, describeLines, type PlacedDescription } from './description.ts';

/** `text` has line feeds only. */
export function descriptionsInSpec(text: string): PlacedDescription[] {
  const spec = readSpec(text);
  const view = chumView(spec);
  return spec.packages.flatMap((each) => {
    const section = builtDescription(each, view);
    if (!section) return [];
    const { line, body, conditions } = section;
    return {
      packageName: each.name,
      lines: describeLines(body, view, conditions.length),
      lineNumber: (at: number) => line + 1 + at,
      indent: '',
      write(lines: readonly string[]) {
        const old = text.split('\n');
        return [...old.slice(0, line), ...lines, ...old.slice(line + body.length)].join('\n');
      },
    };
  });
}

/** The description that Chum's build takes. Those with `-l` are translations, which no client shows. */
export function builtDescription(
  { descriptions }: SpecPackage,
  view: BuildView,
): Section | undefined {
  return descriptions.find(
    (each) => view.holds(each.conditions) !== false && findOption(each, '-l') === undefined,
  );
}
