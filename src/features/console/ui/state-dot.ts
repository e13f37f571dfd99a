import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import type { ConnectionState } from '../connection.ts';

type Phase = ConnectionState['phase'];

export function phaseName(phase: Phase): string {
  return {
    connecting: msg('Connecting'),
    open: msg('Connected'),
    waiting: msg('Waiting'),
    closing: msg('Closing'),
    closed: msg('Disconnected'),
  }[phase];
}

/** Give it a `label` unless the text beside it says the same. */
export function stateDot(phase: Phase, label?: string): TemplateResult {
  return html`<span
    class="state-dot"
    data-phase=${phase}
    role=${label ? 'img' : nothing}
    aria-label=${label ?? nothing}
  ></span>`;
}
