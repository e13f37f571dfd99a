import { html, nothing, type TemplateResult } from 'lit';
import { button } from '../../../../ui/forms/button.ts';
import { formatCount } from '../../../../core/text/format.ts';

interface Paging {
  /** What is counted, in the plural. */
  readonly things: string;
  readonly count: number;
  readonly size: number;
  readonly page: number;
  readonly onTurn: (page: number) => void;
}

/** Draws nothing if everything fits on one page, as a real device's descriptors do. */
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
    button(label, () => onTurn(page + by), { name: `${label} ${things}`, isDisabled: !isPossible });
  return html`<div class="inspect-pager">
    ${turn('Earlier', -1, page > 0)}
    <small>${formatCount(page * size + 1)}–${formatCount(last)} of ${formatCount(count)}</small>
    ${turn('Later', 1, last < count)}
  </div>`;
}
