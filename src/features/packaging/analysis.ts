// What is computed from a project's texts: its spec, its diagnostics, and the files to write.
import { BuildView } from '../../core/rpm/spec/build-view.ts';
import { readSpec } from '../../core/rpm/spec/read.ts';
import { idOf } from '../../core/spectacle/hand-edits/describe.ts';
import {
  type Edit,
  findHandEdits,
  isUntouched,
  NOTHING_UNDONE,
} from '../../core/spectacle/hand-edits/find.ts';
import { checkProject } from '../../core/spectacle/lint/project.ts';
import { specify } from '../../core/spectacle/specify.ts';
import { type Diagnostic, hasError } from '../../core/diagnostics/diagnostic.ts';
import { folderOf } from '../../core/text/path.ts';
import { lacksABlockOf } from './blocks.ts';
import { type NewProject, type Output, type ProjectFile, type Role, stemOf } from './project.ts';

interface Analysis {
  /** The spec as it is shown and would be saved: generated where there is a YAML. Absent after an error. */
  readonly spec: ProjectFile | undefined;
  /** A block of the old spec is broken or has no place, so that spec is shown for fixing. */
  readonly isOldSpecBroken: boolean;
  readonly diagnostics: Readonly<Record<Role, readonly Diagnostic[]>>;
  /** Hand edits in the spec as it was opened, which the generated one lacks. They stop the saving. */
  readonly handEdits: readonly Edit[];
  /** The hand edits that the user has discarded. */
  readonly discardedEdits: readonly Edit[];
  /** For each line of the generated spec, the YAML's line that it comes from. */
  readonly origins: readonly (number | undefined)[];
  readonly outputs: readonly Output[];
}

const analyses = new WeakMap<NewProject, Analysis>();
/** Whether a saved spec is exactly what its YAML generates. Typing changes neither of the two. */
const untouchedCache = new WeakMap<ProjectFile, { base: string; isUntouched: boolean }>();

/** The result is cached for each project object, so calling it again costs nothing. */
export function analyse(project: NewProject): Analysis {
  const analysis = analyses.get(project) ?? computeAnalysis(project);
  analyses.set(project, analysis);
  return analysis;
}

function generate(
  { yaml, series, sourcePrefix }: NewProject,
  oldSpec: string | undefined,
  style: 'original' | 'modern' | 'plain',
): ReturnType<typeof specify> {
  return specify({ yaml: yaml?.text ?? '', oldSpec, series, sourcePrefix, style });
}

/** The generated spec without Spectacle's header and markers, to be kept by hand from now on. */
export function plainSpec(project: NewProject): string | undefined {
  return generate(project, project.spec?.text, 'plain').spec;
}

function computeAnalysis(project: NewProject): Analysis {
  const { yaml, spec: own, changes, series, sourcePrefix } = project;
  const style = project.isModern ? 'modern' : 'original';
  const folder = folderOf(stemOf(project));
  const generated = yaml && generate(project, own?.text, style);
  const isOldSpecBroken = hasError(generated?.specDiagnostics ?? []);
  const named = `${folder}${generated?.name ?? ''}.spec`;
  // Spectacle names the spec by the Name key, so a new name is a new file.
  const spec = generated
    ? generated.spec === undefined
      ? undefined
      : { ...(own?.path === named && own), path: named, text: generated.spec }
    : own;
  const { needsBackup, ...edits } = editsIn(project, yaml && spec?.text);

  const checkedSpec = isOldSpecBroken ? own : spec;
  const seriesFile =
    series === undefined ? undefined : { path: `${folder}series.conf`, text: series };
  // The checks reuse this result, where generating from `checkedSpec` would only give it again.
  const checked = isOldSpecBroken
    ? generated
    : generated?.specDiagnostics.length === 0 && generated;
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
    ...edits,
    origins: generated?.origins ?? [],
    outputs: [
      yaml,
      spec && { ...spec, needsBackup },
      changes?.text ? changes : undefined,
      rpmlintrc,
    ].flatMap((file) => file ?? []),
  };
}

function editsIn(
  { yaml, spec, series, sourcePrefix, baseYaml, discardedEdits }: NewProject,
  newSpec: string | undefined,
): Pick<Analysis, 'handEdits' | 'discardedEdits'> & { readonly needsBackup: boolean } {
  if (!yaml || spec?.saved === undefined || newSpec === undefined)
    return { handEdits: [], discardedEdits: [], needsBackup: false };
  const [oldSpec, base] = [spec.saved, baseYaml ?? yaml.saved ?? yaml.text];
  const input = { yaml: yaml.text, oldSpec, series, sourcePrefix };
  if (untouchedCache.get(spec)?.base !== base)
    untouchedCache.set(spec, { base, isUntouched: isUntouched({ ...input, yaml: base }) });
  const { handEdits, doubtful } = untouchedCache.get(spec)?.isUntouched
    ? NOTHING_UNDONE
    : findHandEdits(input, newSpec, { yamls: [base] });
  const discarded = new Set(discardedEdits);
  return {
    handEdits: handEdits.filter((edit) => !discarded.has(idOf(edit))),
    discardedEdits: handEdits.filter((edit) => discarded.has(idOf(edit))),
    needsBackup: handEdits.length + doubtful.length > 0 || lacksABlockOf(newSpec, oldSpec),
  };
}

/** A spec's version and release as a changelog writes them, such as `1.2-1`. */
export function versionOf(text: string): string {
  const spec = readSpec(text);
  const view = new BuildView(spec);
  const tags = spec.packages.slice(0, 1).flatMap((main) => view.tags(main));
  const values = ['Version', 'Release'].flatMap((name) =>
    tags.filter((tag) => tag.name === name).slice(-1),
  );
  return values.map((tag) => view.value(tag)).join('-');
}
