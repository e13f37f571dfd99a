import type { Commands } from '../../io/remote-shell/commands.ts';
import { sh } from '../../core/text/shell-quote.ts';

export interface FolderEntry {
  readonly name: string;
  /** For a link, that of its target. `other` is a device, a socket, a pipe or a dead link. */
  readonly kind: 'folder' | 'file' | 'other';
  readonly isLink: boolean;
  readonly size: number;
  /** In seconds. */
  readonly modified: number;
}

/** A slash ends each record, because a file's name can hold any other character. */
const FORMAT = '%f %s %Y %n/';
const RECORD = /^([\da-f]+) (\d+) (-?\d+) \.\/([^/]+)\/\n/gm;
const [FOLDER, FILE, LINK] = [0o04, 0o10, 0o12];

export async function listFolder(commands: Commands, path: string): Promise<FolderEntry[]> {
  const children = sh`find . -mindepth 1 -maxdepth 1`;
  const text = await commands.read(
    sh`[ -d ${path} ] || { echo There is no such folder. >&2; exit 1; }
      [ -r ${path} ] && cd ${path} 2>/dev/null || { echo You have no permission to open it. >&2; exit 1; }
      ${children} -exec stat -c ${FORMAT} {} +; ${children} -type l -exec stat -Lc ${FORMAT} {} +; true`,
  );
  return parseListing(text);
}

/**
 * Folders come first, then by name. A link has a second record, which describes its target.
 * @internal
 */
export function parseListing(text: string): FolderEntry[] {
  const entries = new Map<string, FolderEntry>();
  for (const [, mode = '', size, modified, name = ''] of text.matchAll(RECORD)) {
    const type = parseInt(mode, 16) >> 12;
    entries.set(name, {
      name,
      kind: type === FOLDER ? 'folder' : type === FILE ? 'file' : 'other',
      isLink: type === LINK || entries.has(name),
      size: Number(size),
      modified: Number(modified),
    });
  }
  const sortKey = ({ kind, name }: FolderEntry): string =>
    `${kind === 'folder' ? 0 : 1}${name.toLowerCase()}`;
  return [...entries.values()].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
}

/** An absolute path with no `.`, `..` or empty part. It never starts with a dash. */
export function resolvePath(...pieces: readonly string[]): string {
  const parts: string[] = [];
  for (const part of pieces.join('/').replaceAll('\0', '').split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return `/${parts.join('/')}`;
}
