import { spectacleScalar } from '../generate/yaml-source.ts';
import type { Draft, Item, PackageDraft } from './draft.ts';

const INDENT = '    ';
/** Each group is a paragraph of the main package. Other keys come last. */
const KEY_GROUPS = [
  `Name AsWholeName Summary Version Release Epoch Group License URL SCM Sources ExtraSources
   SourcePrefix SetupOptions NoSetup Patches Description`,
  `AutoDepend Requires RequiresPre RequiresPreUn RequiresPost RequiresPostUn PkgBR PkgConfigBR
   BuildConflicts Provides Obsoletes Conflicts Configure ConfigOptions Builder QMakeOptions BuildArch
   ExclusiveArch Prefix LocaleName LocaleOptions FilesInput Files Check`,
].map((group) => group.split(/\s+/));
const ORDER = KEY_GROUPS.flat();

const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** The YAML's lines, each with the input's line that it comes from. */
export function writeYaml({ main, subPackages }: Draft): Item[] {
  const lines = packageLines(main, true);
  if (subPackages.length > 0) lines.push({ text: '', line: 1 }, { text: 'SubPackages:', line: 1 });
  subPackages.forEach((subPackage, index) => {
    const own = packageLines(subPackage, false);
    const first = own.findIndex(({ text }) => !text.startsWith('#'));
    if (index > 0) lines.push({ text: '', line: 1 });
    own.forEach(({ text, line }, at) => {
      const lead = at < first ? '' : at === first ? '- ' : '  ';
      lines.push({ text: text && INDENT + lead + text, line });
    });
  });
  return lines;
}

function packageLines({ texts, lists, flags }: PackageDraft, isMain: boolean): Item[] {
  const present = new Set([...texts.keys(), ...lists.keys(), ...flags.keys()]);
  const keys = new Set([...ORDER.filter((key) => present.has(key)), ...present]);
  const lines: Item[] = [];
  const write = (lead: string, indent: string, { text, line, comments = [] }: Item): void => {
    for (const comment of comments)
      lines.push({ text: indent + comment.trim().replace(UNPRINTABLE, ' '), line });
    const value = spectacleScalar(text, { blockIndent: indent });
    for (const each of `${lead} ${value}`.split('\n')) lines.push({ text: each, line });
  };
  let needsGap = isMain;
  for (const key of keys) {
    if (needsGap && !KEY_GROUPS[0]?.includes(key)) {
      lines.push({ text: '', line: 1 });
      needsGap = false;
    }
    const [text, list] = [texts.get(key), lists.get(key)];
    if (text) write(`${key}:`, '', text);
    else if (list) {
      lines.push({ text: `${key}:`, line: list[0]?.line ?? 1 });
      for (const item of list) write(`${INDENT}-`, INDENT, item);
    } else lines.push({ text: `${key}: ${flags.get(key) ? 'yes' : 'no'}`, line: 1 });
  }
  return lines;
}
