// All that follows from a project's texts: its spec, its findings, and the files to write.
import { BuildView } from '../rpm/spec/build-view.ts';
import { readSpec } from '../rpm/spec/read.ts';
import { checkProject } from '../spectacle/lint/project.ts';
import { specify } from '../spectacle/specify.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import { folderOf } from '../text/path.ts';
import type { Output } from './folder.ts';
import { type NewProject, type ProjectFile, type Role, stemOf } from './project.ts';

export interface Work {
  /** The spec as it is shown and would be saved: generated where there is a YAML. Absent after an error. */
  readonly spec: ProjectFile | undefined;
  /** The old spec's own markers are at fault, so it is that which has to be mended. */
  readonly isOldSpecBroken: boolean;
  readonly diagnostics: Readonly<Record<Role, readonly Diagnostic[]>>;
  /** Hand edits in the spec as it was opened, which the generated one lacks. */
  readonly lostLines: readonly { readonly line: number; readonly text: string }[];
  readonly outputs: readonly Output[];
}

const works = new WeakMap<NewProject, Work>();

export function workOf(project: NewProject): Work {
  const work = works.get(project) ?? workOut(project);
  works.set(project, work);
  return work;
}

function generate(
  { yaml, series, sourcePrefix }: NewProject,
  oldSpec: string | undefined,
  style: 'original' | 'modern' | 'plain',
): ReturnType<typeof specify> {
  return specify({
    yaml: yaml?.text ?? '',
    baseYaml: yaml?.saved,
    oldSpec,
    series,
    sourcePrefix,
    style,
  });
}

/** A spec that no longer needs Spectacle. */
export function plainSpec(project: NewProject): string | undefined {
  return generate(project, project.spec?.text, 'plain').spec;
}

function workOut(project: NewProject): Work {
  const { yaml, spec: own, changes, series, sourcePrefix } = project;
  const style = project.isModern ? 'modern' : 'original';
  const folder = folderOf(stemOf(project));
  const generated = yaml && generate(project, own?.text, style);
  const isOldSpecBroken =
    generated?.specDiagnostics.some(({ severity }) => severity === 'error') ?? false;
  const named = `${folder}${generated?.name ?? ''}.spec`;
  // Spectacle names the spec by the Name key, so a new name is a new file.
  const spec = generated
    ? generated.spec === undefined
      ? undefined
      : { ...(own?.path === named && own), path: named, text: generated.spec }
    : own;
  const asOpened =
    generated &&
    own?.saved !== undefined &&
    (own.saved === own.text ? generated : generate(project, own.saved, style));
  const lostLines = asOpened ? asOpened.lostLines : [];

  const checkedSpec = isOldSpecBroken ? own : spec;
  const seriesFile =
    series === undefined ? undefined : { path: `${folder}series.conf`, text: series };
  // The checks see the generated spec. Generating from that again would give it back, losing nothing.
  const checked = isOldSpecBroken
    ? generated
    : generated?.specDiagnostics.length === 0 && { ...generated, lostLines: [] };
  const found = checkProject(
    [yaml, checkedSpec, changes, seriesFile].flatMap((file) => file ?? []),
    {
      harbour: project.isForHarbour === true,
      sourcePrefix,
      style,
      generated: new Map(yaml && checked ? [[yaml.path, checked]] : []),
    },
  );
  const foundIn = (file: ProjectFile | undefined): readonly Diagnostic[] =>
    (file && found.get(file.path)) ?? [];
  // The checks pass over a YAML that does not look like Spectacle's, such as an empty one.
  const inYaml = foundIn(yaml).length > 0 || spec ? foundIn(yaml) : (generated?.diagnostics ?? []);
  const rpmlintrc =
    generated?.rpmlintrc === undefined
      ? undefined
      : { path: `${folder}${generated.name}-rpmlintrc`, text: generated.rpmlintrc };
  return {
    spec,
    isOldSpecBroken,
    diagnostics: { yaml: inYaml, spec: foundIn(checkedSpec), changes: foundIn(changes) },
    lostLines,
    outputs: [
      yaml,
      spec && { ...spec, needsBackup: lostLines.length > 0 },
      changes?.text ? changes : undefined,
      rpmlintrc,
    ].flatMap((file) => file ?? []),
  };
}

/** As a changelog has it, such as `1.2-1`. */
export function versionOf(text: string): string {
  const spec = readSpec(text);
  const view = new BuildView(spec);
  const tags = spec.packages.slice(0, 1).flatMap((main) => view.tags(main));
  const values = ['Version', 'Release'].flatMap((name) =>
    tags.filter((tag) => tag.name === name).slice(-1),
  );
  return values.map((tag) => view.value(tag)).join('-');
}
