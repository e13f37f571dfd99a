import type { BuildView } from '../../rpm/spec/build-view.ts';
import type { Section, SpecLine } from '../../rpm/spec/model.ts';

/** Of `%attr` or `%defattr`. What is left to the build is `undefined`. */
export interface Attributes {
  readonly line: number;
  readonly fileMode: number | undefined;
  readonly folderMode: number | undefined;
  readonly user: string | undefined;
  readonly group: string | undefined;
}

/** One path of a `%files` section. */
export interface FileEntry {
  readonly source: SpecLine;
  /** Expanded as far as it can be, without doubled or closing slashes. It may be a glob. */
  readonly path: string;
  /** Such as `dir`, `doc` and `exclude`. */
  readonly marks: ReadonlySet<string>;
  readonly own: Attributes | undefined;
  readonly defaults: Attributes | undefined;
}

/** Linux's limit for a path. A longer line counts as a macro that is not known. */
const MAX_LINE_LENGTH = 4096;
const UNREAD = '%unread';
const MARKS =
  'attr|defattr|defverify|verify|config|lang|caps|docdir|doc|license|readme|dir|ghost|exclude|missingok|artifact|pubkey';
const TOKEN = new RegExp(
  `%(${MARKS})\\b(?: ?\\(([^()]*)\\))?|"([^"]*)"|(?:[^\\s\\\\]+|\\\\.)+`,
  'g',
);

export function readFileList(section: Section, view: BuildView): FileEntry[] {
  const entries: FileEntry[] = [];
  let defaults: Attributes | undefined;
  for (const source of view.body(section)) {
    const [marks, paths] = [new Set<string>(), [] as string[]];
    let own: Attributes | undefined;
    for (const [word, mark, fields = '', inQuotes] of expand(source, view).matchAll(TOKEN)) {
      if (mark === 'defattr') defaults = readAttributes(fields, source.line, 3);
      else if (mark === 'attr') own = readAttributes(fields, source.line, 0);
      else if (mark) marks.add(mark);
      else paths.push(inQuotes ?? word);
      // What follows a macro that is not known may be its arguments, or a part of it.
      if (!mark && hasUnknownMacro(paths[paths.length - 1] ?? '')) break;
    }
    for (const path of paths) entries.push({ source, path: tidy(path), marks, own, defaults });
  }
  return entries;
}

export const isTooLong = (line: SpecLine, view: BuildView): boolean =>
  Math.max(line.text.length, view.text(line).length) > MAX_LINE_LENGTH;

/** In %files, `%license` is a mark and no longer the License tag's value. */
function expand(line: SpecLine, view: BuildView): string {
  if (isTooLong(line, view)) return UNREAD;
  if (!line.text.includes('%license')) return view.text(line);
  return view.macros.expand(line.text.replaceAll('%license', '%%license'));
}

export const hasUnknownMacro = (path: string): boolean => /%(?!\{_lib\})/.test(path);

function readAttributes(text: string, line: number, folderField: number): Attributes {
  const fields = text.trim().split(/[\s,]+/);
  const mode = (field = ''): number | undefined =>
    /^[0-7]{1,5}$/.test(field) ? parseInt(field, 8) : undefined;
  const name = (field = '-'): string | undefined => (/^-$|%/.test(field) ? undefined : field);
  return {
    line,
    fileMode: mode(fields[0]),
    folderMode: mode(fields[folderField]),
    user: name(fields[1]),
    group: name(fields[2]),
  };
}

const tidy = (path: string): string => path.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');

/** `%doc README` and its kin name a file of the sources, which rpm copies under /usr/share. */
export const isCopiedDocument = ({ path, marks }: FileEntry): boolean =>
  !path.startsWith('/') && ['doc', 'license', 'readme'].some((mark) => marks.has(mark));
