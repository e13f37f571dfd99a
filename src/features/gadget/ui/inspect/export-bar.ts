import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { saveFile, saveText } from '../../../../platform/files.ts';
import { selectField } from '../../../../ui/forms/fields.ts';
import { button } from '../../../../ui/silica/widgets.ts';
import type { Decoded } from '../../../../core/usb/decode/index.ts';
import { type ExportId, EXPORTS, inspectLink } from '../../inspect/exports.ts';
import { GadgetElement } from '../element.ts';
import { listing } from '../parts.ts';

const OPTIONS = Object.entries(EXPORTS).map(([id, { label }]) => [id as ExportId, label] as const);

/** Copies or saves bytes in a form of the user's choice. */
@customElement('gadget-export')
export class ExportBar extends GadgetElement {
  @property({ attribute: false }) decoded!: Decoded;
  /** The files' name, less their extension. */
  @property() name = '';
  /** Shows what would be copied. */
  @property({ type: Boolean }) previews = false;
  /** Takes the place of these bytes' own text. */
  @property({ attribute: false }) wholeText: (() => string) | undefined;
  @state() private form: ExportId = 'hex';

  protected override render(): TemplateResult {
    const { decoded, name, form } = this;
    const { frame, host } = this.feature;
    const written = (): string =>
      (form === 'text' ? this.wholeText?.() : undefined) ?? EXPORTS[form].write(decoded, name);
    return html`
      <div class="buttons export-bar">
        ${selectField({ label: 'Export as', options: OPTIONS, chosen: form, onChoose: (chosen) => (this.form = chosen) })}
        ${button('Copy', () => frame.copy(written()), 'copy')}
        ${button('Download', () => saveText(`${name}.${EXPORTS[form].extension}`, written()), 'download')}
        ${button('Download binary', () => saveFile(`${name}.bin`, new Blob([decoded.bytes.slice()])), 'download')}
        ${this.previews ? nothing : button('Copy link', () => frame.copy(host.appUrl + inspectLink(decoded)), 'link')}
      </div>
      ${this.previews ? listing('What is exported', written()) : nothing}
    `;
  }
}
