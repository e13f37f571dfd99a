import { consume } from '@lit/context';
import { nothing } from 'lit';
import { state } from 'lit/decorators.js';
import type { PickedFile } from '../../../platform/files.ts';
import { unstoredNotice } from '../../../ui/files/draft-list.ts';
import { DropZone } from '../../../ui/files/drop-zone.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { busyNotice, iconButton, notice } from '../../../ui/silica/widgets.ts';
import { counted, errorMessage } from '../../../core/text/format.ts';
import type { Drafts } from '../drafts.ts';
import { fromDisk, fromWithin } from '../offered-file.ts';
import { type Opened, openFiles } from '../opening.ts';
import type { NewProject } from '../project.ts';
import { isWantedName } from '../text-files.ts';
import { draftsOf } from './context.ts';
import { packagingContext, type PackagingFeature } from '../context.ts';

type Picked = readonly PickedFile[] | Promise<readonly PickedFile[]>;

/** The base of the studio's pages, which make drafts of the files that are picked or dropped on them. */
export abstract class DraftingPage extends SilicaElement {
  @consume({ context: packagingContext }) feature!: PackagingFeature;
  @state() private problem = '';
  /** Set while files are being opened. Any other value ends that opening. */
  @state() private opening: { share?: number } | undefined;

  constructor() {
    super();
    new DropZone(this, {
      invitation: () => 'Drop packaging files, a project’s folder or its zip',
      isWanted: isWantedName,
      onDrop: (files) => this.attempt(() => this.open(fromWithin(files))),
    });
  }

  get drafts(): Drafts {
    return draftsOf(this.feature);
  }

  /** Leads to the open draft. */
  protected abstract showDraft(): void;

  add(project: NewProject): void {
    this.drafts.create(project);
    this.showDraft();
  }

  async open(files: Picked, folder?: FileSystemDirectoryHandle): Promise<void> {
    const opened = await this.read(files);
    if (!opened) return;
    const { projects, problems } = opened;
    for (const project of [...projects].reverse()) this.drafts.create({ ...project, folder });
    if (problems.length > 0) throw new Error(problems.join(' '));
    if (projects.length > 1)
      this.feature.frame.toasts.say(
        `Opened ${counted(projects.length, 'package')}, each as a draft`,
      );
    this.showDraft();
  }

  /** Gives nothing if it is cancelled, or other files are opened meanwhile. */
  private async read(files: Picked): Promise<Opened | undefined> {
    const opening: { share?: number } = (this.opening = {});
    const showProgress = async (share: number): Promise<void> => {
      opening.share = share;
      this.requestUpdate();
      // A zip is read from memory, which would leave no moment to draw or to cancel.
      await new Promise((resolve) => setTimeout(resolve));
      if (this.opening !== opening) throw new Error('Cancelled');
    };
    try {
      const opened = await openFiles((await files).map(fromDisk), showProgress);
      return this.opening === opening ? opened : undefined;
    } catch (error) {
      if (this.opening === opening) throw error;
      return undefined;
    } finally {
      if (this.opening === opening) this.opening = undefined;
    }
  }

  /** Shows what goes wrong in it. */
  async attempt(action: () => unknown): Promise<void> {
    this.problem = '';
    try {
      await action();
    } catch (error) {
      this.problem = errorMessage(error);
    }
  }

  protected renderNotices(): unknown[] {
    const failure = this.watch(this.feature.host.userData.failure);
    const cancel = (): void => (this.opening = undefined);
    return [
      this.opening
        ? busyNotice('folder', 'Reading the files…', this.opening.share, cancel)
        : nothing,
      this.problem
        ? notice(
            'error',
            this.problem,
            iconButton('close', 'Dismiss', () => (this.problem = '')),
          )
        : nothing,
      unstoredNotice(failure, 'Save your files before you leave.'),
    ];
  }
}
