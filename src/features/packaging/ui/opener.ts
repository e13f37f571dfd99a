import { nothing } from 'lit';
import { counted } from '../../../core/text/format.ts';
import type { PickedFile } from '../../../platform/files.ts';
import type { FileInbox } from '../../../ui/files/inbox.ts';
import { FileReceiver } from '../../../ui/files/receiver.ts';
import { busyNotice } from '../../../ui/silica/widgets.ts';
import { filesIn } from '../folder.ts';
import { fromDisk, fromWithin } from '../offered-file.ts';
import { type Opened, openFiles } from '../opening.ts';
import type { NewProject } from '../project.ts';
import { isWantedName } from '../text-files.ts';
import { ActionErrors } from './action-errors.ts';
import type { StudioHost } from './host.ts';

type Picked = readonly PickedFile[] | Promise<readonly PickedFile[]>;

/** Makes drafts for a page: of a template, or of the files that are picked or dropped on it. */
export class DraftOpener {
  readonly files: FileReceiver;
  private readonly errors: ActionErrors;
  /** Set while files are being read. Replacing it cancels that reading. */
  private progress: { share?: number } | undefined;

  /** `showDraft` leads to the draft that has just been opened. */
  constructor(
    private readonly host: StudioHost,
    private readonly showDraft: () => void,
    inbox?: FileInbox,
  ) {
    this.errors = new ActionErrors(host);
    this.files = new FileReceiver(host, {
      invitation: () => 'Drop packaging files, a project’s folder or its zip',
      isWanted: isWantedName,
      onFiles: this.openPicked,
      onError: (message) => this.errors.show(message),
      inbox,
    });
  }

  add(project: NewProject): void {
    this.errors.show('');
    this.host.packaging.drafts.create(project);
    this.showDraft();
  }

  readonly openPicked = (files: PickedFile[]): Promise<void> =>
    this.errors.run(() => this.open(fromWithin(files)));

  /** Its drafts remember the folder, and are saved back into it. */
  openFolder(pick: () => Promise<FileSystemDirectoryHandle | undefined>): Promise<void> {
    return this.errors.run(async () => {
      const folder = await pick();
      if (folder) await this.open(filesIn(folder, isWantedName), folder);
    });
  }

  notices(): unknown[] {
    const { progress } = this;
    const cancel = (): void => this.setProgress(undefined);
    return [
      progress ? busyNotice('folder', 'Reading the files…', progress.share, cancel) : nothing,
      this.errors.notice(),
    ];
  }

  private async open(files: Picked, folder?: FileSystemDirectoryHandle): Promise<void> {
    const opened = await this.read(files);
    if (!opened) return;
    const { packaging, frame } = this.host;
    const { projects, problems } = opened;
    for (const project of [...projects].reverse()) packaging.drafts.create({ ...project, folder });
    if (problems.length > 0) throw new Error(problems.join(' '));
    if (projects.length > 1)
      frame.toasts.say(`Opened ${counted(projects.length, 'package')}, each as a draft`);
    this.showDraft();
  }

  /** Resolves with nothing if it is cancelled, or other files are opened meanwhile. */
  private async read(files: Picked): Promise<Opened | undefined> {
    const progress: { share?: number } = {};
    this.setProgress(progress);
    const showProgress = async (share: number): Promise<void> => {
      progress.share = share;
      this.host.requestUpdate();
      // A zip is read from memory, which would leave the browser no moment to draw or to cancel.
      await new Promise((resolve) => setTimeout(resolve));
      if (this.progress !== progress) throw new Error('Cancelled');
    };
    try {
      const opened = await openFiles((await files).map(fromDisk), showProgress);
      return this.progress === progress ? opened : undefined;
    } catch (error) {
      if (this.progress === progress) throw error;
      return undefined;
    } finally {
      if (this.progress === progress) this.setProgress(undefined);
    }
  }

  private setProgress(progress: DraftOpener['progress']): void {
    this.progress = progress;
    this.host.requestUpdate();
  }
}
