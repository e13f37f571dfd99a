import { findOption, findTag, type SpecLine, type SpecPackage } from '../../rpm/spec/model.ts';
import { type Draft, PackageDraft, withoutBlankEnds } from './draft.ts';
import { hasPlainFileList } from './files.ts';
import { isUnconditional, type SourceSpec } from './source-spec.ts';
import { commentsOf, readStatements, type Statement } from './statements.ts';
import { placeTags } from './tags.ts';

/** A longer Group is written as a macro reference, so that many sub-packages cannot multiply it. */
const MAX_COPIED = 100;

/** Returns the definitions, with their comments, that close the spec's last description. */
export function convertDescription(
  source: SourceSpec,
  owner: SpecPackage,
  keys: PackageDraft,
): SpecLine[] {
  const sections = owner.descriptions.filter((section) => findOption(section, '-l') === undefined);
  const [first] = sections;
  if (!first) return [];
  const lines = source.take(sections);
  let end = lines.length;
  while (end > 0 && lines[end - 1]?.role !== 'body') end--;
  // A later package's tags may need them, so anywhere else they stay where they are.
  const tail = sections.includes(source.lastDescription ?? first) ? lines.splice(end) : [];
  const text = withoutBlankEnds(source.excerpt(lines).map((line) => line.trimEnd())).join('\n');
  keys.texts.set('Description', describe(text, findTag(owner, 'Summary')?.value, first.line));
  return tail;
}

/** Spectacle refuses a description that repeats the summary, and replaces an empty one. */
export function describe(
  text: string,
  summary: string | undefined,
  line: number,
): { text: string; line: number } {
  const isRefused = text === '' || text === '%{summary}' || text === summary;
  return { text: `${text}${isRefused ? '%{nil}' : ''}\n`, line };
}

/** Why YAML cannot hold a sub-package, or `undefined` if it can. */
export function obstacleTo(
  source: SourceSpec,
  owner: SpecPackage,
  names: ReadonlySet<string>,
): string | undefined {
  if (!isUnconditional(owner.preamble)) return 'it is conditional';
  if (names.has(owner.writtenName)) return 'its blocks would have the names of another package’s';
  if (!findTag(owner, 'Summary')) return 'it has no Summary';
  if (!hasPlainFileList(owner)) return 'it has not exactly one unconditional %files';
  const placements = placeTags(owner);
  const odd = owner.preamble.body.find((line) => {
    const tag = source.tagAt(line);
    return tag ? !placements.has(tag) : line.role === 'body';
  });
  return odd && `its line ${odd.line} fits no key`;
}

/** Converts a sub-package's tags. Returns its keys, and the definitions that stood among the tags. */
export function convertSubPackage(
  source: SourceSpec,
  draft: Draft,
  owner: SpecPackage,
): { keys: PackageDraft; definitions: Statement[]; addBuildTags: () => void } {
  const keys = new PackageDraft();
  const buildTags = new PackageDraft();
  const { line } = owner.preamble;
  const placements = placeTags(owner);
  const { statements, rest } = readStatements(source.take([owner.preamble]));
  keys.texts.set('Name', { text: owner.writtenName, line, comments: commentsOf(rest) });
  if (owner.isWholeName) keys.flags.set('AsWholeName', true);
  const definitions = statements.filter(({ first, remarks }) => {
    const tag = source.tagAt(first);
    if (tag) placements.get(tag)?.(keys, buildTags, commentsOf(remarks));
    return !tag;
  });
  draft.subPackages.push(keys);
  const addBuildTags = (): void =>
    buildTags.lists.forEach((items, key) => items.forEach((item) => draft.main.add(key, item)));
  return { keys, definitions, addBuildTags };
}

/** Leaves to Spectacle what it would add to a sub-package, or switches that off. */
export function settleSubPackage({ main }: Draft, keys: PackageDraft): void {
  inheritGroup(main, keys);
  const onMain = `%{name} = ${main.texts.has('Epoch') ? '%{epoch}:' : ''}%{version}-%{release}`;
  if (main.flags.has('NoFiles') || !keys.remove('Requires', onMain))
    keys.flags.set('AutoDepend', false);
}

/** rpm hands the main package's Group down, but Spectacle wants one written in each sub-package. */
export function inheritGroup(main: PackageDraft, keys: PackageDraft): void {
  const { text, line } = main.texts.get('Group') ?? { text: '', line: 1 };
  if (!keys.texts.has('Group'))
    keys.texts.set('Group', { text: text.length > MAX_COPIED ? '%{GROUP}' : text, line });
}
