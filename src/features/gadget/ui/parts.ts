// Pieces that several of the workbench's pages draw.
import { html, type TemplateResult } from 'lit';
import { button } from '../../../ui/forms/button.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import './styles.css';

export function addButton(label: string, onClick: () => unknown): TemplateResult {
  return html`<div class="adding">${button(label, onClick, { glyph: 'plus' })}</div>`;
}

/** Shows a file's text, with control characters and direction marks made visible. */
export function listing(label: string, text: string): TemplateResult {
  // prettier-ignore
  return html`<pre class="listing" tabindex="0" role="group" aria-label=${label}>${visibleText(text, '\n\t')}</pre>`;
}
