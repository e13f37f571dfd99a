// Lines in blocks that repeat what is generated.
import type { Findings } from '../../text/diagnostic.ts';
import type { Blocks } from './blocks.ts';
import type { Need, Needs } from './needs.ts';
import type { Item, Package } from './package.ts';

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

export function tidyBlocks(pkg: Package, needs: Needs, blocks: Blocks, findings: Findings): void {
  const linesOf = (kind: string): Item[] => blocks.get(pkg.block(kind))?.lines ?? [];
  const removeFirstOf = (kind: string, spellings: string[]): void => {
    const lines = linesOf(kind);
    const at = spellings
      .map((spelling) => lines.findIndex(({ text }) => text.trim() === spelling))
      .find((index) => index >= 0);
    for (const { text, line } of at === undefined ? [] : lines.splice(at, 1)) {
      const sentence = `“${text.trim()}” is added automatically, so this line is left out.`;
      findings.warning('automatic-line', line, sentence, REMOVE);
    }
  };

  const file = linesOf('files').find(({ text }) => text !== '');
  if (file && pkg.item('Files')) {
    const sentence = 'This package lists files both here and under Files. Both lists are kept.';
    findings.warning('files-in-both', file.line, sentence);
  }
  removeFirstOf('files', ['%defattr(-,root,root,-)', '%defattr(-,root,root)']);
  if (needs.has('library'))
    for (const kind of AROUND) removeFirstOf(kind, ['/sbin/ldconfig', 'ldconfig']);

  for (const [need, kinds, command] of GENERATED_COMMANDS)
    for (const { text, line } of needs.has(need) ? kinds.flatMap(linesOf) : [])
      if (command.test(text.trim()))
        findings.warning(
          'repeated-command',
          line,
          'The spec already gets this command automatically.',
        );

  const [first] = linesOf('install post');
  if (pkg.isMain && first && DELETES_BUILD_ROOT.test(first.text.trim())) {
    const sentence = 'This deletes what the install step has just installed.';
    findings.warning('deletes-build-root', first.line, sentence, REMOVE);
  }
}
