import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { hexByte } from '../../../../core/text/hex.ts';
import type { Decoded } from '../../../../core/usb/decode/index.ts';
import { covers, type Row, type Selection } from '../../inspect/rows.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { pager } from './pager.ts';

/** The bytes are drawn in runs, each after its offset. The style sheet puts one or two on a row. */
const RUN_BYTES = 8;
/** Each byte is an element, so a long input is drawn a page at a time. */
const PAGE_BYTES = 2048;

/** The bytes, with the selection highlighted. A click or an arrow key picks a byte. */
@customElement('gadget-hex-view')
class HexView extends SilicaElement {
  @property({ attribute: false }) decoded!: Decoded;
  @property({ attribute: false }) rows: readonly Row[] = [];
  @property({ attribute: false }) selection: Selection | undefined;
  @property({ attribute: false }) onPick!: (offset: number) => void;
  @state() private page = 0;
  protected readonly focusKeeper = new FocusKeeper(this);

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('selection') && !changed.has('decoded')) return;
    const { node, field = node } = this.selection ?? {};
    this.page = Math.floor(
      Math.min(field?.offset ?? 0, this.decoded.bytes.length - 1) / PAGE_BYTES,
    );
  }

  protected override render(): TemplateResult {
    const { bytes, diagnostics } = this.decoded;
    const { node, field } = this.selection ?? {};
    const start = this.page * PAGE_BYTES;
    const shown = bytes.subarray(start, start + PAGE_BYTES);
    const starts = new Set(this.rows.map((row) => row.node.offset));
    const faulty = new Set(
      diagnostics.filter(({ severity }) => severity !== 'note').map(({ offset }) => offset),
    );
    const cell = (byte: number, offset: number): TemplateResult => {
      const classes = {
        starts: starts.has(offset),
        faulty: faulty.has(offset),
        within: covers(node, offset),
        picked: covers(field, offset),
      };
      return html`<span class=${classMap(classes)} data-offset=${offset}>${hexByte(byte)}</span>`;
    };
    const run = (at: number): TemplateResult =>
      html`<span class="hex-offset" ?data-midway=${at % (2 * RUN_BYTES) > 0}>${start + at}</span
        >${Array.from(shown.subarray(at, at + RUN_BYTES), (byte, column) => cell(byte, start + at + column))}`;
    return html`
      <div
        class="hex-grid"
        tabindex="0"
        role="group"
        aria-label="Bytes. The arrow keys move from field to field."
        @click=${this.pickClicked}
        @keydown=${this.pickNext}
      >
        ${Array.from({ length: Math.ceil(shown.length / RUN_BYTES) }, (_, at) => run(at * RUN_BYTES))}
      </div>
      ${pager({ things: 'bytes', count: bytes.length, size: PAGE_BYTES, page: this.page, onTurn: (page) => (this.page = page) })}
    `;
  }

  /** Scrolls the selection into view. `scrollIntoView` would move the page too. */
  protected override updated(changed: PropertyValues<this>): void {
    const grid = changed.has('selection') ? this.querySelector('.hex-grid') : null;
    const selected =
      grid?.querySelector<HTMLElement>('.picked') ?? grid?.querySelector<HTMLElement>('.within');
    if (!grid || !selected) return;
    const top = selected.offsetTop - grid.scrollTop;
    if (top < 0 || top + selected.offsetHeight > grid.clientHeight)
      grid.scrollTop = selected.offsetTop - selected.offsetHeight;
  }

  private readonly pickClicked = ({ target }: Event): void => {
    const { offset } = (target as HTMLElement).dataset;
    if (offset !== undefined) this.onPick(Number(offset));
  };

  private readonly pickNext = (event: KeyboardEvent): void => {
    const { offset = 0, length = 0 } = this.selection?.field ?? {
      offset: this.selection?.node.offset,
    };
    const rowBytes = Number(getComputedStyle(this).getPropertyValue('--row-bytes'));
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: offset - 1,
      ArrowRight: offset + length,
      ArrowUp: offset - rowBytes,
      ArrowDown: offset + Math.max(length, rowBytes),
    };
    const target = targets[event.key];
    if (target === undefined || event.altKey) return;
    event.preventDefault();
    if (target >= 0 && target < this.decoded.bytes.length) this.onPick(target);
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-hex-view': HexView;
  }
}
