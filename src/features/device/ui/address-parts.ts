import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import type { Expansion } from '../../../core/sailfish/ssu/variables.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { redact } from '../../../core/text/redact.ts';

export function expansionText({ text, unknown }: Expansion): string {
  if (text === undefined) return msg('Its variables hold one another, and never end.');
  return unknown.length > 0
    ? msg(str`${redact(text)} (no value for ${unknown.join(', ')})`)
    : redact(text);
}

/** An address as it is stored, beside its expansion. */
export function addressPair(template: string | undefined, expanded: string): TemplateResult {
  return html`<dl class="address-pair">
    ${
      template && template !== expanded
        ? html`<div>
            <dt>${msg('Template')}</dt>
            <dd>${address(redact(template))}</dd>
          </div>`
        : nothing
    }
    ${
      expanded
        ? html`<div>
            <dt>${msg('Address')}</dt>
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
