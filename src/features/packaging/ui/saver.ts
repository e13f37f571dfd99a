import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../../core/text/format.ts';
import { baseName } from '../../../core/text/path.ts';
import { bytesToSave } from '../../../core/text/source-file.ts';
import { saveFile, saveText } from '../../../platform/files.ts';
import { button } from '../../../ui/forms/button.ts';
import { analyse } from '../analysis.ts';
import { folderPicker, saveInto, textOnDisk } from '../folder.ts';
import { withSpecOnDisk } from '../hand-edits.ts';
import { type Project, type ProjectFile, titleOf } from '../project.ts';
import { hasUnsaved, markSaved, zipOf } from '../saving.ts';
import type { ActionErrors } from './action-errors.ts';
import type { StudioHost } from './host.ts';

/** Saves a draft into a folder, or downloads it. A spec that would undo a hand edit is never written. */
export class DraftSaver {
  constructor(
    private readonly host: StudioHost,
    private readonly errors: ActionErrors,
    private readonly showHandEdits: () => void,
  ) {}

  buttons(project: Project): TemplateResult {
    const pickFolder = folderPicker(window);
    const save = async (): Promise<void> => {
      if (this.stopsForHandEdits(project)) return;
      const folder = project.folder ?? (await pickFolder?.());
      if (folder) await this.saveToFolder(project, folder);
    };
    const isSaved = project.folder !== undefined && !hasUnsaved(project);
    const saveButton = button(
      isSaved ? 'Saved' : project.folder ? 'Save' : 'Save to a folder',
      () => this.errors.run(save),
      { variant: 'primary', glyph: isSaved ? 'check' : 'folder' },
    );
    const zipButton = button(
      'Download zip',
      () => this.errors.run(() => this.downloadZip(project)),
      { variant: pickFolder ? 'plain' : 'primary', glyph: 'download' },
    );
    return html`${pickFolder ? saveButton : nothing} ${zipButton}`;
  }

  download(project: Project, file: ProjectFile): Promise<void> {
    return this.errors.run(async () => {
      if (file === analyse(project).spec && this.stopsForHandEdits(project)) return;
      saveText(baseName(file.path), await bytesToSave(file));
    });
  }

  private async saveToFolder(shown: Project, folder: FileSystemDirectoryHandle): Promise<void> {
    const { drafts } = this.host.packaging;
    // The spec may have been edited by hand while the draft was open.
    const { spec } = analyse(shown);
    const willReplace =
      shown.folder && shown.yaml && spec?.saved !== undefined && spec.saved !== spec.text;
    const onDisk = willReplace ? await textOnDisk(folder, spec) : undefined;
    const isAsOpened = onDisk === undefined || onDisk === spec?.saved;
    const project = isAsOpened ? shown : withSpecOnDisk(shown, onDisk);
    if (!isAsOpened) drafts.change(shown.id, (now) => withSpecOnDisk(now, onDisk));
    if (this.stopsForHandEdits(project)) return;
    const { outputs } = analyse(project);
    // In a newly chosen folder, a file of the same name is not the one that was opened.
    const backups = await saveInto(
      folder,
      project.folder ? outputs : outputs.map((file) => ({ ...file, saved: undefined })),
    );
    drafts.change(project.id, (now) => markSaved(now, project, folder));
    const without = lacksItsSpec(project) ? ', without the spec' : '';
    const kept = backups.length > 0 ? `. The old text is in ${backups.join(' and ')}` : '';
    this.host.frame.toasts.say(`Saved in ${folder.name}${without}${kept}`);
  }

  private async downloadZip(project: Project): Promise<void> {
    if (this.stopsForHandEdits(project)) return;
    if (lacksItsSpec(project))
      this.host.frame.toasts.say('There is no spec among the files, as the YAML has an error');
    const zip = new Blob([await zipOf(analyse(project).outputs)], { type: 'application/zip' });
    saveFile(`${titleOf(project)}-packaging.zip`, zip);
  }

  /** Whether a hand edit is in the way. If so, it says that and leads to their list. */
  private stopsForHandEdits(project: Project): boolean {
    const { length } = analyse(project).handEdits;
    if (length === 0) return false;
    const { toasts } = this.host.frame;
    toasts.say(`Not saved. First carry over or discard ${counted(length, 'hand edit')}`);
    this.showHandEdits();
    return true;
  }
}

function lacksItsSpec(project: Project): boolean {
  return project.yaml !== undefined && !analyse(project).spec;
}
