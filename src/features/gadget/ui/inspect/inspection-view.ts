import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { choiceField, selectField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { counted } from '../../../../core/text/format.ts';
import type { Decoded } from '../../../../core/usb/decode/index.ts';
import { type Kind, KIND_NAMES, KINDS } from '../../../../core/usb/decode/kinds.ts';
import { fileNameFor } from '../../inspect/exports.ts';
import {
  decodePart,
  type Inspection,
  inspectionText,
  type Part,
} from '../../inspect/inspection.ts';
import './decoded-view.ts';
import './export-bar.ts';

const KIND_OPTIONS = KINDS.map((kind) => [kind, KIND_NAMES[kind]] as const);

/** What was read from a device, a file or a paste, one part at a time. */
@customElement('gadget-inspection')
class InspectionView extends SilicaElement {
  @property({ attribute: false }) inspection!: Inspection;
  /** The kind that the user, or a link, has chosen in place of the detected one. */
  @property({ attribute: false }) kind: Kind | undefined;
  @property({ attribute: false }) onKind!: (kind: Kind) => void;
  @state() private shown!: Part;
  private decoded!: Decoded;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('inspection')) this.shown = this.inspection.parts[0];
    if (changed.has('shown') || changed.has('kind')) {
      this.decoded = decodePart(this.inspection, this.shown, this.shown.kind ?? this.kind);
    }
  }

  protected override render(): TemplateResult {
    const { inspection, decoded, shown: part } = this;
    const { parts, origin, gaps } = inspection;
    const count = decoded.diagnostics.length;
    const options = parts.map((each) => [each, each.title] as const);
    return section(
      'Descriptors',
      html`
        ${gaps.length > 0 ? notice('info', html`Not read: ${gaps.map((gap) => html`<span class="notice-line">${gap}</span> `)}`) : nothing}
        <div class="inset">
          ${parts.length > 1 ? choiceField({ label: 'Part', layout: 'bare', options, value: part, onChange: (chosen) => (this.shown = chosen) }) : nothing}
          <div class="inspect-status">
            <p role="status">
              ${counted(part.bytes.length, 'byte')} from ${origin}, with
              ${count ? counted(count, 'fault') : 'no fault'}.
            </p>
            ${part.kind ? nothing : selectField({ label: 'Read as', layout: 'inline', options: KIND_OPTIONS, value: decoded.kind, onChange: this.onKind })}
          </div>
          <gadget-decoded .decoded=${decoded}></gadget-decoded>
          <gadget-export
            .decoded=${decoded}
            name=${fileNameFor(part.title)}
            .wholeText=${part.kind && (() => inspectionText(inspection))}
          ></gadget-export>
        </div>
      `,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-inspection': InspectionView;
  }
}
