// Turns the files that a user has picked or dropped into projects.
import { iniToSpectacle } from '../../core/spectacle/convert/from-ini.ts';
import { isBuilderIni, kindOf } from '../../core/spectacle/lint/kind.ts';
import { errorMessage } from '../../core/text/format.ts';
import { baseName, folderOf } from '../../core/text/path.ts';
import type { TextFile } from '../../core/text/text-format.ts';
import { convertedProject } from './conversions.ts';
import type { OfferedFile } from './offered-file.ts';
import type { NewProject, ProjectFile } from './project.ts';
import { prefixFromTarballs } from './tarballs.ts';
import { ARCHIVE_NAME, isPackagingPath, readProjectFile, readText } from './text-files.ts';
import { filesInZip } from './unzip.ts';

/** A repository has a handful. More means a folder of repositories, which should be opened one by one. */
const MAX_FILES = 200;

export interface Opened {
  readonly projects: readonly NewProject[];
  readonly problems: readonly string[];
}

/** Awaited before each file is read. What it throws ends the opening. */
type OnProgress = (share: number) => Promise<void>;

const refusal = (problem: string): Opened => ({ projects: [], problems: [problem] });
const unread = ({ path }: OfferedFile, error: unknown): string =>
  `${path} was not read. ${errorMessage(error)}`;
const stem = (path: string): string => path.replace(/\.[^./]*$/, '').toLowerCase();

/** One project for each Spectacle YAML, and for each spec or spec-builder file that has none. */
export async function openFiles(
  offered: readonly OfferedFile[],
  onProgress: OnProgress,
): Promise<Opened> {
  // A zip among other files is one of their sources.
  if (offered.length === 0 || !offered.every(({ path }) => /\.zip$/i.test(path)))
    return openUnpacked(offered, onProgress);
  const opened: Opened[] = [];
  for (const zip of offered)
    opened.push(
      await filesInZip(zip).then(
        (files) => openUnpacked(files, onProgress),
        (error: unknown) => refusal(unread(zip, error)),
      ),
    );
  return {
    projects: opened.flatMap(({ projects }) => projects),
    problems: opened.flatMap(({ problems }) => problems),
  };
}

async function openUnpacked(
  offered: readonly OfferedFile[],
  onProgress: OnProgress,
): Promise<Opened> {
  // A file that is picked alone is always read, whatever its name and however many errors it has.
  const lone = offered.length === 1 ? offered.find(({ path }) => !folderOf(path)) : undefined;
  if (lone && ARCHIVE_NAME.test(lone.path))
    return refusal(`${lone.path} is an archive. Unpack it, and open its folder.`);
  const wanted = lone ? [lone] : offered.filter(({ path }) => isPackagingPath(path));
  if (wanted.length > MAX_FILES)
    return refusal(`There are over ${MAX_FILES} packaging files. Open one package’s folder.`);

  const [files, problems]: [ProjectFile[], string[]] = [[], []];
  for (const [at, file] of wanted.entries()) {
    await onProgress(at / wanted.length);
    try {
      files.push(await readProjectFile(file));
    } catch (error) {
      problems.push(unread(file, error));
    }
  }
  const ofKind = (kind: string): ProjectFile[] =>
    files.filter(({ path, text }) => kindOf(path, text) === kind);
  const yamls = lone ? files.filter(({ path }) => /\.ya?ml$/i.test(path)) : ofKind('yaml');
  const [specs, changes] = [ofKind('spec'), ofKind('changes')];

  const projects: NewProject[] = [];
  for (const yaml of yamls) {
    projects.push({
      yaml,
      spec: companionOf(yaml, specs, yamls),
      changes: companionOf(yaml, changes, yamls),
      series: ofKind('series').find(({ path }) => folderOf(path) === folderOf(yaml.path))?.text,
      sourcePrefix: await prefixFromTarballs(yaml, offered),
    });
  }
  const generated = new Set(projects.map(({ spec }) => spec));
  for (const spec of specs.filter((each) => !generated.has(each)))
    projects.push({ spec, changes: companionOf(spec, changes, specs) });

  for (const ini of projects.length > 0 ? [] : files.filter(isSpecBuilderFile)) {
    try {
      projects.push(await fromIni(ini, offered));
    } catch (error) {
      problems.push(`${ini.path} was not converted. ${errorMessage(error)}`);
    }
  }
  if (projects.length === 0) projects.push(...changes.map((each) => ({ changes: each })));
  return projects.length + problems.length > 0
    ? { projects, problems }
    : refusal(
        'There is no Spectacle YAML, spec, .changes or spec-builder ini file in that. Look in the project’s rpm folder.',
      );
}

/** The candidate that goes with `main`: by its Name, by its file's name, or as the only pair there. */
function companionOf(
  main: ProjectFile,
  candidates: readonly ProjectFile[],
  rivals: readonly ProjectFile[],
): ProjectFile | undefined {
  const near = (each: ProjectFile): boolean => folderOf(each.path) === folderOf(main.path);
  const name = /^Name[ \t]*:[ \t]*["']?([\w.+-]+)/m.exec(main.text)?.[1] ?? '';
  const declared = (folderOf(main.path) + name).toLowerCase();
  const [only, second] = candidates.filter(near);
  const isAlone = !second && rivals.filter(near).length === 1;
  return (
    candidates.find(({ path }) => stem(path) === declared) ??
    candidates.find(({ path }) => stem(path) === stem(main.path)) ??
    (isAlone ? only : undefined)
  );
}

function isSpecBuilderFile({ path, text }: ProjectFile): boolean {
  return /\.ini$/i.test(path) && isBuilderIni(text);
}

/** An ini's values name the files that hold its description and its file list. */
async function fromIni(ini: ProjectFile, offered: readonly OfferedFile[]): Promise<NewProject> {
  const [folder, words] = [folderOf(ini.path), ini.text.toLowerCase()];
  const named = new Map<string, TextFile | undefined>();
  for (const file of offered) {
    const name = baseName(file.path).toLowerCase();
    // An unreadable file is left out. The converter reports it if it is needed.
    if (folderOf(file.path) === folder && words.includes(name) && named.size < MAX_FILES)
      named.set(name, await readText(file).catch(() => undefined));
  }
  const converted = iniToSpectacle(ini.text, (name) => named.get(name.toLowerCase())?.text, {});
  const sources = [...named].flatMap(([path, file]) => (file ? { ...file, path } : []));
  return convertedProject(converted, {}, folder, [ini, ...sources]);
}
