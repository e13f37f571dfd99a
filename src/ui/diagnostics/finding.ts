import { html, nothing, type TemplateResult } from 'lit';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts';
import { icon } from '../silica/icons.ts';

/** An item of a list of class `findings`. `action` fixes it. */
export function findingItem(
  severity: Diagnostic['severity'],
  text: TemplateResult | string,
  action: TemplateResult | undefined,
): TemplateResult {
  return html`<li class="notice" data-tone=${severity}>
    ${icon(severity === 'note' ? 'info' : 'alert')}
    <p>${text}</p>
    ${action ? html`<div class="notice-actions">${action}</div>` : nothing}
  </li>`;
}
