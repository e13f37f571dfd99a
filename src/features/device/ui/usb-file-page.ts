import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { applyFix } from '../../../core/diagnostics/diagnostic.ts';
import { isUnreadableToGlib } from '../../../core/sailfish/lint.ts';
import { pictureOf, type Stage } from '../../../core/sailfish/usb-moded/mode-picture.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { withKeyFileValue } from '../../../core/text/ini.ts';
import { baseName } from '../../../core/text/path.ts';
import { bytesToSave, type Encoded, reread } from '../../../core/text/source-file.ts';
import { describeFormat } from '../../../core/text/text-format.ts';
import { saveText } from '../../../platform/files.ts';
import { diagnosticList } from '../../../ui/diagnostics/diagnostic-list.ts';
import '../../../ui/editor/editor.ts';
import { iniLanguage } from '../../../ui/editor/languages.ts';
import { encodingNotice } from '../../../ui/files/encoding-notice.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import '../../../ui/silica/header.ts';
import { emptyState, notice, section } from '../../../ui/silica/widgets.ts';
import { editDraft, encodingOf, encodingToWrite } from '../config-drafts.ts';
import { type CheckedFile, type ConfigView, lostDefaults } from '../config-view.ts';
import { links } from '../links.ts';
import {
  configAccess,
  configView,
  conflictNotices,
  deviceConfig,
  readDeviceConfig,
  unwrittenNotice,
} from './config-parts.ts';
import { DeviceController } from './controller.ts';
import { withRefresh } from './device-page.ts';
import './gate.ts';
import { keyForm } from './key-form.ts';

/** One file, as text and as a form, with what is wrong in it and what it will do. */
@customElement('device-usb-file')
export class UsbFilePage extends SilicaElement {
  private readonly page = new DeviceController(this);
  @property({ attribute: false }) path = '';
  @state() private problem = '';

  protected override render(): TemplateResult {
    const view = configView(this.page);
    const { files, settings } = view;
    const file = files.find(({ path }) => path === this.path);
    const header = html`<silica-header
        heading=${visibleText(baseName(this.path))}
        .detail=${withRefresh(this.page, visibleText(this.path))}
      ></silica-header
      >${configAccess(this.page)} ${conflictNotices(this.page, this.path)}`;
    if (!file) return html`${header} ${this.renderAbsent()}`;
    const stages =
      file.kind === 'mode' ? pictureOf(file, files, settings, this.page.facts?.backend) : [];
    return html`${header} ${this.renderEncoding(file)}
      ${this.problem ? notice('error', visibleText(this.problem)) : nothing}
      ${stages.length > 0 ? section(msg('What this mode does'), picture(stages)) : nothing}
      <div class="columns even">
        <div>
          ${section(msg('Text'), this.renderText(file, view))} ${unwrittenNotice(this.page)}
        </div>
        <div>
          ${section(msg('Keys'), html`<div class="inset">${keyForm(file, (name, key, value) => this.edit(withKeyFileValue(file.text, name, key, value)))}</div>`)}
        </div>
      </div>`;
  }

  private renderAbsent(): unknown {
    const { drafts } = this.page.context;
    const { path } = this;
    const config = readDeviceConfig(this.page).value;
    if (drafts.get(path))
      return html`${emptyState(
        msg('To be deleted'),
        msg('It stays on the device until you write your changes.'),
        button(msg('Keep it'), () => drafts.remove(path)),
      )}
      ${unwrittenNotice(this.page)}`;
    if (!config) return nothing;
    const list = button(msg('See the files'), { href: links.usbFiles, replaces: true });
    if (config.unreadable.includes(path))
      return emptyState(
        msg('It could not be read'),
        msg('Your user may not read it, or it is too large or no text.'),
        list,
      );
    if (this.page.device)
      return emptyState(
        msg('No such file'),
        msg('It is neither on the device nor among your drafts.'),
        list,
      );
    return html`<p class="inset">
        ${msg('It is not among your drafts. If it is on a phone, connect to that below.')}
      </p>
      <device-gate></device-gate>`;
  }

  private renderText({ text, path, diagnostics }: CheckedFile, view: ConfigView): TemplateResult {
    const { remorse, navigation, drafts } = this.page.context;
    const config = deviceConfig(this.page);
    const [whyKept] = lostDefaults(view, path);
    const markDeleted = (): void => {
      editDraft(drafts, path, { text: null }, config);
      const isShown = navigation.top === links.usbFile(path);
      if (isShown && !drafts.get(path)) navigation.back();
    };
    // Only a draft's text can be lost here: the device's file stays until the changes are written.
    const remove = (): void =>
      drafts.get(path)
        ? remorse.start(msg(str`Deleting the draft of ${visibleText(baseName(path))}`), markDeleted)
        : markDeleted();
    const download = async (): Promise<void> => {
      const opened = encodingOf(drafts, path, config);
      const encoded = drafts.get(path) ? encodingToWrite(opened) : opened;
      saveText(baseName(path), await bytesToSave({ ...encoded, path, text }));
    };
    const isMisencoded = diagnostics.some(({ code }) => code === 'file-encoding');
    const editor = html`<code-editor
      label=${msg('The file’s text')}
      .language=${iniLanguage}
      .text=${text}
      .diagnostics=${diagnostics}
      .onChange=${(typed: string) => this.edit(typed)}
    ></code-editor>`;
    return html`<div class="inset">${keyed(path, editor)}</div>
      ${diagnosticList(diagnostics, {
        emptyText: msg('Nothing is wrong with it.'),
        onShow: ({ line }) => this.querySelector('code-editor')?.goTo(line),
        onFix: (diagnostic) => this.edit(applyFix(text, diagnostic)),
      })}
      <div class="buttons inset">
        ${isMisencoded ? button(msg('Make it plain UTF-8'), () => this.edit(text)) : nothing}
        ${button(msg('Download'), () => this.attempt(download), { glyph: 'download' })}
        ${whyKept ? nothing : button(msg('Delete'), remove, { glyph: 'trash' })}
      </div>
      ${whyKept ? html`<p class="hint inset">${visibleText(whyKept)}</p>` : nothing}`;
  }

  private renderEncoding({ path, text }: CheckedFile): unknown {
    const encoded = encodingOf(this.page.context.drafts, path, deviceConfig(this.page));
    const { format } = encoded;
    if (!format) return nothing;
    if (isUnreadableToGlib(format) && this.page.context.drafts.get(path))
      return notice(
        'info',
        msg(
          str`It was ${describeFormat(format)}, which usb-moded cannot read. It is saved as plain UTF-8.`,
        ),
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
        hint: msg('usb-moded takes only UTF-8 values.'),
        set: (savesAsUtf8) => this.edit(text, { savesAsUtf8 }),
      },
    });
  }

  private attempt(action: () => Promise<void>): void {
    this.problem = '';
    action().catch((error: unknown) => (this.problem = errorMessage(error)));
  }

  private edit(text: string, encoded?: Encoded): void {
    editDraft(this.page.context.drafts, this.path, { text, ...encoded }, deviceConfig(this.page));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-usb-file': UsbFilePage;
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
