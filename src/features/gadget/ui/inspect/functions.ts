// What the decoder concludes from the descriptors: gadget functions and HID reports.
import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../../ui/silica/icons.ts';
import { counted } from '../../../../core/text/format.ts';
import type { Decoded, FoundFunction } from '../../../../core/usb/decode/index.ts';
import {
  functionName,
  interfaceList,
  reportName,
} from '../../../../core/usb/decode/output/text.ts';
import { shownPassage } from '../../shown-text.ts';

/** Twice as many as Linux allows in one configuration. */
const SHOWN_FUNCTIONS = 64;

/** Pressing a function calls `onPick` with the offset of its first interface. */
export function functionList({ functions }: Decoded, onPick: (offset: number) => void): unknown {
  if (functions.length === 0) return nothing;
  const hasSeveral = new Set(functions.map(({ configuration }) => configuration)).size > 1;
  const where = (found: FoundFunction): string =>
    `${interfaceList(found)}${hasSeveral && found.configuration ? ` of configuration ${found.configuration}` : ''}`;
  const row = (found: FoundFunction): TemplateResult =>
    html`<li>
      <button
        type="button"
        class="decoded-function"
        @click=${() => onPick(found.nodes[0]?.offset ?? 0)}
      >
        ${icon('layers')}
        <span>
          <b>${functionName(found)}</b> on ${where(found)}
          <small>${shownPassage(found.reason)}</small>
        </span>
      </button>
    </li>`;
  const hidden = functions.length - SHOWN_FUNCTIONS;
  return html`<ul class="decoded-functions" aria-label="Gadget functions">
      ${functions.slice(0, SHOWN_FUNCTIONS).map(row)}
    </ul>
    ${hidden > 0 ? html`<p class="hint">${counted(hidden, 'more function')}, which the exported text has.</p>` : nothing}`;
}

export function reportList({ reports }: Decoded): unknown {
  if (reports.length === 0) return nothing;
  return html`<ul class="chips inspect-reports" aria-label="Reports">
    ${reports.map((report) => html`<li><span class="chip">${reportName(report)}: ${counted(report.length, 'byte')}</span></li>`)}
  </ul>`;
}
