import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { type PickedFile, saveFile } from '../../../platform/files.ts';
import { unfinishedUploadOf } from '../../../io/remote-shell/transfer.ts';
import { DropZone } from '../../../ui/files/drop-zone.ts';
import { filePicker } from '../../../ui/forms/fields.ts';
import { icon } from '../../../ui/silica/icons.ts';
import '../../../ui/silica/long-list.ts';
import { button, emptyState, iconButton, toggle } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { formatBytes, formatDate } from '../../../core/text/format.ts';
import type { Device } from '../device.ts';
import { type FolderEntry, listFolder, resolvePath } from '../folder.ts';
import { deleteJob, downloadJob, newFolderJob } from '../jobs/files.ts';
import { uploadJob } from '../jobs/upload.ts';
import { links } from '../links.ts';
import { DevicePage } from './device-page.ts';
import { answerOf, valueForm } from './parts.ts';

@customElement('device-files')
export class FilesPage extends DevicePage {
  protected readonly heading = 'Files';
  /** The home folder by default. */
  @property({ attribute: false }) path: string | null = null;
  @state() private showsHidden = false;
  @state() private isNaming = false;
  protected readonly drops = new DropZone(this, {
    invitation: () => (this.isReady ? 'Drop files or folders to upload them' : undefined),
    onDrop: (files) => this.upload(files),
  });

  private get folder(): string {
    return resolvePath(this.path ?? this.facts?.home ?? '/');
  }

  protected renderDevice(device: Device): TemplateResult {
    const { folder } = this;
    const listing = device.reading(`folder ${folder}`, (commands) => listFolder(commands, folder));
    const create = (name: string): void => {
      this.isNaming = name === '';
      if (name === '') this.context.toasts.say('Give the folder a name');
      else this.start(newFolderJob(resolvePath(folder, name)));
    };
    return html`${this.renderTrail(folder)}
      <div class="buttons inset tools-row">
        ${filePicker('Upload', 'files', (files) => this.upload(files))}
        ${button('New folder', () => this.askForName(), 'plus')}
        ${toggle('Hidden files', { value: this.showsHidden, set: (value) => (this.showsHidden = value) })}
      </div>
      ${this.isNaming ? html`<div class="inset">${valueForm('The new folder’s name', '', create, 'Create')}</div>` : nothing}
      ${answerOf(
        this.read(listing),
        () => listing.expire(),
        (entries) => {
          const shown = entries.filter(
            ({ name }) =>
              this.showsHidden || !name.startsWith('.') || unfinishedUploadOf(name) !== undefined,
          );
          return shown.length > 0
            ? html`<silica-long-list
                .items=${shown}
                .row=${(entry: FolderEntry) => this.renderEntry(folder, entry)}
              ></silica-long-list>`
            : entries.length > 0
              ? emptyState('Only hidden files', 'Turn on “Hidden files” to see them.')
              : emptyState('An empty folder', 'Press Upload, or drop files here.');
        },
      )}`;
  }

  private renderTrail(folder: string): TemplateResult {
    const names = folder.split('/').filter(Boolean);
    const crumb = (name: string, count: number): TemplateResult =>
      html`<a
        class="chip"
        data-replace
        aria-current=${count === names.length ? 'page' : nothing}
        href=${links.files(resolvePath(...names.slice(0, count)))}
        >${visibleText(name)}</a
      >`;
    return html`<nav class="chips trail inset" aria-label="Folders above">
      ${['/', ...names].map(crumb)}
    </nav>`;
  }

  private renderEntry(
    folder: string,
    { name, kind, isLink, size, modified }: FolderEntry,
  ): TemplateResult {
    const path = resolvePath(folder, name);
    const unfinished = unfinishedUploadOf(name);
    const shown = visibleText(unfinished ? `${unfinished} (unfinished)` : name);
    const detail = [
      ...(unfinished === undefined ? [] : ['Upload it again to go on']),
      { folder: 'Folder', file: formatBytes(size), other: 'Special file' }[kind],
      formatDate(modified),
      ...(isLink ? ['link'] : []),
    ];
    const text = html`<span class="fades">${shown}</span>
      <small class="fades">${detail.join(' · ')}</small>`;
    return html`<div class="entry-row">
      ${icon(kind === 'folder' ? 'folder' : 'office')}
      ${kind === 'folder' ? html`<a href=${links.files(path)}>${text}</a>` : html`<div>${text}</div>`}
      ${kind === 'file' && unfinished === undefined ? iconButton('download', `Download ${shown}`, () => this.start(downloadJob(path, saveFile))) : nothing}
      ${iconButton('trash', `Delete ${shown}`, () => this.start(deleteJob(path, kind === 'folder' && !isLink)))}
    </div>`;
  }

  private async askForName(): Promise<void> {
    this.isNaming = !this.isNaming;
    await this.updateComplete;
    this.querySelector<HTMLElement>('.value-form input')?.focus();
  }

  private upload(files: readonly PickedFile[]): void {
    this.start(uploadJob(files, this.folder));
  }
}
