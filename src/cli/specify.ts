import { homedir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import type { Command } from 'commander';
import { BACKUP_FOLDER } from '../core/spectacle/backup-path.ts';
import { readStamp, SPECTACLE_VERSION } from '../core/spectacle/generate/blocks.ts';
import { NOTHING_UNDONE } from '../core/spectacle/hand-edits/find.ts';
import {
  listSources,
  type SourceList,
  specify as generate,
  type SpecifyInput,
  type SpecifyResult,
  type Style,
} from '../core/spectacle/specify.ts';
import { counted } from '../core/text/format.ts';
import { writeAtomically } from './atomic-write.ts';
import { recordSpec } from './spec-history.ts';
import { tell } from './output.ts';
import { type Ask, createAsk, report } from './specify-dialogue.ts';
import {
  findUndone,
  listDoubtful,
  lostFromRpmlintrc,
  type Paths,
  reportHandEdits,
} from './specify-edits.ts';
import { backUp, filesEndingIn, isFile } from './specify-files.ts';
import { addSubPackage, createYaml } from './specify-new.ts';
import { encodingOption, TextFiles } from './text-files.ts';

interface Options {
  readonly output?: string;
  readonly skipScm?: boolean;
  readonly notDownload?: boolean;
  readonly nonInteractive?: boolean;
  readonly discardEdits?: boolean;
  readonly modern?: boolean;
  readonly plain?: boolean;
  readonly new?: string;
  readonly newsub?: string;
  readonly encoding?: string;
}

interface Settings {
  readonly output: string | undefined;
  readonly style: Style;
  readonly mayDownload: boolean;
  readonly mayAskScm: boolean;
  readonly discardsEdits: boolean;
  readonly ask: Ask;
  readonly files: TextFiles;
}

export function define(command: Command): void {
  command
    .description('Generates NAME.spec from a Spectacle file.')
    .argument('[YAML]', 'by default the only one here or in rpm/')
    .option('-o, --output <SPEC>', 'write this file instead')
    .option('-s, --skip-scm', 'do not look for a newer tag in SCM')
    .option('-N, --not-download', 'fetch no sources, and do not look in SCM')
    .option('-n, --non-interactive', 'take each question’s default answer')
    .option(
      '--discard-edits',
      `replace a spec that was edited by hand, and keep it in ${BACKUP_FOLDER}/`,
    )
    .option('--modern', 'no build-root deletion or default %defattr, and %patch -P')
    .option('--plain', 'no header, markers or Source100, for leaving Spectacle')
    .option('--new <NAME>', 'write a skeleton as NAME.yaml')
    .option('--newsub <NAME>', 'add a sub-package to the YAML')
    .addOption(encodingOption())
    .version(SPECTACLE_VERSION, '--version', 'print the version of Spectacle that this matches')
    .action(specify);
}

async function specify(yamlPath: string | undefined, options: Options): Promise<void> {
  const isInteractive = !options.nonInteractive;
  const ask = createAsk(isInteractive);
  const files = new TextFiles(options.encoding);
  if (options.new) await createYaml(options.new, ask, isInteractive);
  else if (options.newsub) await addSubPackage(yamlPath ?? onlyYaml(), options.newsub, files);
  else {
    const plain = options.modern ? 'modern-plain' : 'plain';
    await regenerate(yamlPath ?? onlyYaml(), {
      output: options.output,
      style: options.plain ? plain : options.modern ? 'modern' : 'original',
      mayDownload: !options.notDownload,
      mayAskScm: !options.notDownload && !options.skipScm,
      discardsEdits: options.discardEdits ?? false,
      ask,
      files,
    });
  }
}

function onlyYaml(): string {
  const here = filesEndingIn('.yaml', '.');
  const [only, ...others] = here.length > 0 ? here : filesEndingIn('.yaml', 'rpm');
  if (only === undefined) throw new Error('There is no .yaml file here or in rpm/. Name one.');
  if (others.length > 0) throw new Error(`Name one of ${[only, ...others].join(', ')}.`);
  return only;
}

async function regenerate(yamlPath: string, settings: Settings): Promise<void> {
  const folder = dirname(yamlPath);
  const { files } = settings;
  const yaml = await files.read(yamlPath);
  const sources = listSources(yaml);
  if (!sources) {
    report(yamlPath, generate({ yaml }).diagnostics);
    throw new Error('Nothing was written.');
  }
  if (basename(sources.name) !== sources.name)
    throw new Error(`${yamlPath}: Name cannot hold a slash, since files are named after it.`);
  const { output = `${sources.name}.spec`, style } = settings;
  // As in the original, a bare name is put beside the YAML, and a path is relative to the working
  // directory.
  const specPath = output.includes(sep) || output.includes('/') ? output : join(folder, output);
  const oldSpec = await files.readIfThere(specPath);
  const series = await files.readIfThere(join(folder, 'series.conf'));

  const input = {
    yaml,
    oldSpec,
    series,
    style,
    ...(await prepareSources(sources, folder, oldSpec, settings)),
  };
  const result = generate(input);
  report(yamlPath, result.diagnostics);
  report(specPath, result.specDiagnostics);
  const { spec } = result;
  if (spec === undefined) throw new Error('Nothing was written.');
  await replaceFiles(input, { ...result, spec }, { yaml: yamlPath, spec: specPath }, settings);
}

/** Nothing is written before every question is answered, and nothing replaced before it has a copy. */
async function replaceFiles(
  input: SpecifyInput,
  result: SpecifyResult & { readonly spec: string },
  paths: Paths,
  { ask, files, style, discardsEdits }: Settings,
): Promise<void> {
  const { oldSpec } = input;
  const { spec, rpmlintrc, isForeignSpec } = result;
  const stamp = readStamp(oldSpec ?? '');
  if (isForeignSpec && !discardsEdits) {
    const byDefault = stamp === 'newer' && (await acceptsNewerSpecs(files));
    if (!ask(`Replace ${paths.spec}?`, byDefault)) throw new Error('Nothing was written.');
  }
  const { handEdits, doubtful } =
    stamp === 'foreign' ? NOTHING_UNDONE : await findUndone(input, spec, paths, files);
  const lintPath = join(dirname(paths.yaml), `${result.name}-rpmlintrc`);
  const inLint = await lostFromRpmlintrc(lintPath, rpmlintrc, files);
  reportHandEdits(handEdits, result, paths);
  report(lintPath, inLint.handEdits);
  const count = handEdits.length + inLint.handEdits.length;
  const question = `Regenerating undoes ${counted(count, 'hand edit')}. Discard, and keep a backup?`;
  if (count > 0 && !discardsEdits && !ask(question, false))
    throw new Error(
      'Nothing was written. Carry each edit over into the YAML or a block. If the YAML is right as it is, add --discard-edits.',
    );

  const specBytes = await files.encode(paths.spec, spec);
  const lintBytes = rpmlintrc === undefined ? undefined : await files.encode(lintPath, rpmlintrc);
  const losesLines =
    handEdits.length + doubtful.length > 0 || isForeignSpec || style.includes('plain');
  listDoubtful(doubtful);
  if (oldSpec && oldSpec !== spec && losesLines)
    tell(`The old spec is kept as ${backUp(paths.spec)}.`);
  if (inLint.hasAny) tell(`The old ${basename(lintPath)} is kept as ${backUp(lintPath)}.`);
  if (lintBytes) writeAtomically(lintPath, lintBytes);
  writeAtomically(paths.spec, specBytes);
  recordSpec(paths.spec, spec);
  tell(`${oldSpec === undefined ? 'Created' : 'Updated'} ${paths.spec}.`);
}

/** The modules for git, downloads and tarballs load on demand, since most runs need none of them. */
async function prepareSources(
  list: SourceList,
  folder: string,
  oldSpec: string | undefined,
  { mayAskScm, mayDownload, ask }: Settings,
): Promise<Pick<SpecifyInput, 'version' | 'sourcePrefix'>> {
  const scm = mayAskScm ? list.scm : undefined;
  const version =
    scm === undefined
      ? undefined
      : await (await import('./specify-git.ts')).packNewestTag(scm, list, folder, oldSpec);
  const patterns = list.sources.map((source) => source.replaceAll('%{name}', () => list.name));
  const sources = patterns.map((pattern) => {
    const address = pattern.replaceAll('%{version}', () => version ?? list.version);
    return { pattern, address, path: join(folder, address.slice(address.lastIndexOf('/') + 1)) };
  });
  if (mayDownload && sources.some(({ address }) => address.includes('://')))
    await (await import('./specify-download.ts')).downloadMissing(sources, ask);
  const present = sources.map(({ path }) => path).filter(isFile);
  if (present.length === 0) return { version };
  return {
    version,
    sourcePrefix: await (await import('./specify-tarball.ts')).findPrefix(present),
  };
}

async function acceptsNewerSpecs(files: TextFiles): Promise<boolean> {
  const path = join(homedir(), '.spectacle', 'spectacle.conf');
  const sections = (await files.readIfThere(path))?.split(/^(?=\[)/m) ?? [];
  const main = sections.find((section) => section.startsWith('[Main]')) ?? '';
  return /^old_spectacle_ok[ \t]*[=:][ \t]*(?:1|yes|true|on)[ \t]*$/im.test(main);
}
