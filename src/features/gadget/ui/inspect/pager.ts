import { html, nothing, type TemplateResult } from 'lit';
import { formatCount } from '../../../../core/text/format.ts';

export interface Paging {
  /** What is counted, in the plural. */
  readonly things: string;
  readonly count: number;
  readonly size: number;
  readonly page: number;
  readonly onTurn: (page: number) => void;
}

/** Nothing where all fit on one page, as a real device's do. */
export function pager({
  things,
  count,
  size,
  page,
  onTurn,
}: Paging): TemplateResult | typeof nothing {
  if (count <= size) return nothing;
  const last = Math.min(count, (page + 1) * size);
  const turn = (label: string, by: number, isPossible: boolean): TemplateResult =>
    html`<button
      type="button"
      class="button"
      aria-label="${label} ${things}"
      ?disabled=${!isPossible}
      @click=${() => onTurn(page + by)}
    >
      ${label}
    </button>`;
  return html`<div class="inspect-pager">
    ${turn('Earlier', -1, page > 0)}
    <small>${formatCount(page * size + 1)}–${formatCount(last)} of ${formatCount(count)}</small>
    ${turn('Later', 1, last < count)}
  </div>`;
}
