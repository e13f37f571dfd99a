// Mends, in a YAML, what was found in the spec that it generates. A fix may change only its own line.
import type { Diagnostic } from '../../text/diagnostic.ts';
import { type Edit, type Finding, MAX_MENDED_LENGTH } from './finding.ts';

type Placed = Pick<Diagnostic, 'line' | 'fix'>;

/** A line, cut around its value. */
interface Entry {
  readonly start: string;
  readonly value: string;
  readonly comment: string;
  readonly isItem: boolean;
  readonly isKey: boolean;
}

/** A list item or a key, with its value on the same line. */
const ENTRY = /^( *(?:- +)?)(?:(\w+):( +|$))?/;
const NEEDS_QUOTES = /^[%*&!@`{[|>#]|: | #/;
const SAFE_IN_A_LIST = /^[\w./+~() <>=-]*$/;

const quote = (text: string): string => (NEEDS_QUOTES.test(text) ? JSON.stringify(text) : text);

export class YamlLines {
  readonly lines: readonly string[];
  /** Of the main package. A repeated key counts where it is last. */
  private readonly keyLines = new Map<string, number>();

  constructor(yaml: string) {
    this.lines = yaml.split('\n');
    for (const [at, text] of this.lines.entries()) {
      const key = /^(\w+) *:/.exec(text)?.[1];
      if (key) this.keyLines.set(key, at + 1);
    }
  }

  lineOf(key: string): number | undefined {
    return this.keyLines.get(key);
  }

  /** `specText` is the generated line that it was found on, and `origin` where that comes from. */
  place(
    { fix: edit, ...finding }: Finding,
    origin: number | undefined,
    specText: string,
  ): Diagnostic {
    const line = origin ?? this.lineOf('Name') ?? 1;
    return { ...finding, line, ...(edit && this.mend(edit, origin, specText)) };
  }

  private mend(edit: Edit, line: number | undefined, specText: string): Placed | undefined {
    const { label } = edit;
    if (edit.is === 'define') return this.addItem('Macros', `${edit.name};${edit.body}`, label);
    if (edit.is === 'switch') return this.setKey(edit.key, edit.value, label, 'Files');
    if (edit.is === 'tag' && edit.name === 'Requires')
      return this.addItem(edit.name, edit.value, label);
    if (edit.is === 'tag') return this.setKey(edit.name, edit.value, label);

    if (line === undefined || this.text(line).length > MAX_MENDED_LENGTH) return undefined;
    const { start, value, comment, isItem, isKey } = this.entryAt(line);
    if (edit.is === 'remove') {
      // What Spectacle adds by itself comes from a line that must stay.
      const own = value.replace(/^["']|["']$/g, '').replace(/^\w+:/, '');
      const isWhole = isItem !== isKey && own !== '' && specText.includes(own);
      return isWhole ? { line, fix: { label, text: undefined } } : undefined;
    }
    if (!value.includes(edit.old)) return undefined;
    const mended = value.replace(edit.old, () => edit.text);
    const isQuoted = /^["']/.test(value);
    const isPlain = (isItem || isKey) && !isQuoted && !/^[[{]/.test(value);
    if (isPlain) return { line, fix: { label, text: start + quote(mended) + comment } };
    const isSafe = isQuoted ? !/["'\\\n]/.test(edit.text) : SAFE_IN_A_LIST.test(edit.text);
    return isSafe ? { line, fix: { label, text: start + mended + comment } } : undefined;
  }

  private entryAt(line: number): Entry {
    const text = this.text(line);
    const [start = '', lead = '', key] = ENTRY.exec(text) ?? [];
    const rest = text.slice(start.length).trimEnd();
    const hash = rest.indexOf(' #', /^["']/.test(rest) ? rest.lastIndexOf(rest.charAt(0)) : 0);
    const value = hash < 0 ? rest : rest.slice(0, hash).trimEnd();
    const [isItem, isKey] = [lead.includes('-'), key !== undefined];
    return { start, value, comment: rest.slice(value.length), isItem, isKey };
  }

  private addItem(key: string, item: string, label: string): Placed | undefined {
    const line = this.lineOf(key);
    if (line === undefined) return this.addLines(`${key}:\n${this.bullet(0)}${quote(item)}`, label);
    const { start, value, comment } = this.entryAt(line);
    if (value === '' || value.startsWith('#'))
      return {
        line,
        fix: { label, text: `${this.text(line)}\n${this.bullet(line)}${quote(item)}` },
      };
    if (!value.startsWith('[')) return undefined;
    const rest = value.slice(1).trimStart();
    const text = `${start}[${JSON.stringify(item)}${rest.startsWith(']') ? '' : ', '}${rest}${comment}`;
    return { line, fix: { label, text } };
  }

  private setKey(key: string, value: string, label: string, above?: string): Placed | undefined {
    const text = `${key}: ${value}`;
    const own = this.lineOf(key);
    if (own !== undefined) return { line: own, fix: { label, text } };
    const line = above === undefined ? undefined : this.lineOf(above);
    if (line === undefined) return this.addLines(text, label);
    return { line, fix: { label, text: `${text}\n${this.text(line)}` } };
  }

  /** Below a key whose value is on its own line. */
  private addLines(text: string, label: string): Placed | undefined {
    const line = ['Builder', 'Name']
      .map((key) => this.lineOf(key))
      .find((each) => each !== undefined && /^["'\w]/.test(this.entryAt(each).value));
    return line === undefined
      ? line
      : { line, fix: { label, text: `${this.text(line)}\n${text}` } };
  }

  /** As the first item below that line is written. */
  private bullet(line: number): string {
    const item = this.lines.slice(line).find((text) => /^ *- /.test(text));
    return /^ *- /.exec(item ?? '')?.[0] ?? '  - ';
  }

  private text(line: number): string {
    return this.lines[line - 1] ?? '';
  }
}
