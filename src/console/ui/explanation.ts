import { html, nothing, type TemplateResult } from 'lit';
import { commandBlock, notice } from '../../silica/widgets.ts';
import type { Cure, Explanation } from '../failures.ts';

type Copy = (text: string) => unknown;

export function cureList(cures: readonly Cure[], copy: Copy): TemplateResult | typeof nothing {
  if (cures.length === 0) return nothing;
  return html`<ul class="cures">
    ${cures.map(
      ({ text, commands }) =>
        html`<li>
          <p>${text}</p>
          ${commands ? commandBlock(commands, 'Copy the commands', copy) : nothing}
        </li>`,
    )}
  </ul>`;
}

/** A notice with a cause, and the cures under it. */
export function explanationNotice(
  tone: 'info' | 'error',
  { cause, cures }: Explanation,
  copy: Copy,
  actions: unknown = nothing,
): TemplateResult {
  return notice(tone, cause, actions, cureList(cures, copy));
}
