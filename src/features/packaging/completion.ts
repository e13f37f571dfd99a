// What could be typed at a place in a file, and the help for the key that is there.
import { KEYS } from '../../core/spectacle/keys.ts';

type Key = (typeof KEYS)[number];

export interface Suggestions {
  /** An option replaces the text between this offset and the caret. */
  readonly from: number;
  readonly options: readonly {
    readonly label: string;
    readonly insert?: string;
    readonly help?: string;
  }[];
  /** Offers the options even before a letter has been typed. */
  readonly isEager?: boolean;
}

const KEY_LINE = /^( *(?:- +)?)([A-Za-z]\w*):(?: +([^ ].*)?)?$/;

const FOLDER_MACROS = [
  ['_bindir', '/usr/bin'],
  ['_datadir', '/usr/share'],
  ['_libdir', '/usr/lib, or /usr/lib64 on aarch64'],
  ['_libexecdir', '/usr/libexec'],
  ['_includedir', '/usr/include'],
  ['_sysconfdir', '/etc'],
  ['_unitdir', 'The folder of systemd’s system units'],
  ['_userunitdir', 'The folder of systemd’s user units'],
  ['buildroot', 'Where %install puts the files. It does not exist on the phone.'],
  ['name', 'The package’s name'],
  ['version', 'The package’s version'],
  ['release', 'The package’s release'],
] as const;

interface Parent {
  readonly name: string;
  readonly indent: number;
}

/** The keys that hold a line, outermost first. */
function parentsOf(above: readonly string[], line: string): Parent[] {
  // A list's dash may stand as far left as its key.
  let indent = line.search(/[^ ]|$/) + (/^ *-( |$)/.test(line) ? 1 : 0);
  const parents: Parent[] = [];
  for (let at = above.length - 1; at >= 0 && indent > 0; at--) {
    const [, lead, name] = KEY_LINE.exec(above[at] ?? '') ?? [];
    if (lead === undefined || name === undefined || lead.length >= indent) continue;
    indent = lead.length;
    parents.unshift({ name, indent });
  }
  return parents;
}

function around(text: string, offset: number): { above: string[]; before: string; line: string } {
  const above = text.slice(0, offset).split('\n');
  const before = above.pop() ?? '';
  return { above, before, line: before + (text.slice(offset).split('\n', 1)[0] ?? '') };
}

const keyNamed = (name: string | undefined): Key | undefined =>
  KEYS.find((key) => key.name === name);
const holdsKeys = (parents: readonly Parent[]): boolean =>
  parents.every(({ name }) => keyNamed(name)?.type === 'packages');

export function yamlSuggestions(text: string, offset: number): Suggestions | undefined {
  const { above, before, line } = around(text, offset);
  const parents = parentsOf(above, line);
  const [, lead, typed] = /^( *(?:- +)?)(\w*)$/.exec(before) ?? [];
  if (lead !== undefined && typed !== undefined && holdsKeys(parents)) {
    const isMain = parents.length === 0;
    const used = new Set(isMain ? text.split('\n').map((each) => /^(\w+):/.exec(each)?.[1]) : []);
    const keys = KEYS.filter(
      (key) => (isMain ? key.inMainPackage : key.inSubPackage) && !used.has(key.name),
    );
    const itemStart = `\n${' '.repeat(lead.length + 2)}- `;
    const ending = ({ type }: Key): string =>
      line.includes(':') ? '' : type === 'text' || type === 'flag' ? ': ' : `:${itemStart}`;
    return {
      from: offset - typed.length,
      options: keys.map((key) => ({
        label: key.name,
        insert: key.name + ending(key),
        help: key.help,
      })),
    };
  }
  const [, , name, value = ''] = holdsKeys(parents) ? (KEY_LINE.exec(before) ?? []) : [];
  const item = /^ *- +([^ ].*|)$/.exec(before)?.[1];
  const key = name
    ? keyNamed(name)
    : item === undefined
      ? undefined
      : keyNamed(parents[parents.length - 1]?.name);
  const words = key?.type === 'flag' ? ['yes', 'no'] : key?.values;
  if (!words || before.endsWith(':')) return undefined;
  return {
    from: offset - (name ? value : (item ?? '')).length,
    options: words.map((label) => ({ label })),
    isEager: name !== undefined,
  };
}

export function macroSuggestions(text: string, offset: number): Suggestions | undefined {
  const typed = /%\{(\w*)$/.exec(text.slice(Math.max(0, offset - 40), offset))?.[1];
  if (typed === undefined) return undefined;
  const ending = text[offset] === '}' ? '' : '}';
  return {
    from: offset - typed.length,
    options: FOLDER_MACROS.map(([label, help]) => ({ label, insert: label + ending, help })),
    isEager: true,
  };
}

/** The key on the caret's line, or the one whose value the caret is in. */
export function keyAt(text: string, offset: number): Key | undefined {
  const { above, line } = around(text, offset);
  const parents = parentsOf(above, line);
  const own = holdsKeys(parents) ? keyNamed(KEY_LINE.exec(line)?.[2]) : undefined;
  return (
    own ??
    keyNamed((parents.find(({ name }) => keyNamed(name)?.type !== 'packages') ?? parents[0])?.name)
  );
}
