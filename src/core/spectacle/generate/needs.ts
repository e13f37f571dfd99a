// The requirements and scripts that a package's files call for.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { append } from '../../text/multimap.ts';
import { tidyBlocks } from './block-advice.ts';
import type { Blocks } from './blocks.ts';
import {
  adviseOnPath,
  adviseOnUnit,
  checkPythonPath,
  type FileLine,
  isMistakenFor,
} from './file-advice.ts';
import { type ListedFileKind, kindOfFile, type Need, type Needs } from './file-kinds.ts';
import { firstWord, type Item, type Package } from './package.ts';
import type { Recipe } from './recipe.ts';
import { removeRepeatedItems } from './repeated-items.ts';
import { removeItemFix } from './yaml-source.ts';

const AROUND = ['RequiresPost', 'RequiresPostUn'];
/** In the order in which they are added. */
const REQUIREMENTS: readonly (readonly [Need, keys: string[], names: string[]])[] = [
  ['library', AROUND, ['/sbin/ldconfig']],
  ['icon', ['RequiresPost'], ['/bin/touch', '%{_bindir}/gtk-update-icon-cache']],
  ['desktop', ['PkgBR'], ['desktop-file-utils']],
  ['desktopDatabase', AROUND, ['%{_bindir}/update-desktop-database']],
  ['info', AROUND, ['/sbin/install-info']],
  ['initScript', AROUND, ['/sbin/service', '/sbin/chkconfig']],
  ['service', ['Requires', 'RequiresPreUn', ...AROUND], ['systemd']],
  ['schema', ['RequiresPre', 'RequiresPreUn', 'RequiresPost'], ['%{_bindir}/gconftool-2']],
];

export const ADDED_REQUIREMENTS = REQUIREMENTS.flatMap(([, , names]) => names);

/** Adds the requirements to the packages, and takes out of the blocks what would be there twice. */
export function findNeeds(
  recipe: Recipe,
  blocks: Blocks,
  inYaml: DiagnosticCollector,
  inSpec: DiagnosticCollector,
): ReadonlyMap<Package, Needs> {
  const { main, subs } = recipe;
  const ofMain = new Map<Need, Item[]>();
  const all = new Map([
    [main, ofMain],
    ...subs.map((sub) => [sub, new Map<Need, Item[]>()] as const),
  ]);
  const usesQt = [...main.list('PkgBR'), ...main.list('PkgConfigBR')].some(({ text }) =>
    text.startsWith('Qt'),
  );

  for (const [pkg, needs] of all) {
    const isOff: Partial<Record<ListedFileKind, boolean>> = {
      desktop: main.isOn('NoDesktop'),
      service: main.isOn('NoSystemdService'),
      library: !pkg.isMain && `-${pkg.name}`.endsWith('-devel'),
      icon: usesQt || pkg.isOn('NoIconCache'),
    };
    for (const file of filesOf(pkg, blocks, inYaml, inSpec)) {
      adviseOnPath(file);
      checkPythonPath(file, recipe);
      if (!isOff.service) adviseOnUnit(file);
      const kind = kindOfFile(file.text);
      if (!kind || isOff[kind]) continue;
      if (isMistakenFor(kind, file) && !recipe.asOriginal) continue;
      const isOfWholeSpec = kind === 'desktop' || kind === 'staticLibrary';
      const line = file.collector === inYaml ? file.line : 0;
      append(isOfWholeSpec ? ofMain : needs, kind, { text: nameInScripts(file.text, kind), line });
    }
  }
  if (main.isOn('UpdateDesktopDB')) {
    const line = main.lineOf('UpdateDesktopDB');
    ofMain.set('desktopDatabase', [{ text: '', line }]);
    if (!ofMain.has('desktop'))
      inYaml.warning(
        'no-desktop-file',
        line,
        'UpdateDesktopDB is set, but no desktop file is listed.',
      );
  }
  for (const [pkg, needs] of all) {
    addRequirements(pkg, needs, inYaml);
    tidyBlocks(pkg, needs, blocks, inSpec);
  }
  removeRepeatedItems(recipe, ofMain.has('staticLibrary'), inYaml);
  return all;
}

function filesOf(
  pkg: Package,
  blocks: Blocks,
  inYaml: DiagnosticCollector,
  inSpec: DiagnosticCollector,
): FileLine[] {
  const inBlock = blocks.get(pkg.block('files'))?.lines ?? [];
  return [
    ...inBlock.map(({ text, line }) => ({
      text: text.trim(),
      line,
      asTyped: text,
      collector: inSpec,
    })),
    ...pkg.list('Files').map((item) => ({ ...item, collector: inYaml })),
  ];
}

function nameInScripts(text: string, kind: ListedFileKind): string {
  if (kind === 'info') return text.replace(/^%doc\s+/, '');
  if (kind === 'service') return text.slice(text.lastIndexOf('/') + 1);
  return (kind === 'schema' ? text.trim().split(/\s+/)[1] : undefined) ?? text;
}

function addRequirements(pkg: Package, needs: Needs, collector: DiagnosticCollector): void {
  for (const [need, keys, names] of REQUIREMENTS) {
    const cause = needs.get(need)?.[0];
    if (!cause) continue;
    for (const key of keys)
      for (const name of names) {
        const listed = pkg.list(key).find(({ text }) => firstWord(text) === name);
        if (!listed) pkg.add(key, { text: name, line: cause.line });
        else if (listed.text === name) {
          const sentence = `${name} is added automatically, so this item can go.`;
          collector.warning('automatic-item', listed.line, sentence, removeItemFix(listed.span));
        }
      }
  }
}
