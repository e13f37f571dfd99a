// Items that the spec gets anyway, and so leaves out.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import type { Item, Package } from './package.ts';
import { dependencyOnMain, type Recipe } from './recipe.ts';
import { removeItemFix } from './yaml-source.ts';

const DEFAULT_ATTRIBUTE_LINES = ['%defattr(-,root,root,-)', '%defattr(-,root,root)'];

/** The default `%defattr` among these lines of %files, unless it undoes another. */
export function idleDefaultAttributes<T extends Item>(lines: readonly T[]): T | undefined {
  const first = lines.find(({ text }) => text.includes('%defattr'));
  return DEFAULT_ATTRIBUTE_LINES.includes(first?.text.trim() ?? '') ? first : undefined;
}

export function removeRepeatedItems(
  { main, subs, builder, asOriginal }: Recipe,
  keepsStatic: boolean,
  collector: DiagnosticCollector,
): void {
  const remove = (pkg: Package, key: string, text: string | undefined): boolean => {
    const item = text === undefined ? undefined : pkg.take(key, text);
    if (!item) return false;
    const sentence = `“${item.text}” is added automatically, so this item is left out.`;
    collector.warning('automatic-item', item.line, sentence, removeItemFix(item.span));
    return true;
  };
  /** Warns of an item that has an effect here, but that the original leaves out. */
  const keep = (pkg: Package, key: string, texts: readonly string[]): void => {
    const item = pkg.list(key).find(({ text }) => texts.includes(text));
    if (!item) return;
    if (asOriginal) pkg.take(key, item.text);
    const sentence = `“${item.text}” is kept. The original specify would leave it out.`;
    collector.warning('automatic-item', item.line, sentence);
  };

  for (const pkg of [main, ...subs]) {
    if (!remove(pkg, 'Files', idleDefaultAttributes(pkg.list('Files'))?.text))
      keep(pkg, 'Files', DEFAULT_ATTRIBUTE_LINES);
    if (pkg.isMain || !pkg.isOn('AutoDepend', true)) continue;
    if (main.isOn('NoFiles')) keep(pkg, 'Requires', [dependencyOnMain(main)]);
    else remove(pkg, 'Requires', dependencyOnMain(main));
  }
  const isCmake = (main.text('Configure') ?? builder) === 'cmake';
  const hadOptions = main.item('ConfigOptions') !== undefined;
  if (keepsStatic || isCmake) keep(main, 'ConfigOptions', ['--disable-static']);
  else remove(main, 'ConfigOptions', '--disable-static');
  if (hadOptions && !main.item('ConfigOptions')) main.entries.delete('ConfigOptions');
}
