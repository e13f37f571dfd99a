import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts';
import { findingItem } from '../diagnostics/finding.ts';
import './text-editor.css';
import { button } from '../silica/widgets.ts';

/** A short file's text, with line numbers. */
export function textEditor(
  label: string,
  text: string,
  onInput: (text: string) => void,
): TemplateResult {
  const count = text.split('\n').length;
  return html`<div class="editor">
    <pre aria-hidden="true">${Array.from({ length: count }, (_, at) => at + 1).join('\n')}</pre>
    <textarea
      aria-label=${label}
      autocapitalize="off"
      spellcheck="false"
      wrap="off"
      rows=${count + 1}
      .value=${live(text)}
      @input=${({ target }: Event) => onInput((target as HTMLTextAreaElement).value)}
    ></textarea>
  </div>`;
}

export function diagnosticList(
  diagnostics: readonly Diagnostic[],
  onFix?: (diagnostic: Diagnostic) => void,
): TemplateResult {
  return html`<ul class="findings">
    ${diagnostics.map((diagnostic) => {
      const { severity, line, message, fix } = diagnostic;
      const text = html`<strong>Line ${line}, ${severity}:</strong> ${message}`;
      return findingItem(
        severity,
        text,
        fix && onFix && button(fix.label, () => onFix(diagnostic)),
      );
    })}
  </ul>`;
}
