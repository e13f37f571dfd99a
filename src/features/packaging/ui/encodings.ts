import { encodingNotice } from '../../../ui/files/encoding-notice.ts';
import { errorInFile } from '../../../core/text/file-error.ts';
import { baseName } from '../../../core/text/path.ts';
import { reread } from '../../../core/text/source-file.ts';
import { type ChangeProject, type Project, type ProjectFile, ROLES } from '../project.ts';
import type { ActionErrors } from './action-errors.ts';

/** A notice for each of a draft's files that is not Unicode. */
export function encodingNotices(
  project: Project,
  changeProject: ChangeProject,
  errors: ActionErrors,
): unknown[] {
  return ROLES.flatMap((role) => {
    const file = project[role];
    if (!file?.format) return [];
    const { path, text, saved = text, format } = file;
    const change = (fields: Partial<ProjectFile>): void =>
      changeProject((now) => ({ ...now, [role]: { ...now[role], ...fields } }));
    const readAs = async (encoding: string): Promise<void> =>
      change(
        await reread({ text, saved, format }, encoding).catch((error: unknown) => {
          throw errorInFile(path, error, ', line ');
        }),
      );
    return encodingNotice({
      name: baseName(path),
      file,
      onReadAs: (encoding) => void errors.run(() => readAs(encoding)),
      conversion: {
        hint: 'rpm takes only UTF-8.',
        set: (savesAsUtf8) => change({ savesAsUtf8 }),
      },
    });
  });
}
