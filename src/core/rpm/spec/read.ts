import { DiagnosticCollector, inLineOrder } from '../../diagnostics/diagnostic.ts';
import { MAX_FILE_SIZE, overLimit, MAX_FILE_SIZE_TEXT } from '../../text/limits.ts';
import { cleanText, countLines } from '../../text/source-text.ts';
import { truncate } from '../../text/truncate.ts';
import { BuildView } from './build-view.ts';
import { Conditionals } from './conditionals.ts';
import { type Header, parseHeader } from './header.ts';
import { OpenMacros, parseDefinition } from './macro-syntax.ts';
import type { Macros } from './macros.ts';
import type {
  Branch,
  Definition,
  LineRole,
  Section,
  Spec,
  SpecLine,
  SpecPackage,
  Tag,
} from './model.ts';
import { findTag, MAX_SPEC_LINES } from './model.ts';
import { SCRIPT_SECTIONS, TAG_NAMES } from './names.ts';

/**
 * No file system allows a longer name. The limit also bounds the messages that repeat a package's
 * name.
 */
const MAX_NAME = 255;

const TAG = /^([A-Za-z][\w-]*)[ \t]*(?:\(([^()]*)\)[ \t]*)?:/;

type Open<T> = { -readonly [K in keyof T]: T[K] extends readonly (infer E)[] ? E[] : T[K] };

/** Reads a spec's structure, with every arm of every conditional. It never throws and runs nothing. */
export function readSpec(text: string): Spec {
  const reader = new SpecReader();
  if (text.length > MAX_FILE_SIZE) {
    reader.collector.error('spec-too-large', 1, overLimit('This spec'));
    return reader.read([]);
  }
  const clean = cleanText(text);
  const count = countLines(clean);
  if (count <= MAX_SPEC_LINES) return reader.read(clean.split('\n', count));
  reader.collector.error(
    'spec-too-large',
    MAX_SPEC_LINES + 1,
    'This spec is longer than the limit of 100,000 lines.',
  );
  return reader.read([]);
}

class SpecReader {
  readonly collector = new DiagnosticCollector();
  private readonly conditionals = new Conditionals(this.collector);
  private readonly lines: SpecLine[] = [];
  private readonly definitions: Definition[] = [];
  private body: SpecLine[] = [];
  private section: Section = {
    name: 'preamble',
    line: 0,
    arguments: '',
    options: [],
    body: this.body,
    conditions: [],
  };
  private readonly main = newPackage(this.section, '', false);
  private readonly packages = [this.main];
  private readonly headed: { section: Section; header: Header }[] = [];
  /** The package whose tags are being read. */
  private tagged: Open<SpecPackage> | undefined = this.main;

  read(texts: readonly string[]): Spec {
    while (this.lines.length < texts.length) this.readLine(texts);
    this.conditionals.end();
    const { lines, main, packages, definitions } = this;
    const view = new BuildView({ lines, packages, definitions });
    const nameTag = view.tags(main).find(({ name }) => name === 'Name') ?? findTag(main, 'Name');
    main.name = nameTag ? this.withinLimit(view.value(nameTag), nameTag.line) : '';
    this.assignSections(view.macros);
    if (view.macros.isExhausted) {
      const message = `A macro refers to itself, or expands past the limit of ${MAX_FILE_SIZE_TEXT} added or 16 million characters read.`;
      this.collector.error('spec-macro-limit', view.exhaustedAt ?? 1, message);
    }
    const sections = [main.preamble, ...this.headed.map(({ section }) => section)];
    const diagnostics = inLineOrder(this.collector.all);
    return { lines, main, packages, sections, definitions, diagnostics };
  }

  private readLine(texts: readonly string[]): void {
    const line = this.lines.length + 1;
    const text = texts[line - 1] ?? '';
    const content = text.trim();
    const conditions = this.conditionals.open;
    if (content === '' || content.startsWith('#')) {
      this.add(text, content === '' ? 'blank' : 'comment');
      return;
    }

    const conditional = this.conditionals.read(content, line);
    if (conditional) {
      this.add(text, 'conditional', conditional.conditions, conditional.opens);
      while (texts[this.lines.length - 1]?.endsWith('\\') && this.lines.length < texts.length)
        this.add(texts[this.lines.length] ?? '', 'conditional', conditional.conditions);
      return;
    }
    const header = parseHeader(content);
    if (header) {
      this.lines.push({ line, text, role: 'header', conditions });
      this.openSection(header, line, conditions);
      return;
    }
    if (parseDefinition(content)) {
      const definition = parseDefinition(this.addWhole(texts, 'definition'));
      const lastLine = this.lines.length;
      if (definition) this.definitions.push({ ...definition, line, lastLine, conditions });
    } else if (!this.tagged) this.add(text, 'body');
    else if (content.startsWith('%')) this.addWhole(texts, 'body');
    else if (TAG.test(content))
      this.tagged.tags.push(parseTag(this.addWhole(texts, 'tag').trim(), line, conditions));
    else {
      this.add(text, 'body');
      const message = 'This is neither a "Tag: value", a macro nor a # comment.';
      this.collector.error('spec-syntax', line, message);
    }
  }

