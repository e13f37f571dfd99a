import { zipSync } from 'fflate';
import { backupPath } from '../../core/spectacle/backup-path.ts';
import { bytesToSave, formatToSave } from '../../core/text/source-file.ts';
import type { Output, Project, ProjectFile } from './project.ts';
import { analyse } from './analysis.ts';

/** Zips the files at their paths. The old spec goes in as a backup if the new one drops part of it. */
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

/** Records a save. `written` is what was saved, and `project` is the draft now, with any later edits. */
export function markSaved(
  project: Project,
  written: Project,
  folder: FileSystemDirectoryHandle,
): Project {
  const { spec } = analyse(written);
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
  const { spec } = analyse(project);
  return [project.yaml, project.changes, spec].some(
    (file) => file && (file.text !== (file.saved ?? '') || file.savesAsUtf8),
  );
}
