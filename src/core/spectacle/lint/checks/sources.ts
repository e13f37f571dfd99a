// Sources and patches, against what %prep does with them.
import type { Tag } from '../../../rpm/spec/model.ts';
import { quotedSpec, replacing } from '../spec-diagnostic.ts';
import type { Check, SpecBuild } from '../spec-build.ts';

const APPLIES_ALL = /%\{?(autosetup|autopatch|patches|_sourcedir|lua:)|RPM_SOURCE_DIR/;

/** rpm gives a tag with no number the one after the last. */
function byNumber(build: SpecBuild, name: 'Source' | 'Patch'): Map<number, Tag> {
  const tags = new Map<number, Tag>();
  let last = -1;
  for (const tag of build.spec.packages.flatMap((each) => each.tags)) {
    if (tag.name !== name) continue;
    last = tag.number ?? last + 1;
    tags.set(last, tag);
  }
  return tags;
}

/** The patches that a `%patch` line applies, in any of its forms. */
function patchNumbers(text: string): number[] | undefined {
  const [first = '', ...words] = text.trim().split(/\s+/);
  const attached = /^%patch(\d*)$/.exec(first)?.[1];
  if (attached === undefined) return undefined;
  const numbers = words
    .filter((_, at) => !/^-[pbzFdo]$/.test(words[at - 1] ?? ''))
    .flatMap((word) => /^(?:-P)?(\d+)$/.exec(word)?.[1] ?? []);
  return (attached === '' && numbers.length > 0 ? numbers : [attached || '0']).map(Number);
}

export const checkSources: Check = (build, collector) => {
  const { spec, view } = build;
  const [sources, patches] = [byNumber(build, 'Source'), byNumber(build, 'Patch')];
  const isWhole = !build.hasHiddenParts && !spec.sections.some(({ name }) => name.endsWith('list'));
  const applied = new Set<number>();
  const need = (name: 'Source' | 'Patch', number: number, line: number): void => {
    if (name === 'Patch') applied.add(number);
    if (isWhole && !(name === 'Patch' ? patches : sources).has(number))
      collector.error(
        'missing-source',
        line,
        `This needs ${name}${number}, which no tag declares.`,
      );
  };

  for (const command of ['prep', 'build', 'install', 'check'].flatMap((n) => build.commands(n))) {
    const { line } = command;
    const text = view.text(command).trim();
    for (const [, kind, number] of text.matchAll(/%\{?(SOURCE|PATCH)(\d+)/g))
      need(kind === 'PATCH' ? 'Patch' : 'Source', Number(number), line);
    if (/^%(auto)?setup\b/.test(text) && !/\s-\w*T/.test(text)) need('Source', 0, line);
    for (const number of patchNumbers(text) ?? []) need('Patch', number, line);
    const [old, number] = /^%patch(\d+)/.exec(command.text) ?? [];
    if (old && number && !build.isGenerated(line)) {
      const message = `${old} is an error from RPM 4.20 on. Every version reads %patch -P ${number}.`;
      collector.warning('patch-syntax', line, message, replacing(old, `%patch -P ${number}`));
    }
  }

  // Every line counts here, since a patch may be meant for another kind of build.
  const lines = spec.lines.filter(({ role }) => role !== 'comment');
  if (patches.size === 0 || lines.some(({ text }) => APPLIES_ALL.test(text))) return;
  for (const { text } of lines) for (const number of patchNumbers(text) ?? []) applied.add(number);
  for (const [number, { line, value }] of patches)
    if (!applied.has(number))
      collector.warning(
        'unused-patch',
        line,
        `Nothing in %prep applies the patch ${quotedSpec(value)}.`,
      );
};
