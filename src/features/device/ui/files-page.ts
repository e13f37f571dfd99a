import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import * as v from 'valibot';
import { visibleText } from '../../../core/text/exact-text.ts';
import { formatBytes, formatDate } from '../../../core/text/format.ts';
import { unfinishedUploadOf } from '../../../io/remote-shell/transfer.ts';
import { saveFile } from '../../../platform/files.ts';
import { FileReceiver } from '../../../ui/files/receiver.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { longList } from '../../../ui/silica/long-list.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { emptyState } from '../../../ui/silica/widgets.ts';
import type { Device } from '../device.ts';
import { type FolderEntry, listFolder, resolvePath } from '../folder.ts';
import { deleteJob, downloadJob, newFolderJob } from '../jobs/files.ts';
import { uploadJob } from '../jobs/upload.ts';
import { links } from '../links.ts';
import { answerOf } from './answer.ts';
import { DeviceController } from './controller.ts';
import { devicePage } from './device-page.ts';
import { valueForm } from './value-form.ts';

@customElement('device-files')
export class FilesPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  /** The home folder by default. */
  @property({ attribute: false }) path: string | null = null;
  private readonly showsHidden = new ViewState(this, 'hidden', v.boolean(), false);
  private readonly isNaming = new ViewState(this, 'naming', v.boolean(), false);
  private readonly files = new FileReceiver(this, {
    invitation: () => (this.page.isReady ? msg('Drop files or folders to upload them') : undefined),
    onFiles: (files) => this.page.start(uploadJob(files, this.folder)),
    onError: (message) => this.page.context.toasts.say(message),
  });

  private get folder(): string {
    return resolvePath(this.path ?? this.page.facts?.home ?? '/');
  }

  protected override render(): TemplateResult {
    return devicePage(this.page, {
      heading: msg('Files'),
      content: (device) => this.renderDevice(device),
    });
  }

  private renderDevice(device: Device): TemplateResult {
    const { folder } = this;
    const listing = device.reading(`folder ${folder}`, (commands) => listFolder(commands, folder));
    const create = (name: string): void => {
      this.isNaming.set(false);
      this.page.start(newFolderJob(resolvePath(folder, name)));
    };
    const naming = valueForm({
      label: msg('The new folder’s name'),
      key: 'new-folder',
      action: msg('Create'),
      onSubmit: create,
    });
    return html`${this.renderCrumbs(folder)}
      <div class="buttons inset tools-row">
        ${this.files.picker(msg('Upload'), 'files')}
        ${button(msg('New folder'), () => this.askForName(), { glyph: 'plus', isExpanded: this.isNaming.value })}
        ${switchField({ label: msg('Hidden files'), value: this.showsHidden.value, onChange: (isOn) => this.showsHidden.set(isOn) })}
      </div>
      ${this.isNaming.value ? html`<div class="inset new-folder">${naming}</div>` : nothing}
      ${answerOf(
        this.page.read(listing),
        () => listing.expire(),
        (entries) => {
          const shown = entries.filter(
            ({ name }) =>
              this.showsHidden.value ||
              !name.startsWith('.') ||
              unfinishedUploadOf(name) !== undefined,
          );
          return shown.length > 0
            ? longList(shown, (entry) => this.renderEntry(folder, entry))
            : entries.length > 0
              ? emptyState(msg('Only hidden files'), msg('Turn on “Hidden files” to see them.'))
              : emptyState(msg('An empty folder'), msg('Press Upload, or drop files here.'));
        },
      )}`;
  }

  private renderCrumbs(folder: string): TemplateResult {
    const names = folder.split('/').filter(Boolean);
    const crumb = (name: string, count: number): TemplateResult =>
      html`<a
        data-replace
        aria-current=${count === names.length ? 'page' : nothing}
        href=${links.files(resolvePath(...names.slice(0, count)))}
        >${visibleText(name)}</a
      >`;
    return html`<nav class="crumbs inset" aria-label=${msg('Folders above')}>
      ${['/', ...names].map(crumb)}
    </nav>`;
  }

  private renderEntry(
    folder: string,
    { name, kind, isLink, size, modified }: FolderEntry,
  ): TemplateResult {
    const path = resolvePath(folder, name);
    const unfinished = unfinishedUploadOf(name);
    const shown = visibleText(unfinished ? msg(str`${unfinished} (unfinished)`) : name);
    const detail = [
      ...(unfinished === undefined ? [] : [msg('Upload it again to go on')]),
      { folder: msg('Folder'), file: formatBytes(size), other: msg('Special file') }[kind],
      formatDate(modified),
      ...(isLink ? [msg('link')] : []),
    ];
    const text = html`<span class="fades">${shown}</span>
      <small class="fades">${detail.join(' · ')}</small>`;
    return html`<div class="entry-row">
      ${icon(kind === 'folder' ? 'folder' : 'office')}
      ${kind === 'folder' ? html`<a href=${links.files(path)}>${text}</a>` : html`<div>${text}</div>`}
      ${kind === 'file' && unfinished === undefined ? iconButton('download', msg(str`Download ${shown}`), () => this.page.start(downloadJob(path, saveFile))) : nothing}
      ${iconButton('trash', msg(str`Delete ${shown}`), () => this.page.start(deleteJob(path, kind === 'folder' && !isLink)))}
    </div>`;
  }

  private async askForName(): Promise<void> {
    this.isNaming.set(!this.isNaming.value);
    await this.updateComplete;
    this.querySelector<HTMLElement>('.new-folder input')?.focus();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-files': FilesPage;
  }
}
