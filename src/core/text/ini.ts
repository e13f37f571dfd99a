import { type Diagnostic, DiagnosticCollector } from '../diagnostics/diagnostic.ts';
import { formatCount } from './format.ts';

/**
 * Real files have a few hundred keys. These two limits keep the checks and the list of diagnostics
 * short.
 */
const MAX_STATEMENTS = 5000;
/** The longest real line, ssu's private key, has under 4,000 characters. */
const MAX_LINE_LENGTH = 16_000;

export interface IniEntry {
  readonly section: string;
  readonly key: string;
  /** As the program that reads the file gets it. */
  readonly value: string;
  /** As it is written, from its first character to the line's end. */
  readonly raw: string;
  /** Counted from 1. */
  readonly line: number;
}

/** A parsed ini file. Of two values for one key, the later counts. */
export class Ini {
  private readonly bySection = new Map<string, Map<string, IniEntry>>();

  constructor(
    readonly entries: readonly IniEntry[],
    /** The sections, each with the line that first opens it. */
    readonly sections: ReadonlyMap<string, number>,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    for (const entry of entries) {
      const section = this.bySection.get(entry.section) ?? new Map<string, IniEntry>();
      this.bySection.set(entry.section, section.set(entry.key, entry));
    }
  }

  static merge(files: readonly Ini[]): Ini {
    const sections = new Map(files.flatMap((file) => [...file.sections]));
    return new Ini(
      files.flatMap(({ entries }) => entries),
      sections,
    );
  }

  find(section: string, key: string): IniEntry | undefined {
    return this.bySection.get(section)?.get(key);
  }

  get(section: string, key: string): string | undefined {
    return this.find(section, key)?.value;
  }

  section(name: string): IniEntry[] {
    return [...(this.bySection.get(name)?.values() ?? [])];
  }
}

const KEY_FILE_ESCAPES = new Map([
  ['s', ' '],
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
  ['\\', '\\'],
]);

