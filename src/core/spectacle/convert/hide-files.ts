import { type ListedFileKind, kindOfFile } from '../generate/file-kinds.ts';

/** The kinds of file that no key switches off, in Spectacle's order. `%{nil}` after `place` hides one. */
const HIDDEN_KINDS: readonly { kind: ListedFileKind; place: RegExp; addition: string }[] = [
  { kind: 'info', place: /info(?=\.)/g, addition: 'install-info scriptlets' },
  {
    kind: 'initScript',
    place: /(?:init.d|%\{_initr?ddir\})(?=\/)/g,
    addition: 'requirements on service and chkconfig',
  },
  { kind: 'library', place: /[.*?](?=so)/g, addition: 'ldconfig scriptlets' },
  { kind: 'staticLibrary', place: /\.(?=a$)/g, addition: 'the macro keepstatic' },
  { kind: 'schema', place: /\.(?=schema)/g, addition: 'GConf scriptlets' },
];

/**
 * The same line of `%files`, spelt so that Spectacle adds nothing unwanted for it, and the kinds of
 * file that this hides.
 */
export function hideFromSpectacle(
  line: string,
  isWanted: (kind: ListedFileKind) => boolean,
): { text: string; spared: string[] } {
  let text = line.trimEnd();
  const spared: string[] = [];
  // Only the first kind that matches counts, so hiding one can uncover a later one.
  for (const { kind, place, addition } of HIDDEN_KINDS) {
    if (kindOfFile(text.trim()) !== kind || isWanted(kind)) continue;
    text = text.replace(place, '$&%{nil}');
    spared.push(addition);
  }
  return { text, spared };
}
