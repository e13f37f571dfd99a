import { html, nothing, type TemplateResult } from 'lit';
import { redact } from '../../../core/text/redact.ts';
import type { Expansion } from '../../../core/sailfish/ssu/variables.ts';
import { visibleText } from '../../../core/text/exact-text.ts';

export function expansionText({ text, unknown }: Expansion): string {
  if (text === undefined) return 'Its variables hold one another, and never end.';
  return redact(text) + (unknown.length > 0 ? ` (no value for ${unknown.join(', ')})` : '');
}

/** An address as it is stored, beside what it comes to. */
export function addressPair(template: string | undefined, expanded: string): TemplateResult {
  return html`<dl class="address-pair">
    ${
      template && template !== expanded
        ? html`<div>
            <dt>Template</dt>
            <dd>${address(redact(template))}</dd>
          </div>`
        : nothing
    }
    ${
      expanded
        ? html`<div>
            <dt>Address</dt>
            <dd>${address(expanded)}</dd>
          </div>`
        : nothing
    }
  </dl>`;
}

function address(text: string): TemplateResult {
  // prettier-ignore
  return html`<code>${visibleText(text).split(/(?<=\/)(?!\/)/).map((part) => html`<span>${part}</span>`)}</code>`;
}
