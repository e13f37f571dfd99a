import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../../ui/silica/icons.ts';
import { inlineStyle } from '../../../../ui/silica/inline-style.ts';
import { counted } from '../../../../core/text/format.ts';
import { spacedHex } from '../../../../core/text/hex.ts';
import type { Decoded } from '../../../../core/usb/decode/index.ts';
import { valueText } from '../../../../core/usb/decode/output/text.ts';
import type { ByteDiagnostic, Field } from '../../../../core/usb/decode/tree.ts';
import { covers, type Row, type Selection } from '../../inspect/rows.ts';
import { shownName, shownPassage } from '../../shown-text.ts';

/** A field's row shows only its first bytes. The hex view has them all. */
const SHOWN_BYTES = 16;
/** More than a descriptor with a length byte can have. */
const SHOWN_FIELDS = 256;
const DEEPEST_INDENT = 6;

export interface TreeView {
  readonly decoded: Decoded;
  readonly selection: Selection | undefined;
  readonly explains: boolean;
  readonly isOpen: (row: Row) => boolean;
  readonly onToggle: (row: Row) => void;
  readonly onPick: (offset: number) => void;
}

export function treeRow(row: Row, view: TreeView): TemplateResult {
  const { node, depth, found } = row;
  const diagnostics = view.decoded.diagnostics.filter(({ offset }) => covers(node, offset));
  const isOpen = view.isOpen(row);
  const words = html`<span class="node-words">
    <span class="node-title">${node.title}</span>
    <span class="node-summary">${shownName(node.summary)}</span>
  </span>`;
  const indent = inlineStyle(`--depth: ${Math.min(depth, DEEPEST_INDENT)}`);
  if (node.fields.length === 0) {
    return html`<li class="node" ${indent}>
      <p class="node-head node-group">${words}</p>
    </li>`;
  }
  const hidden = node.fields.length - SHOWN_FIELDS;
  return html`<li class="node" ${indent} data-type=${node.type}>
    <button
      type="button"
      class="node-head"
      aria-expanded=${isOpen}
      aria-current=${view.selection?.node === node}
      @click=${() => view.onToggle(row)}
    >
      ${icon('forward')}${words}
      ${found?.types.length ? html`<span class="chip" title=${shownPassage(found.reason)}>${found.types[0]}${found.types.length > 1 ? '?' : ''}</span>` : nothing}
      ${diagnostics.some(({ severity }) => severity !== 'note') ? html`<span class="node-alert" role="img" aria-label="Has a fault">${icon('alert')}</span>` : nothing}
    </button>
    ${
      isOpen
        ? html`<ul class="node-fields">
            ${node.fields.slice(0, SHOWN_FIELDS).map((field) => fieldRow(field, diagnostics, view))}
            ${hidden > 0 ? html`<li class="hint">${counted(hidden, 'more field')}, which the exported text has.</li>` : nothing}
          </ul>`
        : nothing
    }
  </li>`;
}

function fieldRow(
  field: Field,
  diagnostics: readonly ByteDiagnostic[],
  view: TreeView,
): TemplateResult {
  const { name, offset, length, meaning, help } = field;
  const text = valueText(field);
  const isPicked = view.selection?.field === field;
  const bytes = view.decoded.bytes.subarray(offset, offset + Math.min(length, SHOWN_BYTES));
  return html`<li>
    <button
      type="button"
      class="field"
      aria-current=${isPicked}
      @click=${() => view.onPick(offset)}
    >
      <code class="field-offset">${offset}</code>
      <code class="field-bytes">${spacedHex(bytes)}${length > SHOWN_BYTES ? ' …' : ''}</code>
      <span class="field-words">
        <span class="field-name">${name}</span>
        <span class="field-value"
          >${text ? html`<code>${shownPassage(text)}</code>` : nothing}
          <span>${shownPassage(meaning.join(', '))}</span></span
        >
      </span>
      ${view.explains || isPicked ? html`<small class="field-help">${help}</small>` : nothing}
      ${diagnostics
        .filter((each) => covers(field, each.offset))
        .map(
          ({ severity, message }) =>
            html`<small class="field-diagnostic" data-severity=${severity}
              >${shownPassage(message)}</small
            >`,
        )}
    </button>
  </li>`;
}
