import { html, nothing, type TemplateResult } from 'lit';
import { commandBlock, notice } from '../../silica/widgets.ts';
import type { Explanation } from '../usb-devices.ts';

type Copy = (text: string) => unknown;

/** What the user can do about a failure, each with its commands. */
export function cureHints(cures: Explanation['cures'], copy: Copy): TemplateResult[] {
  return cures.map(
    ({ text, commands }) =>
      html`<p class="hint">${text}</p>
        ${commands ? commandBlock(commands, 'Copy the commands', copy) : nothing}`,
  );
}

export function explained(
  tone: 'info' | 'error',
  { cause, cures }: Explanation,
  copy: Copy,
): TemplateResult {
  return html`${notice(tone, cause)}
    <div class="inset">${cureHints(cures, copy)}</div>`;
}
