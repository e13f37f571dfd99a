import { html, nothing, type TemplateResult } from 'lit';
import { saveFile, saveText } from '../../platform/files.ts';
import { icon } from '../../silica/icons.ts';
import { baseName } from '../../text/path.ts';
import { bytesToSave } from '../../text/source-file.ts';
import { folderPicker, saveInto } from '../folder.ts';
import { type Project, type ProjectFile, titleOf } from '../project.ts';
import { hasUnsaved, markSaved, zipOf } from '../saving.ts';
import { workOf } from '../work.ts';
import type { DraftingPage } from './drafting-page.ts';

export function savingButtons(page: DraftingPage, project: Project): TemplateResult {
  const pickFolder = folderPicker(page.feature.host.window);
  const save = async (): Promise<void> => {
    const folder = project.folder ?? (await pickFolder?.());
    if (folder) await saveToFolder(page, project, folder);
  };
  const isSaved = project.folder !== undefined && !hasUnsaved(project);
  const label = isSaved ? 'Saved' : project.folder ? 'Save' : 'Save to a folder';
  const saveButton = html`<button class="button primary" @click=${() => page.attempt(save)}>
    ${icon(isSaved ? 'check' : 'folder')}${label}
  </button>`;
  return html`${pickFolder ? saveButton : nothing}
    <button
      class=${pickFolder ? 'button' : 'button primary'}
      @click=${() => page.attempt(() => downloadZip(page, project))}
    >
      ${icon('download')}Download zip
    </button>`;
}

export async function downloadFile(file: ProjectFile): Promise<void> {
  saveText(baseName(file.path), await bytesToSave(file));
}

function lacksItsSpec(project: Project): boolean {
  return project.yaml !== undefined && !workOf(project).spec;
}

async function saveToFolder(
  { drafts, feature }: DraftingPage,
  project: Project,
  folder: FileSystemDirectoryHandle,
): Promise<void> {
  const { outputs } = workOf(project);
  // Nothing in a newly chosen folder is the file that was opened.
  const backups = await saveInto(
    folder,
    project.folder ? outputs : outputs.map((file) => ({ ...file, saved: undefined })),
  );
  drafts.change(project.id, (now) => markSaved(now, project, folder));
  const without = lacksItsSpec(project) ? ', without the spec' : '';
  const kept = backups.length > 0 ? `. The old text is in ${backups.join(' and ')}` : '';
  feature.frame.toasts.say(`Saved in ${folder.name}${without}${kept}`);
}

async function downloadZip({ feature }: DraftingPage, project: Project): Promise<void> {
  if (lacksItsSpec(project))
    feature.frame.toasts.say('There is no spec among the files, as the YAML has an error');
  const zip = new Blob([await zipOf(workOf(project).outputs)], { type: 'application/zip' });
  saveFile(`${titleOf(project)}-packaging.zip`, zip);
}
