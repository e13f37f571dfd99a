import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import * as v from 'valibot';
import { saveFile, saveText } from '../../../../platform/files.ts';
import { button } from '../../../../ui/forms/button.ts';
import { selectField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import type { Decoded } from '../../../../core/usb/decode/index.ts';
import { gadgetContext } from '../../context.ts';
import { type ExportId, EXPORTS, inspectLink } from '../../inspect/exports.ts';
import type { GadgetServices } from '../../services.ts';
import { listing } from '../parts.ts';

const FORMATS = Object.keys(EXPORTS) as ExportId[];
const OPTIONS = FORMATS.map((id) => [id, EXPORTS[id].label] as const);

/** Copies or saves bytes in a format of the user's choice. */
@customElement('gadget-export')
class ExportBar extends SilicaElement {
  @property({ attribute: false }) decoded!: Decoded;
  /** The name of a saved file, without its extension. */
  @property() name = '';
  /** Shows what would be copied. */
  @property({ type: Boolean }) previews = false;
  /** The Text format exports this in place of only these bytes, as for all parts of a device. */
  @property({ attribute: false }) wholeText: (() => string) | undefined;
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  private readonly format = new ViewState(this, 'export-format', v.picklist(FORMATS), 'hex');

  protected override render(): TemplateResult {
    const { decoded, name } = this;
    const format = this.format.value;
    const { frame, host } = this.services;
    const written = (): string =>
      (format === 'text' ? this.wholeText?.() : undefined) ?? EXPORTS[format].write(decoded, name);
    return html`
      <div class="buttons export-bar">
        ${selectField({ label: 'Export as', options: OPTIONS, layout: 'inline', value: format, onChange: (chosen) => this.format.set(chosen) })}
        ${button('Copy', () => frame.copy(written()), { glyph: 'copy' })}
        ${button('Download', () => saveText(`${name}.${EXPORTS[format].extension}`, written()), { glyph: 'download' })}
        ${button('Download binary', () => saveFile(`${name}.bin`, new Blob([decoded.bytes.slice()])), { glyph: 'download' })}
        ${this.previews ? nothing : button('Copy link', () => frame.copy(host.appUrl + inspectLink(decoded)), { glyph: 'link' })}
      </div>
      ${this.previews ? listing('What is exported', written()) : nothing}
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-export': ExportBar;
  }
}
