// What Spectacle takes a line of %files for. It looks only at the text, and expands no macro.
import type { Item } from './package.ts';

export type ListedFileKind =
  'info' | 'desktop' | 'initScript' | 'service' | 'library' | 'staticLibrary' | 'schema' | 'icon';

export type Need = ListedFileKind | 'desktopDatabase';
/** For each need, the files that cause it. A file that is listed in a block has line 0. */
export type Needs = ReadonlyMap<Need, readonly Item[]>;

/** The first row that matches decides. */
const ROWS: readonly (readonly [ListedFileKind, (line: string) => boolean])[] = [
  [
    'info',
    (line) =>
      line.includes('.info.') || after(/usr\/share\/info|%\{_infodir\}/, line).includes('info.'),
  ],
  [
    'desktop',
    (line) => after(/(?:usr\/share|%\{_datadir\})\/applications\//, line).endsWith('.desktop'),
  ],
  [
    'initScript',
    (line) => /(?:\/etc|%\{_sysconfdir\})\/(?:rc.d\/)?init.d\/|%\{_initr?ddir\}\//.test(line),
  ],
  ['service', (line) => /^\/(?:lib|%\{_lib\})\/systemd\/system\/[^/*]*.service$/.test(line)],
  ['library', (line) => isSharedLibrary(line) || /\/ld.so.conf.d\//.test(line)],
  ['staticLibrary', (line) => /%\{_lib(?:dir)?\}/.test(line) && line.endsWith('.a')],
  ['schema', (line) => line.includes('.schema')],
  ['icon', (line) => line.includes('/icons/')],
];

export function kindOfFile(text: string): ListedFileKind | undefined {
  if (/^\s*%exclude\s/.test(text)) return undefined;
  // The original matches only the first line of an item, and a pattern's `$` does not match at that
  // line's end.
  const end = text.indexOf('\n');
  const line = end < 0 ? text : text.slice(0, end < text.length - 1 ? end + 1 : end);
  return ROWS.find(([, matches]) => matches(line))?.[0];
}

function after(pattern: RegExp, line: string): string {
  const match = pattern.exec(line);
  return match ? line.slice(match.index + match[0].length) : '';
}

function isSharedLibrary(line: string): boolean {
  const parts = line.split('/');
  return parts.some((part, at) => {
    const folder = parts[at - 1] ?? '';
    if (!(folder === 'lib' && at > 1) && !/%\{_lib(?:dir)?\}$/.test(folder)) return false;
    return /[.*?]so[.*?]/.test(part) || (at === parts.length - 1 && /[.*?]so$/.test(part));
  });
}
