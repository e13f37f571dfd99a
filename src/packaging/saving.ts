import { zipSync } from 'fflate';
import { backupPath, type Output } from './folder.ts';
import type { Project } from './project.ts';
import { workOf } from './work.ts';

/** The files at their paths, with the old spec beside the new where that discards a hand edit. */
export function zipOf(outputs: readonly Output[]): Uint8Array<ArrayBuffer> {
  const texts = outputs.flatMap(({ path, text, saved, needsBackup }) => [
    [path, text] as const,
    ...(needsBackup && saved !== undefined ? [[backupPath(path), saved] as const] : []),
  ]);
  const encoder = new TextEncoder();
  return zipSync(Object.fromEntries(texts.map(([path, text]) => [path, encoder.encode(text)])));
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
    yaml: project.yaml && { ...project.yaml, saved: written.yaml?.text },
    changes: project.changes && { ...project.changes, saved: written.changes?.text },
    spec: spec
      ? {
          ...spec,
          saved: spec.text,
          ...(project.spec !== written.spec && { text: project.spec?.text ?? spec.text }),
        }
      : project.spec,
  };
}

export function hasUnsaved(project: Project): boolean {
  const { spec } = workOf(project);
  return [project.yaml, project.changes, spec].some(
    (file) => file && file.text !== (file.saved ?? ''),
  );
}
