import { html, nothing, type TemplateResult } from 'lit';
import { saveFile, saveText } from '../../../platform/files.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { baseName } from '../../../core/text/path.ts';
import { bytesToSave } from '../../../core/text/source-file.ts';
import { folderPicker, saveInto, textOnDisk } from '../folder.ts';
import { withSpecOnDisk } from '../hand-edits.ts';
import { type Project, type ProjectFile, titleOf } from '../project.ts';
import { hasUnsaved, markSaved, zipOf } from '../saving.ts';
import { workOf } from '../work.ts';
import type { DraftingPage } from './drafting-page.ts';
import { stopsForHandEdits } from './hand-edits.ts';

export function savingButtons(page: DraftingPage, project: Project): TemplateResult {
  const pickFolder = folderPicker(page.feature.host.window);
  const save = async (): Promise<void> => {
    if (stopsForHandEdits(page, project)) return;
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

export async function downloadFile(
  page: DraftingPage,
  project: Project,
  file: ProjectFile,
): Promise<void> {
  if (file === workOf(project).spec && stopsForHandEdits(page, project)) return;
  saveText(baseName(file.path), await bytesToSave(file));
}

function lacksItsSpec(project: Project): boolean {
  return project.yaml !== undefined && !workOf(project).spec;
}

async function saveToFolder(
  page: DraftingPage,
  shown: Project,
  folder: FileSystemDirectoryHandle,
): Promise<void> {
  const { drafts, feature } = page;
  // The spec may have been edited by hand while the draft was open.
  const { spec } = workOf(shown);
  const willReplace =
    shown.folder && shown.yaml && spec?.saved !== undefined && spec.saved !== spec.text;
  const onDisk = willReplace ? await textOnDisk(folder, spec) : undefined;
  const isAsOpened = onDisk === undefined || onDisk === spec?.saved;
  const project = isAsOpened ? shown : withSpecOnDisk(shown, onDisk);
  if (!isAsOpened) drafts.change(shown.id, (now) => withSpecOnDisk(now, onDisk));
  if (stopsForHandEdits(page, project)) return;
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

async function downloadZip(page: DraftingPage, project: Project): Promise<void> {
  if (stopsForHandEdits(page, project)) return;
  if (lacksItsSpec(project))
    page.feature.frame.toasts.say('There is no spec among the files, as the YAML has an error');
  const zip = new Blob([await zipOf(workOf(project).outputs)], { type: 'application/zip' });
  saveFile(`${titleOf(project)}-packaging.zip`, zip);
}
