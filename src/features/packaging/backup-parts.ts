import { type BackupPart, draftsPart, type Kind, settingPart } from '../../platform/backup-part.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { formatDate } from '../../core/text/format.ts';
import { fieldsOf } from '../../core/text/json.ts';
import { baseName } from '../../core/text/path.ts';
import { staysInFolder } from '../../core/text/web-url.ts';
import { AUTHOR_SETTING } from './author.ts';
import { type Project, type ProjectFile, titleOf } from './project.ts';
import { isProject, PROJECT_FIELDS, reviveProject } from './stored-project.ts';

const PROJECTS: Kind<Project> = {
  name: 'packaging.drafts',
  heading: 'Packaging drafts',
  revive: (data) => (isProject(data) ? portable(data) : undefined),
  reviveStored: reviveProject,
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

/** Only the fields that are known, less the folder: the browser's leave to use one stays in it. */
function portable(project: Project): Project {
  const known = Object.entries(project).flatMap(([name, value]: [string, unknown]) => {
    if (name === 'folder' || !Object.keys(PROJECT_FIELDS).includes(name)) return [];
    if (value === undefined || !['yaml', 'spec', 'changes'].includes(name)) return [[name, value]];
    const { path, text, saved, format, savesAsUtf8 } = fieldsOf(value);
    return [[name, { path, text, saved, format, savesAsUtf8 }]];
  });
  return Object.fromEntries(known) as Project;
}
