// A Spectacle file, with its defaults filled in.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { countLines } from '../../text/source-text.ts';
import { advise } from './advice.ts';
import { checkLocaleOwner, setLocale } from './locale.ts';
import { type Item, type ListItem, Package, splitArch, splitPatch } from './package.ts';
import { readPackages } from './read-package.ts';
import { removeItemFix } from './yaml-source.ts';
import { readYaml } from './yaml-values.ts';

/** What the files and the repository around the YAML add to it. */
export interface Surroundings {
  /** The text of series.conf, if there is one. */
  readonly series?: string | undefined;
  /** The folder that the source tarball unpacks into. */
  readonly sourcePrefix?: string | undefined;
  /** The newest tag in SCM, which replaces Version. */
  readonly version?: string | undefined;
  /** Makes the original specify's mistakes, to learn what it wrote for this YAML. */
  readonly asOriginal?: boolean | undefined;
}

export interface Recipe {
  readonly main: Package;
  readonly subs: readonly Package[];
  readonly builder: string;
  /** The commands that install ExtraSources. */
  readonly extraInstall: readonly Item[];
  readonly macros: readonly Item[];
  readonly macros2: readonly Item[];
  readonly asOriginal: boolean;
}

/** Each patch becomes several lines of the spec. */
const MAX_SERIES_LINES = 10_000;

const STOCK_SUMMARIES = new Map([
  ['devel', 'Development files'],
  ['docs', 'Documentation files'],
  ['lang', 'Translation files'],
]);

/** After an error it still gives what it could read, so that more errors can be found. */
export function readRecipe(
  yaml: string,
  around: Surroundings,
  collector: DiagnosticCollector,
): Recipe | undefined {
  const root = readYaml(yaml, collector);
  if (!root) return undefined;
  if (root.kind !== 'map') {
    const problem = root.kind === 'empty' ? 'The file is empty.' : 'This is not a Spectacle file.';
    collector.error(
      'not-spectacle',
      root.line,
      `${problem} It needs lines such as “Name: my-app”.`,
    );
    return undefined;
  }
  const { main, subs } = readPackages(root, collector);
  if (around.asOriginal) for (const pkg of [main, ...subs]) pkg.dropSkippedByOriginal();
  advise(main, subs, collector);

  if (around.version !== undefined) {
    const line = main.lineOf('Version');
    main.entries.set('Version', { line, items: [{ text: around.version, line }] });
  }
  main.setDefault('Release', '1');
  for (const pkg of [main, ...subs]) pkg.setDefault('Description', '%{summary}.');
  main.setDefault('SourcePrefix', withMacros(around.sourcePrefix, main), main.lineOf('Sources'));
  if (around.series !== undefined) addSeries(around.series, main, collector);
  for (const name of main.list('AutoSubPackages')) subs.push(stockPackage(name, main));
  for (const { name, line } of subs) {
    if (name.includes('\n'))
      collector.error(
        'wrong-type',
        line,
        'A sub-package’s name has a line break. Write it on one line, without | or >.',
      );
  }
  setLocale(main);
  checkLocaleOwner(main, subs, collector);
  return {
    main,
    subs: withoutThirdNamesakes(subs, collector),
    builder: main.text('Builder') ?? 'make',
    extraInstall: addExtraSources(main, collector),
    macros: readMacros(main, 'Macros', collector),
    macros2: readMacros(main, 'Macros2', collector),
    asOriginal: around.asOriginal ?? false,
  };
}

export function dependencyOnMain(main: Package): string {
  return `%{name} = ${main.has('Epoch') ? '%{epoch}:' : ''}%{version}-%{release}`;
}

function withMacros(prefix: string | undefined, main: Package): string {
  const version = main.text('Version') ?? '';
  if (!prefix || prefix === `${main.name}-${version}`) return '%{name}-%{version}';
  return prefix.replaceAll(main.name, '%{name}').replaceAll(version, '%{version}');
}

