// Makes a hand edit in the YAML or in a block, where it has one plain place there.
import { firstWord, splitArch } from '../generate/package.ts';
import { spectacleScalar } from '../generate/yaml-source.ts';
import { type LineEdit, YamlEditor } from '../yaml-edit.ts';
import type { Edit } from './compare.ts';
import { type ComparedLine, comparedLines } from './compared-lines.ts';
import { isAutomatic } from './generated-lines.ts';

export interface Texts {
  readonly yaml: string;
  /** The spec, as that YAML generates it. */
  readonly spec: string;
}

const TAG = /^([\w()]+) ?: ?(.+)/;
const LIST_KEYS = new Map([
  ['BuildRequires', 'PkgBR'],
  ['Requires(pre)', 'RequiresPre'],
  ['Requires(preun)', 'RequiresPreUn'],
  ['Requires(post)', 'RequiresPost'],
  ['Requires(postun)', 'RequiresPostUn'],
  ...['Requires', 'Provides', 'Conflicts', 'Obsoletes', 'BuildConflicts'].map(
    (tag) => [tag, tag] as const,
  ),
]);
const TEXT_KEY = /^(?:Summary|Version|Release|Epoch|Group|License|URL|BuildArch|ExclusiveArch)$/;
/** Not a header, a comment, a conditional or a `%defattr`, whose meaning depends on its place. */
const FILE = /^(?:\/|%\{|%(?:doc|license|dir|config|attr|ghost|exclude)\b)/;

export class Carrier {
  private readonly editor: YamlEditor;
  private readonly generated: readonly ComparedLine[];
  private readonly conditional = new Set<number>();

  /** `origins` are the YAML's lines for those of the spec. */
  constructor(
    private readonly texts: Texts,
    private readonly origins: readonly (number | undefined)[],
    oldSpec: string,
  ) {
    this.editor = new YamlEditor(texts.yaml);
    this.generated = comparedLines(texts.spec).lines;
    let depth = 0;
    for (const [at, text] of oldSpec.split('\n').entries()) {
      depth += Number(/^\s*%if/.test(text)) - Number(/^\s*%endif/.test(text));
      if (depth > 0) this.conditional.add(at + 1);
    }
  }

  carry({ kind, old, next }: Edit): Texts | undefined {
    if (old && this.conditional.has(old.line)) return undefined;
    if (kind === 'added') return this.add(old, []);
    if (kind === 'changed') return this.withYaml([this.change(old, next)]);
    const removal = this.remove(next);
    if (!removal || kind === 'deleted') return this.withYaml([removal]);
    return old.section === next.section ? undefined : this.add(old, [removal]);
  }

  private add(line: ComparedLine, others: readonly LineEdit[]): Texts | undefined {
    const { section, words, text } = line;
    if (section === '') return this.withYaml([this.addTag(words), ...others]);
    if (!section.startsWith('%files') || !FILE.test(words)) return undefined;
    const listed = this.generated.filter((each) => each.section === section && this.remove(each));
    const last = this.originOf(listed[listed.length - 1]) ?? 0;
    const sibling = this.editor.lines[last - 1] ?? '';
    const bullet = /^ *- +/.exec(sibling)?.[0];
    if (bullet) {
      const item = { line: last, text: `${sibling}\n${bullet}${spectacleScalar(text.trim())}` };
      return this.withYaml([item, ...others]);
    }
    const end = `\n# << ${section.slice(1).replace(' -n ', ' ')}\n`;
    const { spec } = this.texts;
    const texts = spec.includes(end) ? this.withYaml(others) : undefined;
    return texts && { ...texts, spec: spec.replace(end, () => `\n${text}${end}`) };
  }

  private addTag(words: string): LineEdit | undefined {
    const [, tag = '', value = ''] = TAG.exec(words) ?? [];
    const list = LIST_KEYS.get(tag);
    if (list) return this.editor.addItem(list, value);
    return TEXT_KEY.test(tag) ? this.editor.setText(tag, value) : undefined;
  }

  private change(old: ComparedLine, next: ComparedLine): LineEdit | undefined {
    const [wanted, given] = [old, next].map(({ text }) => TAG.exec(text.trim())?.[2]?.trim());
    const origin = this.originOf(next);
    return origin && wanted && given ? this.editor.replace(origin, given, wanted) : undefined;
  }

  /**
   * A line that Spectacle added by itself is traced to the value that caused it, so that value is
   * never removed.
   */
  private remove(line: ComparedLine): LineEdit | undefined {
    const origin = this.originOf(line);
    const isOwn = (value: string): boolean =>
      !splitArch(value).prefix && line.text.includes(firstWord(value) || '\n');
    const isItem = FILE.test(line.words) || TAG.test(line.words);
    return origin && isItem && !isAutomatic(line) ? this.editor.remove(origin, isOwn) : undefined;
  }

  private originOf(line: ComparedLine | undefined): number | undefined {
    return line && this.origins[line.line - 1];
  }

  private withYaml(edits: readonly (LineEdit | undefined)[]): Texts | undefined {
    const lines: (string | undefined)[] = [...this.editor.lines];
    for (const edit of edits) {
      if (!edit) return undefined;
      lines[edit.line - 1] = edit.text;
    }
    return { ...this.texts, yaml: lines.filter((line) => line !== undefined).join('\n') };
  }
}