  private add(
    text: string,
    role: LineRole,
    conditions = this.conditionals.open,
    opens?: Branch,
  ): void {
    const line = { line: this.lines.length + 1, text, role, conditions, opens };
    this.lines.push(line);
    this.body.push(line);
  }

  /** Adds a line with those that continue it, and returns their text. */
  private addWhole(texts: readonly string[], role: LineRole): string {
    const first = this.lines.length;
    const macros = new OpenMacros();
    for (let at = first; at < texts.length; at++) {
      const text = texts[at] ?? '';
      this.add(text, at === first ? role : 'continuation');
      const isOpen = macros.after(text);
      if (isOpen && at === texts.length - 1)
        this.collector.error('spec-syntax', first + 1, 'A %{ or %( on this line is never closed.');
      if (!isOpen && !(role !== 'tag' && text.endsWith('\\'))) break;
    }
    return texts.slice(first, this.lines.length).join('\n');
  }

  private openSection(header: Header, line: number, conditions: readonly Branch[]): void {
    const { name, options, packageName, isWholeName } = header;
    this.body = [];
    this.section = {
      name,
      line,
      arguments: header.arguments,
      options,
      body: this.body,
      conditions,
    };
    this.headed.push({ section: this.section, header });
    this.tagged =
      name === 'package' ? newPackage(this.section, packageName, isWholeName) : undefined;
    if (this.tagged) this.packages.push(this.tagged);
    if (this.tagged && packageName === '')
      this.collector.error('spec-syntax', line, 'This %package lacks its name.');
  }

  private withinLimit(name: string, line: number): string {
    if (name.length <= MAX_NAME) return name;
    this.collector.error(
      'spec-syntax',
      line,
      `This name is longer than the limit of ${MAX_NAME} characters.`,
    );
    return truncate(name, 16);
  }

  private assignSections(macros: Macros): void {
    // Sub-packages do not change %{name}, but its value is unknown if a conditional chooses the Name.
    macros.set('name', this.main.name.includes('%') ? null : this.main.name);
    const fullName = (packageName: string, isWholeName: boolean): string =>
      (isWholeName ? '' : `${this.main.name}-`) + macros.expand(packageName);
    const byName = new Map([[this.main.name, this.main]]);
    const declared = new Map(this.packages.map((each) => [each.preamble, each]));
    for (const { section, header } of this.headed) {
      const { name, line, conditions } = section;
      const kind = SCRIPT_SECTIONS.has(name)
        ? 'scripts'
        : name === 'description'
          ? 'descriptions'
          : name;
      const packageName = header.packageName
        ? this.withinLimit(fullName(header.packageName, header.isWholeName), line)
        : this.main.name;
      const [known, created] = [byName.get(packageName), declared.get(section)];
      if (created) {
        created.name = packageName;
        byName.set(packageName, created);
        if (
          known &&
          header.packageName &&
          conditions.length + known.preamble.conditions.length === 0
        )
          this.collector.error('spec-duplicate-package', line, `${packageName} is declared twice.`);
      } else if (kind === 'scripts' || kind === 'descriptions' || kind === 'files') {
        if (known) known[kind].push(section);
        else {
          const message = `This %${name} is for ${packageName}, which no %package before it declares.`;
          // A macro that is not known here may well spell a declared name.
          const isSure = !`${packageName}${this.main.name}`.includes('%');
          this.collector[isSure ? 'error' : 'warning']('spec-unknown-package', line, message);
        }
      }
    }
  }
}

function newPackage(
  preamble: Section,
  writtenName: string,
  isWholeName: boolean,
): Open<SpecPackage> {
  return {
    name: '',
    writtenName,
    isWholeName,
    preamble,
    tags: [],
    descriptions: [],
    files: [],
    scripts: [],
  };
}

function parseTag(text: string, line: number, conditions: readonly Branch[]): Tag {
  const [start = '', written = '', qualifier = ''] = TAG.exec(text) ?? [];
  const [, stem = written, digits] = /^(source|patch)(\d+)$/i.exec(written) ?? [];
  const name = TAG_NAMES.get(stem.toLowerCase());
  return {
    written,
    name: name ?? written,
    isKnown: name !== undefined,
    number: digits === undefined ? undefined : Number(digits),
    qualifier: qualifier.trim(),
    value: text.slice(start.length).trim(),
    line,
    conditions,
  };
}
