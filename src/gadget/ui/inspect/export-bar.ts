import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { saveFile } from '../../../platform/files.ts';
import { selectField } from '../../../silica/fields.ts';
import { button } from '../../../silica/widgets.ts';
import type { Decoded } from '../../../usb/decode/index.ts';
import { type ExportId, EXPORTS, inspectLink } from '../../inspect/exports.ts';
import { GadgetElement } from '../element.ts';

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
    const save = (extension: string, content: BlobPart): void =>
      saveFile(`${name}.${extension}`, new Blob([content]));
    return html`
      <div class="buttons export-bar">
        ${selectField({ label: 'Export as', options: OPTIONS, chosen: form, onChoose: (chosen) => (this.form = chosen) })}
        ${button('Copy', () => frame.copy(written()), 'copy')}
        ${button('Save', () => save(EXPORTS[form].extension, written()), 'download')}
        ${button('Save binary', () => save('bin', decoded.bytes.slice()), 'download')}
        ${this.previews ? nothing : button('Copy link', () => frame.copy(host.appUrl + inspectLink(decoded)), 'link')}
      </div>
      ${this.previews ? html`<pre class="export-preview" tabindex="0" role="group" aria-label="What is exported">${written()}</pre>` : nothing}
    `;
  }
}