/** GLib's key file. GLib discards a whole file for one line that is reported here as an error. */
export function parseKeyFile(text: string): Ini {
  const collector = new DiagnosticCollector();
  const entries: IniEntry[] = [];
  const sections = new Map<string, number>();
  let section: string | undefined;
  for (const [whole, line] of statements(text, /^[ \t\r\f]*(?:#|$)/, collector)) {
    const content = whole.replace(/^[ \t\r\f]+/, '');
    const refuse = (why: string): void =>
      collector.error(
        'ini-syntax',
        line,
        `${why} One bad line makes usb-moded discard the whole file.`,
        {
          label: 'Make it a comment',
          text: `# ${whole.replace(/^\s*;\s*/, '')}`,
        },
      );
    const heading = /^\[([^\]]*)\][ \t]*$/.exec(content)?.[1];
    const equals = content.indexOf('=');
    const key = content.slice(0, Math.max(0, equals)).trimEnd();
    if (heading !== undefined) {
      section = heading;
      if (!sections.has(heading)) sections.set(heading, line);
      if (!/^[^[\p{Cc}]+$/u.test(heading)) refuse('This is no valid section name.');
    } else if (equals <= 0) {
      if (content.startsWith(';')) refuse('Only # starts a comment.');
      else if (content.startsWith('[')) refuse('A [section] must stand alone on its line.');
      else refuse('This is neither a [section], a key = value nor a # comment.');
    } else if (section === undefined) refuse('This key stands before any [section].');
    else if (!/^[^[\]]*[^[\] ](\[[\p{L}\d@._-]*\])?$/u.test(key))
      refuse('This is no valid key name.');
    else {
      const raw = content.slice(equals + 1).replace(/^[ \t\r\f]+/, '');
      const value = raw.replace(/\\(.)/g, (all, next: string) => KEY_FILE_ESCAPES.get(next) ?? all);
      entries.push({ section, key, value, raw, line });
    }
  }
  return new Ini(entries, sections, collector.all);
}

/** Qt's settings file. A list's items are in `value` with bare commas between them. */
export function parseQtSettings(text: string): Ini {
  const collector = new DiagnosticCollector();
  const entries: IniEntry[] = [];
  const sections = new Map<string, number>();
  let section = 'General';
  // Qt knows only the semicolon, but ssu's own files use # and nothing comes of it.
  for (const [whole, line] of statements(text, /^\s*(?:[;#]|$)/, collector)) {
    const content = whole.trim();
    const equals = content.indexOf('=');
    if (content.startsWith('[')) {
      const end = content.indexOf(']');
      if (end < 0)
        collector.error('ini-syntax', line, 'This section’s name lacks its closing bracket.');
      section = qtName(content.slice(1, end < 0 ? undefined : end)).replace(
        /^general$/i,
        'General',
      );
      if (!sections.has(section)) sections.set(section, line);
    } else if (equals <= 0) {
      collector.error(
        'ini-syntax',
        line,
        'This is neither a [section], a key=value nor a comment.',
      );
    } else {
      const raw = content.slice(equals + 1).trim();
      entries.push({
        section,
        key: qtName(content.slice(0, equals)),
        value: qtList(raw).join(),
        raw,
        line,
      });
    }
  }
  return new Ini(entries, sections, collector.all);
}

/** The lines that are not `blank`, each with its number. They end with an error at a limit. */
function* statements(
  text: string,
  blank: RegExp,
  collector: DiagnosticCollector,
): Generator<[text: string, line: number]> {
  let count = 0;
  for (const [at, whole] of text.split('\n').entries()) {
    if (blank.test(whole)) continue;
    const isLong = whole.length > MAX_LINE_LENGTH;
    if (isLong || ++count > MAX_STATEMENTS) {
      const problem = isLong
        ? `This line is over the limit of ${formatCount(MAX_LINE_LENGTH)} characters.`
        : `The file is over the limit of ${formatCount(MAX_STATEMENTS)} keys and sections.`;
      collector.error('over-limit', at + 1, `${problem} Laituri reads no further.`);
      return;
    }
    yield [whole, at + 1];
  }
}

// prettier-ignore
const QT_ESCAPES = new Map(Object.entries({
  a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '"': '"', '?': '?', "'": "'", '\\': '\\',
}));

/** A Qt value's items. Outside quotes, a comma separates them and a semicolon starts a comment. */
export function qtList(raw: string): string[] {
  // This is how Qt writes an empty list.
  if (raw === '@Invalid()') return [];
  const items: string[] = [];
  let item = '';
  for (const [token] of raw.matchAll(/"(?:[^"\\]|\\.)*"?|\\.|[,;]|[^"\\,;]+/g)) {
    if (token === ';') break;
    if (token === ',') items.push(item);
    item = token === ',' ? '' : item + token;
  }
  return [...items, item].map(qtItem);
}

/** Qt drops the quotes, and any escape that it does not know. */
function qtItem(written: string): string {
  return written
    .trim()
    .replace(
      /\\(?:x([\dA-Fa-f]+)|([0-7]+)|(.))|"/g,
      (_, hex?: string, octal?: string, letter?: string) => {
        const digits = hex ?? octal;
        return digits
          ? String.fromCharCode(parseInt(digits, hex ? 16 : 8))
          : (QT_ESCAPES.get(letter ?? '') ?? '');
      },
    );
}

function qtName(written: string): string {
  return written
    .trim()
    .replace(/%([\dA-F]{2})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function escapeLetter(character: string): string {
  return [...KEY_FILE_ESCAPES].find(([, meant]) => meant === character)?.[0] ?? character;
}

/** Sets a key file's value, or with `undefined` removes it. Every other line stays as it is. */
export function withKeyFileValue(
  text: string,
  section: string,
  key: string,
  value: string | undefined,
): string {
  const ini = parseKeyFile(text);
  const lines = text.split('\n');
  const written = value?.replace(/^[ \t]|[\\\n\r]/g, (found) => `\\${escapeLetter(found)}`);
  const old = ini.find(section, key);
  if (written === undefined) {
    const own = ini.entries.filter((entry) => entry.section === section && entry.key === key);
    const dropped = new Set(own.map(({ line }) => line - 1));
    return lines.filter((_, at) => !dropped.has(at)).join('\n');
  }
  if (old) {
    const whole = lines[old.line - 1] ?? '';
    lines[old.line - 1] = whole.slice(0, whole.length - old.raw.length) + written;
    return lines.join('\n');
  }
  const after =
    ini.entries.filter((entry) => entry.section === section).pop()?.line ??
    ini.sections.get(section);
  if (after === undefined) {
    while (lines[lines.length - 1] === '') lines.pop();
    const start = lines.join('\n');
    return `${start}${start && '\n\n'}[${section}]\n${key} = ${written}\n`;
  }
  lines.splice(after, 0, `${key} = ${written}`);
  return lines.join('\n');
}
