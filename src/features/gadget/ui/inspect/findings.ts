import { html, nothing, type TemplateResult } from 'lit';
import { icon, type IconName } from '../../../../ui/silica/icons.ts';
import type { Severity } from '../../../../core/diagnostics/diagnostic.ts';
import { counted } from '../../../../core/text/format.ts';
import type { Decoded, FoundFunction } from '../../../../core/usb/decode/index.ts';
import {
  functionName,
  interfaceList,
  reportName,
} from '../../../../core/usb/decode/output/text.ts';
import { shownPassage } from '../../shown-text.ts';
import { SEVERITIES } from '../parts.ts';

/** Twice what one configuration of Linux's can have. */
const SHOWN_FUNCTIONS = 64;

/** The diagnostics, the gadget functions and the HID reports. The first two lead to their bytes. */
export function findings(
  { diagnostics, functions, reports }: Decoded,
  onPick: (offset: number) => void,
): TemplateResult {
  const row = (
    glyph: IconName,
    offset: number,
    words: TemplateResult,
    severity?: Severity,
  ): TemplateResult =>
    html`<li>
      <button
        type="button"
        class="decoded-finding"
        data-severity=${severity ?? nothing}
        @click=${() => onPick(offset)}
      >
        ${icon(glyph)}<span>${words}</span>
      </button>
    </li>`;
  const list = (label: string, items: readonly TemplateResult[]): unknown =>
    items.length > 0
      ? html`<ul class="decoded-findings" aria-label=${label}>
          ${items}
        </ul>`
      : nothing;
  const hasSeveral = new Set(functions.map(({ configuration }) => configuration)).size > 1;
  const where = (found: FoundFunction): string =>
    `${interfaceList(found)}${hasSeveral && found.configuration ? ` of configuration ${found.configuration}` : ''}`;
  const hidden = functions.length - SHOWN_FUNCTIONS;

  return html`
    ${list(
      'Faults',
      diagnostics.map(({ severity, offset, message }) =>
        row(
          SEVERITIES[severity].glyph,
          offset,
          html`<b>${SEVERITIES[severity].name} at offset ${offset}</b>
            <small>${shownPassage(message)}</small>`,
          severity,
        ),
      ),
    )}
    ${list(
      'Gadget functions',
      functions
        .slice(0, SHOWN_FUNCTIONS)
        .map((found) =>
          row(
            'layers',
            found.nodes[0]?.offset ?? 0,
            html`<b>${functionName(found)}</b> on ${where(found)}
              <small>${shownPassage(found.reason)}</small>`,
          ),
        ),
    )}
    ${hidden > 0 ? html`<p class="hint">${counted(hidden, 'more function')}, which the exported text has.</p>` : nothing}
    ${
      reports.length > 0
        ? html`<ul class="chips inspect-reports" aria-label="Reports">
            ${reports.map((report) => html`<li><span class="chip">${reportName(report)}: ${counted(report.length, 'byte')}</span></li>`)}
          </ul>`
        : nothing
    }
  `;
}
