import { type BackupPart, draftsPart, type Kind, settingPart } from '../../platform/backup-part.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { formatDate } from '../../core/text/format.ts';
import { baseName } from '../../core/text/path.ts';
import { staysInFolder } from '../../core/text/web-url.ts';
import { AUTHOR_SETTING } from './author.ts';
import { type Project, type ProjectFile, titleOf } from './project.ts';
import { PortableProjectSchema, StoredProjectSchema } from './stored-project.ts';

const PROJECTS: Kind<Project> = {
  name: 'packaging.drafts',
  heading: 'Packaging drafts',
  schema: PortableProjectSchema,
  storedSchema: StoredProjectSchema,
  // These paths go into a zip file, or a folder on the user's disk.
  isSafe: (project) =>
    filesOf(project).length > 0 && filesOf(project).every(({ path }) => staysInFolder(path)),
  describe: (project) => {
    const names = filesOf(project).map(({ path }) => baseName(path));
    return [titleOf(project), `${names.join(', ')} · ${formatDate(project.changedAt)}`];
  },
  essence: (project) => filesOf(project).map(({ path, text }) => [path, text]),
};

export function backupParts(userData: UserData): BackupPart[] {
  return [
    settingPart(userData, {
      ...AUTHOR_SETTING,
      describe: ({ name, email }) => ['Author of changes', `${name} <${email}>`],
    }),
    draftsPart(userData, PROJECTS),
  ];
}

function filesOf({ yaml, spec, changes }: Project): ProjectFile[] {
  return [yaml, spec, changes].filter((file) => file !== undefined);
}
