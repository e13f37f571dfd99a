// From the files that a user hands over to projects.
import type { PickedFile } from '../platform/files.ts';
import { iniToSpectacle } from '../spectacle/convert/from-ini.ts';
import { kindOf } from '../spectacle/lint/project.ts';
import { decodeText } from '../text/decode.ts';
import { errorMessage } from '../text/format.ts';
import { MAX_FILE_SIZE } from '../text/limits.ts';
import { baseName, folderOf } from '../text/path.ts';
import { convertedProject } from './conversions.ts';
import { type NewProject, type ProjectFile } from './project.ts';
import { prefixFromTarballs } from './tarballs.ts';

/** A repository has a handful. More means a folder of repositories, which should be opened one by one. */
const MAX_FILES = 200;
const TEXT_NAME = /\.(ya?ml|spec|changes|ini)(\.txt)?$|^series\.conf$/i;

export function isWantedName(name: string): boolean {
  return TEXT_NAME.test(name) || /\.(tar(\.\w+)?|tgz|files|desc|txt)$/i.test(name);
}

export interface Opened {
  readonly projects: readonly NewProject[];
  readonly problems: readonly string[];
}

const stem = (path: string): string => path.replace(/\.[^./]*$/, '').toLowerCase();

/** One project for each Spectacle YAML, and for each spec or spec-builder file that has none. */
export async function openFiles(picked: readonly PickedFile[]): Promise<Opened> {
  const problems: string[] = [];
  const read = async ({ path, file }: PickedFile): Promise<ProjectFile[]> => {
    try {
      if (file.size > MAX_FILE_SIZE) throw new Error('It is over the limit of 2 MB.');
      const text = decodeText(new Uint8Array(await file.arrayBuffer()));
      return [
        {
          path: path.replace(/\.txt$/i, (ending) => (TEXT_NAME.test(baseName(path)) ? '' : ending)),
          text,
          saved: text,
        },
      ];
    } catch (error) {
      problems.push(`${path} was not read. ${errorMessage(error)}`);
      return [];
    }
  };
  const wanted = picked.filter(
    ({ path }) =>
      TEXT_NAME.test(baseName(path)) && !/(^|\/)(\.|node_modules\/|[^/]*\.backup\/)/.test(path),
  );
  if (wanted.length > MAX_FILES)
    return {
      projects: [],
      problems: [`There are over ${MAX_FILES} packaging files. Open one package’s folder.`],
    };
  const files = (await Promise.all(wanted.map(read))).flat();
  const ofKind = (kind: string): ProjectFile[] =>
    files.filter(({ path, text }) => kindOf(path, text) === kind);
  // A YAML that is picked alone is taken at its word, so that its faults can be shown.
  const lone = picked.length === 1 ? files.filter(({ path }) => /\.ya?ml$/i.test(path)) : [];
  const [yamls, specs, changes] = [
    lone.length > 0 ? lone : ofKind('yaml'),
    ofKind('spec'),
    ofKind('changes'),
  ];

  const beside = (
    main: ProjectFile,
    candidates: readonly ProjectFile[],
    rivals: readonly ProjectFile[],
  ): ProjectFile | undefined => {
    const near = (each: ProjectFile): boolean => folderOf(each.path) === folderOf(main.path);
    const declared = stem(
      `${folderOf(main.path)}${/^Name: *["']?([\w.+-]+)/m.exec(main.text)?.[1] ?? ''}.`,
    );
    const [only, second] = candidates.filter(near);
    const isAlone = !second && rivals.filter(near).length === 1;
    return (
      candidates.find(({ path }) => stem(path) === declared) ??
      candidates.find(({ path }) => stem(path) === stem(main.path)) ??
      (isAlone ? only : undefined)
    );
  };
  const generated = await Promise.all(
    yamls.map(async (yaml): Promise<NewProject> => ({
      yaml,
      spec: beside(yaml, specs, yamls),
      changes: beside(yaml, changes, yamls),
      series: files.find(({ path }) => path === `${folderOf(yaml.path)}series.conf`)?.text,
      sourcePrefix: await prefixFromTarballs(yaml, picked),
    })),
  );
  const plain = specs
    .filter((spec) => !generated.some((project) => project.spec === spec))
    .map((spec) => ({ spec, changes: beside(spec, changes, specs) }));
  const projects: NewProject[] = [...generated, ...plain];

  const inis =
    projects.length > 0
      ? []
      : files.filter(({ path, text }) => /\.ini$/i.test(path) && /^\s*\[header\]/im.test(text));
  for (const { path, text } of inis) {
    // Its values name the files that hold its description and its file list.
    const named = (
      await Promise.all(
        picked
          .filter(
            (each) =>
              folderOf(each.path) === folderOf(path) &&
              text.includes(baseName(each.path)) &&
              each.file.size <= MAX_FILE_SIZE,
          )
          .map(read),
      )
    ).flat();
    try {
      const converted = iniToSpectacle(
        text,
        (name) => named.find((each) => baseName(each.path) === name)?.text,
        {},
      );
      projects.push(convertedProject(converted, {}, folderOf(path)));
    } catch (error) {
      problems.push(`${path} was not converted. ${errorMessage(error)}`);
    }
  }
  if (projects.length === 0) projects.push(...changes.map((each) => ({ changes: each })));
  if (projects.length + problems.length === 0)
    problems.push('There is no Spectacle YAML, spec, .changes or spec-builder ini file in that.');
  return { projects, problems };
}

/** A picker or a drop puts the folder's own name before each path. */
export function fromWithin(picked: readonly PickedFile[]): PickedFile[] {
  const tops = new Set(picked.map(({ path }) => /^[^/]*\//.exec(path)?.[0]));
  const [top] = tops;
  const isOneFolder = tops.size === 1 && top !== undefined && top !== 'rpm/';
  return picked.map((each) =>
    isOneFolder ? { ...each, path: each.path.slice(top.length) } : each,
  );
}
