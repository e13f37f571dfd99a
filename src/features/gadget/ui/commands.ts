// Commands for the user to copy, and the explanations of failures that come with them.
import { html, nothing, type TemplateResult } from 'lit';
import { commandBlock, notice } from '../../../ui/silica/widgets.ts';
import { shownPassage } from '../shown-text.ts';
import type { Explanation } from '../usb-devices.ts';
import './styles.css';

type Copy = (text: string) => unknown;

export function rootCommands(
  commands: readonly string[],
  label: string,
  copy: Copy,
): TemplateResult {
  return html`<div class="as-root">${commandBlock(commands, label, copy)}</div>`;
}

/** What the user can do about a failure, each with its commands. */
export function fixHints(fixes: Explanation['fixes'], copy: Copy): TemplateResult[] {
  return fixes.map(
    ({ text, commands }) =>
      html`<p class="hint">${text}</p>
        ${commands ? commandBlock(commands, 'Copy the commands', copy) : nothing}`,
  );
}

export function explained(
  tone: 'info' | 'error',
  { cause, fixes }: Explanation,
  copy: Copy,
): TemplateResult {
  return html`${notice(tone, shownPassage(cause))}
    <div class="inset">${fixHints(fixes, copy)}</div>`;
}
