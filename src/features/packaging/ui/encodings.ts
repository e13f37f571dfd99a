import { encodingNotice } from '../../../ui/files/encoding-notice.ts';
import { errorInFile } from '../../../core/text/file-error.ts';
import { baseName } from '../../../core/text/path.ts';
import { reread } from '../../../core/text/source-file.ts';
import type { Project, ProjectFile } from '../project.ts';
import type { DraftingPage } from './drafting-page.ts';

/** A notice for each of a draft's files that is not Unicode. */
export function encodingNotices(page: DraftingPage, project: Project): unknown[] {
  return (['yaml', 'spec', 'changes'] as const).flatMap((role) => {
    const file = project[role];
    if (!file?.format) return [];
    const { path, text, saved = text, format } = file;
    const change = (fields: Partial<ProjectFile>): void =>
      page.drafts.change(project.id, (now) => ({ ...now, [role]: { ...now[role], ...fields } }));
    const readAs = async (encoding: string): Promise<void> =>
      change(
        await reread({ text, saved, format }, encoding).catch((error: unknown) => {
          throw errorInFile(path, error, ', line ');
        }),
      );
    return encodingNotice({
      name: baseName(path),
      file,
      onReadAs: (encoding) => void page.attempt(() => readAs(encoding)),
      conversion: {
        hint: 'rpm takes only UTF-8.',
        set: (savesAsUtf8) => change({ savesAsUtf8 }),
      },
    });
  });
}
