import { readSpec } from '../../rpm/spec/read.ts';
import { wordsIn } from '../../rpm/spec/words.ts';
import { DiagnosticCollector, hasError, inLineOrder } from '../../diagnostics/diagnostic.ts';
import type { Ini } from '../../text/ini.ts';
import { MAX_FILE_SIZE, overLimit } from '../../text/limits.ts';
import { cleanText, countLines } from '../../text/source-text.ts';
import { parseBuilderIni } from './builder-ini.ts';
import { Draft, PackageDraft } from './draft.ts';
import { type Conversion, generate, isTooLong } from './generate.ts';
import { IniPackages, type ReadFile, spellKey } from './ini-packages.ts';
import { inheritGroup } from './packages.ts';
import { NO_GROUP } from './preamble.ts';
import { reportUnparsable } from './unparsable.ts';

export interface IniOptions {
  /** Puts the file lists into the YAML and not into blocks. */
  readonly filesInYaml?: boolean | undefined;
}

export interface IniConversion extends Conversion {
  /** The files that the ini file names and whose contents were taken, as it names them. */
  readonly usedFiles: readonly string[];
}

const MAIN_SECTIONS = ['header', 'configuration'];

/** Converts a file of Moblin's spec-builder. `readFile` gives the files that it names. */
export function iniToSpectacle(
  text: string,
  readFile: ReadFile,
  options: IniOptions = {},
): IniConversion {
  const collector = new DiagnosticCollector();
  const draft = new Draft();
  const packages = new IniPackages(draft, collector, readFile, options.filesInYaml ?? false);
  const clean = cleanText(text);
  if (text.length > MAX_FILE_SIZE) collector.error('ini-too-large', 1, overLimit('This file'));
  else if (!isTooLong('This file', countLines(clean), 'lines', collector)) {
    const ini = parseBuilderIni(clean, collector, spellKey);
    const words = ini.entries.reduce((sum, { value }) => sum + wordsIn(value), 0);
    if (!isTooLong('This file', words, 'words', collector) && !hasError(collector.all))
      convertSections(ini, draft, packages, collector);
  }
  const files = hasError(collector.all)
    ? undefined
    : generate(draft, collector, { withAdvice: true });
  if (files) reportUnparsable(readSpec(files.spec), collector);
  return {
    name: draft.main.texts.get('Name')?.text ?? '',
    ...(!hasError(collector.all) && files),
    usedFiles: [...packages.usedFiles],
    diagnostics: inLineOrder(collector.all),
  };
}

function convertSections(
  ini: Ini,
  draft: Draft,
  packages: IniPackages,
  collector: DiagnosticCollector,
): void {
  const { main } = draft;
  const line = ini.sections.get('header') ?? ini.sections.get('configuration');
  if (line === undefined) {
    collector.error(
      'convert-missing-section',
      1,
      'This is no spec-builder file, as it has no [header] section.',
    );
    return;
  }
  const entries = new Map(
    MAIN_SECTIONS.flatMap((name) => ini.section(name)).map((each) => [each.key, each]),
  );
  for (const entry of MAIN_SECTIONS.flatMap((name) => ini.section(name))) {
    const later = entries.get(entry.key) ?? entry;
    if (later.value !== entry.value)
      collector.error(
        'convert-dropped',
        entry.line,
        `${entry.key} has another value on line ${later.line}. Remove one of the two.`,
      );
  }
  const list = entries.get('SubPackages');
  entries.delete('SubPackages');
  packages.convert([...entries.values()], main, '');
  for (const key of ['Name', 'Summary', 'Version', 'License']) {
    if (!main.texts.has(key))
      collector.error(
        'convert-missing-tag',
        line,
        `[header] has no ${key}, which every package needs.`,
      );
  }
  const name = main.texts.get('Name');
  if (name && !/^\w[\w.+-]*$/.test(name.text))
    collector.error('convert-name', name.line, `"${name.text}" is no package name.`);
  if (!main.texts.has('Release')) main.texts.set('Release', { text: '1', line });
  if (
    !main.texts.has('Configure') &&
    /^(make|single-make|none)$/.test(main.texts.get('Builder')?.text ?? 'make')
  )
    main.texts.set('Configure', { text: 'configure', line });
  const group = main.texts.get('Group') ?? { text: NO_GROUP, line };
  if (!main.texts.has('Group'))
    collector.note(
      'convert-default',
      line,
      `Spectacle needs a Group, so the YAML has "${NO_GROUP}".`,
    );
  main.texts.set('Group', group);

  const names = new Set(list?.value.split(/[\s,]+/).filter(Boolean));
  for (const text of names) {
    const start = ini.sections.get(text);
    if (start === undefined) {
      collector.error(
        'convert-missing-section',
        list?.line ?? line,
        `The sub-package ${text} has no [${text}] section.`,
      );
      continue;
    }
    const keys = new PackageDraft();
    packages.convert(ini.section(text), keys, text);
    inheritGroup(main, keys);
    keys.texts.set('Name', { text, line: start });
    keys.remove('Requires', '%{name} = %{version}-%{release}');
    if (!keys.texts.has('Summary'))
      collector.error(
        'convert-missing-tag',
        start,
        `[${text}] has no Summary, which every package needs.`,
      );
    draft.subPackages.push(keys);
  }
  packages.fillScriptBlocks();
  for (const [section, start] of ini.sections) {
    if (!MAIN_SECTIONS.includes(section) && !names.has(section) && ini.section(section).length > 0)
      collector.error(
        'convert-dropped',
        start,
        `SubPackages does not list [${section}]. Add it there, or remove the section.`,
      );
  }
}
