import { html, nothing, type TemplateResult } from 'lit';
import type { ConnectionState } from '../connection.ts';

/** Give it a `label` unless the text beside it says the same. */
export function stateDot(phase: ConnectionState['phase'], label?: string): TemplateResult {
  return html`<span
    class="state-dot"
    data-phase=${phase}
    role=${label ? 'img' : nothing}
    aria-label=${label ?? nothing}
  ></span>`;
}
