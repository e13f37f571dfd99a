// Lines in blocks that repeat what is generated.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import type { Blocks } from './blocks.ts';
import type { Need, Needs } from './file-kinds.ts';
import type { Item, Package } from './package.ts';
import { idleDefaultAttributes } from './repeated-items.ts';

const REMOVE = { label: 'Remove the line', text: undefined };
const AROUND = ['post', 'postun'];
const GENERATED_COMMANDS: readonly (readonly [Need, blocks: string[], command: RegExp])[] = [
  ['desktop', ['install pre', 'install post'], /^desktop-file-install\s/],
  ['desktopDatabase', AROUND, /^update-desktop-database\s/],
  ['info', AROUND, /^%install_info/],
  ['icon', AROUND, /^\/bin\/touch\s.*\/icons\/hicolor|gtk-update-icon-cache\s/],
  ['schema', ['pre', 'preun', 'post'], /gconftool-2\s/],
];
const DELETES_BUILD_ROOT = /^(?:rm|%\{__rm\})\s+-rf\s+(?:\$RPM_BUILD_ROOT|%\{buildroot\})\/?$/;

export function tidyBlocks(
  pkg: Package,
  needs: Needs,
  blocks: Blocks,
  collector: DiagnosticCollector,
): void {
  const linesOf = (kind: string): Item[] => blocks.get(pkg.block(kind))?.lines ?? [];
  const remove = (kind: string, item: Item | undefined): void => {
    if (!item) return;
    linesOf(kind).splice(linesOf(kind).indexOf(item), 1);
    const sentence = `“${item.text.trim()}” is added automatically, so this line is left out.`;
    collector.warning('automatic-line', item.line, sentence, REMOVE);
  };

  const file = linesOf('files').find(({ text }) => text !== '');
  if (file && pkg.item('Files')) {
    const sentence = 'This package lists files both here and under Files. Both lists are kept.';
    collector.warning('files-in-both', file.line, sentence);
  }
  if (!pkg.list('Files').some(({ text }) => text.includes('%defattr')))
    remove('files', idleDefaultAttributes(linesOf('files')));
  // The automatic call comes first, so it stands in only for a first command.
  for (const kind of needs.has('library') ? AROUND : []) {
    const first = linesOf(kind).find(({ text }) => !/^\s*(?:#|$)/.test(text));
    if (/^\s*(?:\/sbin\/)?ldconfig$/.test(first?.text ?? '')) remove(kind, first);
  }

  for (const [need, kinds, command] of GENERATED_COMMANDS)
    for (const { text, line } of needs.has(need) ? kinds.flatMap(linesOf) : [])
      if (command.test(text.trim()))
        collector.warning(
          'repeated-command',
          line,
          'The spec already gets this command automatically.',
        );

  const [first] = linesOf('install post');
  if (pkg.isMain && first && DELETES_BUILD_ROOT.test(first.text.trim())) {
    const sentence = 'This deletes what the install step has just installed.';
    collector.warning('deletes-build-root', first.line, sentence, REMOVE);
  }
}