function addSeries(series: string, main: Package, collector: DiagnosticCollector): void {
  if (countLines(series) > MAX_SERIES_LINES) {
    collector.error('too-large', main.line, 'series.conf is over the limit of 10,000 lines.');
    return;
  }
  const patches = readSeries(series);
  if (main.item('Patches')) {
    const listed = new Set(main.list('Patches').map(({ text }) => splitArch(text).value));
    const lost = patches.find(({ text }) => !listed.has(splitArch(text).value))?.text;
    const sentence = `series.conf is not read beside Patches${lost ? `, so ${lost} would not be applied` : ''}. Keep only one of them.`;
    collector[lost ? 'error' : 'warning']('series-ignored', main.lineOf('Patches'), sentence);
    return;
  }
  for (const patch of patches) {
    main.add('Patches', patch);
    if (patch.options === undefined) continue;
    const sentence = `${patch.text} of series.conf is applied with ${patch.options}. The original specify would take that for a part of its name.`;
    collector.warning('series-options', main.line, sentence);
  }
}

function readSeries(series: string): ListItem[] {
  const patches: ListItem[] = [];
  let comments: string[] = [];
  for (const line of series.split('\n')) {
    if (line.startsWith('#')) comments.push(line);
    else if (line.trim() !== '') {
      patches.push({ ...splitPatch(line.trim()), line: 0, comment: comments.join('\n').trimEnd() });
      comments = [];
    }
  }
  return patches;
}

function stockPackage({ text: name, line }: Item, main: Package): Package {
  const pkg = new Package(line, false);
  const summary = `${STOCK_SUMMARIES.get(name) ?? 'Files'} for %{name}`;
  pkg.setDefault('Name', name);
  pkg.setDefault('Summary', summary);
  pkg.setDefault('Description', `${summary}.`);
  pkg.setDefault('Group', 'Development/Libraries');
  if (name === 'lang') main.setDefault('LocaleFilesPkgName', name, line);
  return pkg;
}

/** Two sub-packages may share a name, since AsWholeName can tell them apart. rpm refuses a third. */
function withoutThirdNamesakes(
  subs: readonly Package[],
  collector: DiagnosticCollector,
): Package[] {
  const counts = new Map<string, number>();
  return subs.filter(({ name, line }) => {
    const earlier = counts.get(name) ?? 0;
    counts.set(name, earlier + 1);
    const report = earlier > 1 ? collector.error : collector.warning;
    if (earlier > 0 && name !== '')
      report('repeated-package', line, `There is already a sub-package called ${name}.`);
    return earlier < 2;
  });
}

function addExtraSources(main: Package, collector: DiagnosticCollector): readonly Item[] {
  if (!main.has('ExtraSources')) return main.list('ExtraInstall');
  if (!main.has('Sources'))
    main.entries.set('Sources', { line: main.lineOf('ExtraSources'), items: [] });
  const commands = main.list('ExtraSources').flatMap(({ text, line }) => {
    if (text.includes(';') && !halves(text))
      collector.error(
        'bad-extra-source',
        line,
        'An item of ExtraSources is file;folder, with at most one semicolon.',
      );
    const [file, folder] = halves(text) ?? [text.trim(), ''];
    const copy = `cp -a %{SOURCE${main.list('Sources').length}} %{buildroot}${folder}`;
    main.add('Sources', { text: file, line });
    const steps = folder ? [`mkdir -p %{buildroot}${folder}`, copy] : [copy];
    return steps.map((step) => ({ text: step, line }));
  });
  return [...commands, { text: '', line: 0 }];
}

function readMacros(main: Package, key: string, collector: DiagnosticCollector): Item[] {
  const macros = new Map<string, Item>();
  for (const { text, line, span } of main.list(key)) {
    const [name, value] = halves(text) ?? [];
    if (name === undefined) {
      const sentence = `An item of ${key} is name;value, with exactly one semicolon.`;
      collector.error('bad-macro', line, sentence);
      continue;
    }
    const [definition, earlier] = [`%define ${name} ${value ?? ''}`, macros.get(name)];
    if (earlier) {
      const isSame = earlier.text === definition;
      const sentence = `${name} has ${isSame ? 'the same' : 'another'} value on line ${earlier.line}. Remove one of the two.`;
      collector[isSame ? 'warning' : 'error'](
        'repeated-macro',
        line,
        sentence,
        removeItemFix(span),
      );
    }
    macros.set(name, { text: definition, line });
  }
  return [...macros.values()];
}

function halves(text: string): [string, string] | undefined {
  const [first = '', second, third] = text.split(';', 3);
  return second === undefined || third !== undefined ? undefined : [first.trim(), second.trim()];
}
