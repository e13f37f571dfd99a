import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { commandBlock, notice } from '../../../ui/silica/widgets.ts';
import type { SuggestedFix, Explanation } from '../failures.ts';

type Copy = (text: string) => unknown;

export function fixList(
  fixes: readonly SuggestedFix[],
  copy: Copy,
): TemplateResult | typeof nothing {
  if (fixes.length === 0) return nothing;
  return html`<ul class="fixes">
    ${fixes.map(
      ({ text, commands }) =>
        html`<li>
          <p>${text}</p>
          ${commands ? commandBlock(commands, msg('Copy the commands'), copy) : nothing}
        </li>`,
    )}
  </ul>`;
}

/** A notice with a cause, and the fixes under it. */
export function explanationNotice(
  tone: 'info' | 'error',
  { cause, fixes }: Explanation,
  copy: Copy,
  actions: unknown = nothing,
): TemplateResult {
  return notice(tone, cause, actions, fixList(fixes, copy));
}
