import { zipSync } from 'fflate';
import { backupPath } from '../../core/spectacle/backup-path.ts';
import { bytesToSave, formatToSave } from '../../core/text/source-file.ts';
import type { Output } from './folder.ts';
import type { Project, ProjectFile } from './project.ts';
import { workOf } from './work.ts';

/** The files at their paths, with a backup of the old spec where the new one lacks something of it. */
export async function zipOf(outputs: readonly Output[]): Promise<Uint8Array<ArrayBuffer>> {
  const files: Record<string, Uint8Array> = {};
  for (const output of outputs) {
    const { path, saved, format, needsBackup } = output;
    files[path] = await bytesToSave(output);
    if (needsBackup && saved !== undefined)
      files[backupPath(path)] = await bytesToSave({ path, text: saved, format });
  }
  return zipSync(files);
}

function asSaved(written: ProjectFile | undefined): Partial<ProjectFile> {
  const format = written?.format && formatToSave(written);
  return { saved: written?.text, format, savesAsUtf8: undefined };
}

/** `written` is the project as it was saved. It may have been edited since, into `project`. */
export function markSaved(
  project: Project,
  written: Project,
  folder: FileSystemDirectoryHandle,
): Project {
  const { spec } = workOf(written);
  return {
    ...project,
    folder,
    baseYaml: spec ? undefined : (written.baseYaml ?? written.yaml?.saved),
    discardedEdits: spec ? undefined : project.discardedEdits,
    yaml: project.yaml && { ...project.yaml, ...asSaved(written.yaml) },
    changes: project.changes && { ...project.changes, ...asSaved(written.changes) },
    spec: spec
      ? {
          ...spec,
          ...asSaved(spec),
          ...(project.spec !== written.spec && { text: project.spec?.text ?? spec.text }),
        }
      : project.spec,
  };
}

export function hasUnsaved(project: Project): boolean {
  const { spec } = workOf(project);
  return [project.yaml, project.changes, spec].some(
    (file) => file && (file.text !== (file.saved ?? '') || file.savesAsUtf8),
  );
}
