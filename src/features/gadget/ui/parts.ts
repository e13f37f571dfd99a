// Pieces that several of the workbench's pages draw.
import { html, nothing, type TemplateResult } from 'lit';
import { button } from '../../../ui/forms/button.ts';
import { icon, type IconName } from '../../../ui/silica/icons.ts';
import { commandBlock, notice } from '../../../ui/silica/widgets.ts';
import type { Severity } from '../../../core/diagnostics/diagnostic.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { shownPassage } from '../shown-text.ts';
import type { Explanation } from '../usb-devices.ts';
import './styles.css';

type Copy = (text: string) => unknown;

export const SEVERITIES: Readonly<Record<Severity, { name: string; glyph: IconName }>> = {
  error: { name: 'Error', glyph: 'alert' },
  warning: { name: 'Warning', glyph: 'alert' },
  note: { name: 'Note', glyph: 'info' },
};

interface Action {
  readonly glyph?: IconName;
  readonly isPrimary?: boolean;
  readonly isDisabled?: boolean;
}

/** Silica's button, with a rank and a state. One that replaces another keeps its focus. */
export function action(
  label: string,
  onClick: () => unknown,
  { glyph, isPrimary, isDisabled = false }: Action = {},
): TemplateResult {
  return html`<button
    type="button"
    class=${isPrimary ? 'button primary' : 'button'}
    ?disabled=${isDisabled}
    @click=${onClick}
  >
    ${glyph ? icon(glyph) : nothing}${label}
  </button>`;
}

export function addButton(label: string, onClick: () => unknown): TemplateResult {
  return html`<div class="adding">${button(label, onClick, { glyph: 'plus' })}</div>`;
}

/** Shows a file's text, with control characters and direction marks made visible. */
export function listing(label: string, text: string): TemplateResult {
  // prettier-ignore
  return html`<pre class="listing" tabindex="0" role="group" aria-label=${label}>${visibleText(text, '\n\t')}</pre>`;
}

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
