import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { saveText } from '../../platform/files.ts';
import { pictureOf, type Stage } from '../../sailfish/usb-moded/mode-picture.ts';
import { diagnosticList, textEditor } from '../../silica/editor.ts';
import '../../silica/header.ts';
import { button, emptyState, section } from '../../silica/widgets.ts';
import { applyFix } from '../../text/diagnostic.ts';
import { visibleText } from '../../text/exact-text.ts';
import { withKeyFileValue } from '../../text/ini.ts';
import { baseName } from '../../text/path.ts';
import type { CheckedFile } from '../config-view.ts';
import { links } from '../links.ts';
import { ConfigElement } from './config-element.ts';
import { keyForm } from './key-form.ts';

/** One file, as text and as a form, with what is wrong in it and what it will do. */
@customElement('device-usb-file')
export class UsbFilePage extends ConfigElement {
  @property({ attribute: false }) path = '';

  protected override render(): TemplateResult {
    const { files, settings } = this.view;
    const file = files.find(({ path }) => path === this.path);
    const header = html`<silica-header
      heading=${visibleText(baseName(this.path))}
      .detail=${visibleText(this.path)}
    ></silica-header>`;
    if (!file) {
      return html`${header}
      ${emptyState('No such file', 'It is neither on a connected device nor among your drafts.', html`<a class="button" data-replace href=${links.usbFiles}>See the files</a>`)}`;
    }
    const stages =
      file.kind === 'mode' ? pictureOf(file, files, settings, this.facts?.backend) : [];
    return html`${header}
      ${stages.length > 0 ? section('What this mode does', picture(stages)) : nothing}
      <div class="columns even">
        <div>${section('Text', this.renderText(file))} ${this.renderUnwritten()}</div>
        <div>
          ${section('Keys', html`<div class="inset">${keyForm(file, (name, key, value) => this.edit(withKeyFileValue(file.text, name, key, value)))}</div>`)}
        </div>
      </div>`;
  }

  private renderText({ text, path, diagnostics }: CheckedFile): TemplateResult {
    const { remorse, navigation, drafts } = this.context;
    const { config } = this;
    const remove = (): void => {
      drafts.edit(path, null, config);
      if (navigation.stack.value.slice(-1)[0] === links.usbFile(path)) navigation.back();
    };
    const isMisencoded = diagnostics.some(({ code }) => code === 'file-encoding');
    return html`<div class="inset">
        ${textEditor('The file’s text', text, (typed) => this.edit(typed))}
        ${diagnostics.length === 0 ? html`<p class="hint" role="status">Nothing is wrong with it.</p>` : nothing}
      </div>
      ${diagnosticList(diagnostics, (diagnostic) => this.edit(applyFix(text, diagnostic)))}
      <div class="buttons inset">
        ${isMisencoded ? button('Make it plain UTF-8', () => this.edit(text)) : nothing}
        ${button('Download', () => saveText(baseName(path), text), 'download')}
        ${button('Delete', () => remorse.start(`Deleting ${visibleText(baseName(path))}`, remove), 'trash')}
      </div>`;
  }

  private edit(text: string): void {
    this.context.drafts.edit(this.path, text, this.config);
  }
}

function picture(stages: readonly Stage[]): TemplateResult {
  return html`<ol class="stages inset">
    ${stages.map(
      ({ title, items }) =>
        html`<li>
          <h3>${title}</h3>
          ${items.map(({ name, detail }) => html`<p><code>${visibleText(name)}</code> <small>${visibleText(detail)}</small></p>`)}
        </li>`,
    )}
  </ol>`;
}
