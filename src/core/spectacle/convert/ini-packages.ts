import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import type { IniEntry } from '../../text/ini.ts';
import { MAX_FILE_SIZE, MAX_FILE_SIZE_TEXT } from '../../text/limits.ts';
import { append } from '../../text/multimap.ts';
import { cleanText, countLines } from '../../text/source-text.ts';
import { findKey, type Key, KEYS } from '../keys.ts';
import { splitDependencies } from './dependencies.ts';
import {
  blockName,
  type Draft,
  isBlockMarker,
  type PackageDraft,
  withoutBlankEnds,
} from './draft.ts';
import { isTooLong } from './generate.ts';
import { describe } from './packages.ts';
import { splitWords } from './statements.ts';

/** The text of a file beside the ini file, or `undefined` if there is none. */
export type ReadFile = (name: string) => string | undefined;

/** From a key in lower case to Spectacle's name for it. */
const NAMES = new Map([
  ...KEYS.map(({ name }) => [name.toLowerCase(), name] as const),
  ['buildrequires', 'PkgBR'],
  ['pkgconfig', 'PkgConfigBR'],
  ['extras', 'ExtraSources'],
  ['prerequires', 'RequiresPre'],
  ['postrequires', 'RequiresPost'],
  ['addcheck', 'Check'],
]);
const [ON, OFF] = [/^(yes|true|on|1)$/i, /^(no|false|off|0)$/i];
const SCRIPT_BLOCKS = new Map([
  ['PostMakeExtras', 'build post'],
  ['PostMakeInstallExtras', 'install post'],
]);

/** Spectacle's name for a key in any letter case, or else spec-builder's. */
export function spellKey(written: string): string {
  const key = written.toLowerCase();
  return (
    NAMES.get(key) ??
    [...SCRIPT_BLOCKS.keys()].find((name) => name.toLowerCase() === key) ??
    written
  );
}

/** Turns the entries of spec-builder's sections into keys and blocks. */
export class IniPackages {
  readonly usedFiles = new Set<string>();
  private charactersRead = 0;
  private linesRead = 0;
  private isOverLimit = false;
  /** Several sections may add to one of these blocks. */
  private readonly scripts = new Map<string, string[]>();

  constructor(
    private readonly draft: Draft,
    private readonly collector: DiagnosticCollector,
    private readonly readFile: ReadFile,
    private readonly filesInYaml: boolean,
  ) {}

  /** `name` is the sub-package's, or empty for the main package. */
  convert(entries: readonly IniEntry[], keys: PackageDraft, name: string): void {
    for (const entry of entries.filter(({ value }) => value !== '')) {
      const key = findKey(entry.key);
      const block = SCRIPT_BLOCKS.get(entry.key);
      const fits = key && key.type !== 'packages' && (name ? key.inSubPackage : key.inMainPackage);
      if (block) for (const text of this.linesOf(entry)) append(this.scripts, block, text);
      else if (fits && key.name === 'Files') this.convertFiles(entry, keys, name);
      else if (fits && key.name === 'Description') this.convertDescription(entry, keys, entries);
      else if (fits) {
        reportDoubt(entry, key, this.collector);
        convertValue(entry, key, keys);
      } else if (/^SupportOtherDistros$/i.test(entry.key))
        this.collector.note(
          'convert-dropped',
          entry.line,
          `${entry.key} no longer has any effect.`,
        );
      else {
        const owner = !key ? 'Spectacle' : name ? 'A sub-package' : 'The main package';
        const message = `${owner} has no key ${entry.key}. ${key ? 'Move' : 'Correct'} or remove this line.`;
        this.collector.error('convert-dropped', entry.line, message);
      }
    }
    const options = keys.texts.get('LocaleOptions');
    if (options && !keys.texts.has('LocaleName'))
      keys.texts.set('LocaleName', { ...options, text: '%{name}' });
  }

  /** Call this once every section has been converted. */
  fillScriptBlocks(): void {
    for (const [block, lines] of this.scripts) this.draft.setBlock(block, lines);
  }

  private convertFiles(entry: IniEntry, keys: PackageDraft, name: string): void {
    const lines = this.linesOf(entry);
    if (!this.filesInYaml) {
      this.draft.setBlock(blockName('files', name), lines);
      return;
    }
    for (const text of lines)
      if (text.trim()) keys.add('Files', { text: text.trim(), line: entry.line });
  }

  private convertDescription(
    entry: IniEntry,
    keys: PackageDraft,
    entries: readonly IniEntry[],
  ): void {
    const text = this.linesOf(entry).join('\n');
    const summary = entries.find(({ key }) => key === 'Summary')?.value;
    if (text) keys.texts.set('Description', describe(text, summary, entry.line));
  }

  private linesOf({ key, value, line }: IniEntry): string[] {
    if (this.isOverLimit) return [];
    const text = this.readFile(value);
    if (text === undefined) {
      const message = `${key} names the file ${value}, which cannot be read. Put it beside this one, or remove the line.`;
      this.collector.error('convert-missing-file', line, message);
      return [];
    }
    this.usedFiles.add(value);
    const clean = cleanText(text);
    this.charactersRead += text.length;
    this.linesRead += countLines(clean);
    const isTooLarge = this.charactersRead > MAX_FILE_SIZE;
    if (isTooLarge) {
      const message = `With ${value}, the files named here pass the limit of ${MAX_FILE_SIZE_TEXT}.`;
      this.collector.error('ini-too-large', line, message);
    }
    this.isOverLimit =
      isTooLarge || isTooLong(`With ${value}, the result`, this.linesRead, 'lines', this.collector);
    if (this.isOverLimit) return [];
    const lines = clean.split('\n');
    return withoutBlankEnds(
      lines.filter((each) => !isBlockMarker(each)).map((each) => each.trimEnd()),
    );
  }
}

/** Habits from other ini dialects, which spec-builder reads as part of the value. */
function reportDoubt(
  { value, line }: IniEntry,
  { name, type }: Key,
  collector: DiagnosticCollector,
): void {
  const code = 'convert-as-typed';
  if (type === 'flag') {
    if (!OFF.test(value) && !ON.test(value))
      collector.error(code, line, `${name} takes yes or no.`);
  } else if (/\s#\s/.test(value))
    collector.warning(
      code,
      line,
      `The # stays in ${name}. Only a ; opens a comment after a value.`,
    );
  else if (type === 'text' && /^("[^"]*"|'[^']*')$/.test(value))
    collector.warning(code, line, `The quotes stay in ${name}.`);
}

function convertValue({ value, line }: IniEntry, { name, type }: Key, keys: PackageDraft): void {
  if (type === 'text') keys.texts.set(name, { text: value, line });
  else if (type === 'list')
    for (const text of splitList(name, value)) keys.add(name, { text, line });
  else {
    const isOn = !OFF.test(value);
    // Only these two are on unless they are switched off.
    if (isOn !== /^(UseAsNeeded|AutoDepend)$/.test(name)) keys.flags.set(name, isOn);
  }
}

function splitList(key: string, value: string): string[] {
  if (/^(Requires|Pkg|Provides|Obsoletes|(Build)?Conflicts)/.test(key))
    return splitDependencies(value);
  // Spectacle adds that option by itself.
  return splitWords(value).filter((word) => key !== 'ConfigOptions' || word !== '--disable-static');
}
