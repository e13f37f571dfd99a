// A device's configfs as a listing: the script that prints one, and its reader.
import { append } from '../text/multimap.ts';
import { type Script, sh } from '../text/shell-quote.ts';

/** Where the generated scripts keep the state that cannot be read back from configfs. */
export const STATE_FOLDER = '/run/laituri-gadget';

/** Prints where file systems of that type are mounted, one a line. A phone has no awk. */
export function mountPointsOf(type: 'configfs' | 'functionfs'): Script {
  return sh`grep ${` ${type} `} /proc/mounts | cut -d' ' -f2`;
}

export const CONFIGFS_ROOT = sh`"$(${mountPointsOf('configfs')} | head -n 1)"`;

/**
 * Each entry is a word and a name, and then its content on lines that start with a space. Text is
 * read by the shell itself, since a process for each attribute is slow on a phone. `denied` names what
 * this user may not read, and `unreadable` an attribute that the kernel would not give. Those are
 * looked for only if reading all at once has failed.
 */
export const LIST_CONFIGFS = sh`lines() { seen=; while IFS= read -r line || [ -n "$line" ]; do seen=1; printf ' %s\n' "$line"; done; }
enter() { [ ! -d "$1" ] || { [ -r "$1" ] && [ -x "$1" ]; } || printf 'denied %s\n' "$1"; }
entry() {
  if [ -L "$1" ]; then printf 'link %s\n' "$1"; readlink "$1" | lines
  elif [ -d "$1" ]; then printf 'folder %s\n' "$1"; enter "$1"
  else
    printf 'file %s\n' "$1"; seen=
    case $1 in
    */report_desc | */guid* | */ep0.*) od -An -v -tx1 "$1" | lines ;;
    *) lines <"$1" || true ;;
    esac 2>/dev/null
    [ -n "$seen$whole" ] || cat -- "$1" >/dev/null 2>&1 || [ -z "$(find "$1" -perm -400)" ] ||
      if [ -r "$1" ]; then printf 'unreadable %s\n' "$1"; else printf 'denied %s\n' "$1"; fi
  fi
}
whole=
echo kernel; uname -r | lines
echo mounts; grep -E ' (config|function)fs ' /proc/mounts | lines
echo controllers; ls /sys/class/udc 2>/dev/null | lines
root=${CONFIGFS_ROOT}
for folder in /sys/class/udc ${STATE_FOLDER} ${STATE_FOLDER}/ffs.* "$root" "$root/usb_gadget"; do enter "$folder"; done
for file in ${STATE_FOLDER}/ffs.*/* ${STATE_FOLDER}/*.added; do [ ! -f "$file" ] || entry "$file"; done
[ -n "$root" ] && cd "$root/usb_gadget" 2>/dev/null || exit 0
! find . -type f -perm -400 -exec cat {} + >/dev/null 2>&1 || whole=1
find . -mindepth 1 | while IFS= read -r path; do entry "\${path#./}"; done`;

export interface Listed {
  readonly is: string;
  readonly path: string;
  readonly lines: string[];
}

export function parseListing(text: string): Listed[] {
  const entries: Listed[] = [];
  for (const line of text.split('\n')) {
    if (line.startsWith(' ')) entries[entries.length - 1]?.lines.push(line.slice(1));
    else if (line !== '') {
      const [is = '', ...words] = line.split(' ');
      entries.push({ is, path: words.join(' '), lines: [] });
    }
  }
  return entries;
}

/** Returns the entries under a folder, with paths relative to it. */
export function under(entries: readonly Listed[], folder: string): Listed[] {
  return entries
    .filter(({ path }) => path.startsWith(`${folder}/`))
    .map((entry) => ({ ...entry, path: entry.path.slice(folder.length + 1) }));
}

/** Groups entries by the first name in their paths, and makes the paths relative to that. */
export function underEach(entries: readonly Listed[]): Map<string, Listed[]> {
  const groups = new Map<string, Listed[]>();
  for (const { is, path, lines } of entries) {
    const slash = path.indexOf('/');
    if (slash >= 0)
      append(groups, path.slice(0, slash), { is, path: path.slice(slash + 1), lines });
  }
  return groups;
}

/** Returns each folder's name with the entries under it. */
export function foldersIn(entries: readonly Listed[]): [name: string, inside: Listed[]][] {
  const groups = underEach(entries);
  const folders = entries.filter(({ is, path }) => is === 'folder' && !path.includes('/'));
  return [...new Set(folders.map(({ path }) => path))].map((name) => [
    name,
    groups.get(name) ?? [],
  ]);
}

/**
 * The order of links decides that of interfaces. Some kernels list a folder's newest entry first,
 * which shows in a gadget's own folders: `functions` is made before `configs`.
 */
export function oldestFirst(gadget: readonly Listed[]): Listed[] {
  const at = (name: string): number => gadget.findIndex(({ path }) => path === name);
  return at('functions') < at('configs') ? [...gadget] : [...gadget].reverse();
}
