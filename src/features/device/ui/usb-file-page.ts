import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { saveText } from '../../../platform/files.ts';
import { isUnreadableToGlib } from '../../../core/sailfish/lint.ts';
import { pictureOf, type Stage } from '../../../core/sailfish/usb-moded/mode-picture.ts';
import { diagnosticList, textEditor } from '../../../ui/editor/text-editor.ts';
import { encodingNotice } from '../../../ui/files/encoding-notice.ts';
import '../../../ui/silica/header.ts';
import { button, emptyState, notice, section } from '../../../ui/silica/widgets.ts';
import { applyFix } from '../../../core/diagnostics/diagnostic.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { withKeyFileValue } from '../../../core/text/ini.ts';
import { baseName } from '../../../core/text/path.ts';
import { bytesToSave, type Encoded, reread } from '../../../core/text/source-file.ts';
import { describeFormat } from '../../../core/text/text-format.ts';
import { type CheckedFile, type ConfigView, lostDefaults } from '../config-view.ts';
import { links } from '../links.ts';
import { ConfigElement } from './config-element.ts';
import { keyForm } from './key-form.ts';

/** One file, as text and as a form, with what is wrong in it and what it will do. */
@customElement('device-usb-file')
export class UsbFilePage extends ConfigElement {
  @property({ attribute: false }) path = '';
  @state() private problem = '';

  protected override render(): TemplateResult {
    const { view } = this;
    const { files, settings } = view;
    const file = files.find(({ path }) => path === this.path);
    const header = html`<silica-header
        heading=${visibleText(baseName(this.path))}
        .detail=${this.withRefresh(visibleText(this.path))}
      ></silica-header
      >${this.renderAccess()}`;
    if (!file) return html`${header} ${this.renderAbsent()}`;
    const stages =
      file.kind === 'mode' ? pictureOf(file, files, settings, this.facts?.backend) : [];
    return html`${header} ${this.renderEncoding(file)}
      ${this.problem ? notice('error', visibleText(this.problem)) : nothing}
      ${stages.length > 0 ? section('What this mode does', picture(stages)) : nothing}
      <div class="columns even">
        <div>${section('Text', this.renderText(file, view))} ${this.renderUnwritten()}</div>
        <div>
          ${section('Keys', html`<div class="inset">${keyForm(file, (name, key, value) => this.edit(withKeyFileValue(file.text, name, key, value)))}</div>`)}
        </div>
      </div>`;
  }

  private renderAbsent(): unknown {
    const { drafts } = this.context;
    const { path } = this;
    const config = this.onDevice.value;
    if (drafts.all.get(path))
      return html`${emptyState(
        'To be deleted',
        'It stays on the device until you write your changes.',
        button('Keep it', () => drafts.discard([path])),
      )}
      ${this.renderUnwritten()}`;
    if (!config) return nothing;
    const list = html`<a class="button" data-replace href=${links.usbFiles}>See the files</a>`;
    if (config.unreadable.includes(path))
      return emptyState(
        'It could not be read',
        'Your user may not read it, or it is too large or no text.',
        list,
      );
    if (this.device)
      return emptyState('No such file', 'It is neither on the device nor among your drafts.', list);
    return html`<p class="inset">
        It is not among your drafts. If it is on a phone, connect to that below.
      </p>
      <device-gate></device-gate>`;
  }

  private renderText({ text, path, diagnostics }: CheckedFile, view: ConfigView): TemplateResult {
    const { remorse, navigation, drafts } = this.context;
    const { config } = this;
    const [whyKept] = lostDefaults(view, path);
    const markDeleted = (): void => {
      drafts.edit(path, null, config);
      const isShown = navigation.stack.value.slice(-1)[0] === links.usbFile(path);
      if (isShown && !drafts.all.get(path)) navigation.back();
    };
    // Only a draft's text can be lost here: the device's file stays until the changes are written.
    const remove = (): void =>
      drafts.all.get(path)
        ? remorse.start(`Deleting the draft of ${visibleText(baseName(path))}`, markDeleted)
        : markDeleted();
    const download = async (): Promise<void> => {
      const encoded = drafts.all.get(path)
        ? drafts.encodingToWrite(path, config)
        : drafts.encodingOf(path, config);
      saveText(baseName(path), await bytesToSave({ ...encoded, path, text }));
    };
    const isMisencoded = diagnostics.some(({ code }) => code === 'file-encoding');
    return html`<div class="inset">
        ${textEditor('The file’s text', text, (typed) => this.edit(typed))}
        ${diagnostics.length === 0 ? html`<p class="hint" role="status">Nothing is wrong with it.</p>` : nothing}
      </div>
      ${diagnosticList(diagnostics, (diagnostic) => this.edit(applyFix(text, diagnostic)))}
      <div class="buttons inset">
        ${isMisencoded ? button('Make it plain UTF-8', () => this.edit(text)) : nothing}
        ${button('Download', () => this.attempt(download), 'download')}
        ${whyKept ? nothing : button('Delete', remove, 'trash')}
      </div>
      ${whyKept ? html`<p class="hint inset">${visibleText(whyKept)}</p>` : nothing}`;
  }

  private renderEncoding({ path, text }: CheckedFile): unknown {
    const encoded = this.context.drafts.encodingOf(path, this.config);
    const { format } = encoded;
    if (!format) return nothing;
    if (isUnreadableToGlib(format) && this.context.drafts.all.get(path))
      return notice(
        'info',
        `It was ${describeFormat(format)}, which usb-moded cannot read. It is saved as plain UTF-8.`,
      );
    const readAs = async (encoding: string): Promise<void> => {
      const file = await reread({ text, saved: text, format }, encoding);
      this.edit(file.text, { format: file.format });
    };
    return encodingNotice({
      name: visibleText(baseName(path)),
      file: { ...encoded, text },
      onReadAs: (encoding) => this.attempt(() => readAs(encoding)),
      conversion: {
        hint: 'usb-moded takes only UTF-8 values.',
        set: (savesAsUtf8) => this.edit(text, { savesAsUtf8 }),
      },
    });
  }

  private attempt(action: () => Promise<void>): void {
    this.problem = '';
    action().catch((error: unknown) => (this.problem = errorMessage(error)));
  }

  private edit(text: string, encoded?: Encoded): void {
    this.context.drafts.edit(this.path, text, this.config, encoded);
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
