import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { button, toggle } from '../../../../ui/silica/widgets.ts';
import type { Decoded } from '../../../../core/usb/decode/index.ts';
import { type Row, rowsOf, type Selection, selectionAt } from '../../inspect/rows.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { findings } from './findings.ts';
import './hex-view.ts';
import { pager } from './pager.ts';
import { treeRow, type TreeView } from './tree-rows.ts';

const PAGE_ROWS = 300;
/** With more descriptors than this, the outline is what one wants to see first. */
const MOST_OPEN_AT_FIRST = 3;

/** The tree of descriptors and their bytes, each pointing into the other. */
@customElement('gadget-decoded')
export class DecodedView extends SilicaElement {
  @property({ attribute: false }) decoded!: Decoded;
  @state() private selection: Selection | undefined;
  @state() private opened: ReadonlySet<Row> = new Set();
  @state() private explains = true;
  @state() private page = 0;
  protected readonly focusKeeper = new FocusKeeper(this);
  private rows: readonly Row[] = [];

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('decoded')) return;
    const [before, rows] = [this.rows, rowsOf(this.decoded)];
    // While a value is being edited, the descriptor that shows it stays open.
    const isSameShape =
      before.length === rows.length &&
      before.every(({ node }, at) => node.type === rows[at]?.node.type);
    const wasOpen = before.map((row) => this.opened.has(row));
    this.opened = new Set(
      rows.filter((_, at) => (isSameShape ? wasOpen[at] : rows.length <= MOST_OPEN_AT_FIRST)),
    );
    this.rows = rows;
    this.selection = undefined;
    this.page = 0;
  }

  protected override render(): TemplateResult {
    const { decoded, selection, explains, rows, page } = this;
    const view: TreeView = {
      decoded,
      selection,
      explains,
      isOpen: (row) => this.opened.has(row),
      onToggle: (row) => this.toggleRow(row),
      onPick: (offset) => (this.selection = selectionAt(rows, offset)),
    };
    const isAllOpen = this.opened.size === rows.length;
    return html`
      ${findings(decoded, this.reveal)}
      <div class="decoded-tools">
        ${toggle('Explain every field', { value: explains, set: (value) => (this.explains = value) })}
        ${button(isAllOpen ? 'Close all' : 'Open all', () => (this.opened = new Set(isAllOpen ? [] : rows)))}
      </div>
      <div class="decoded-panes">
        <div class="decoded-tree" @focusin=${uncover}>
          <ul aria-label="Descriptors">
            ${rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).map((row) => treeRow(row, view))}
          </ul>
          ${pager({ things: 'descriptors', count: rows.length, size: PAGE_ROWS, page, onTurn: (next) => (this.page = next) })}
        </div>
        <gadget-hex-view
          .decoded=${decoded}
          .rows=${rows}
          .selection=${selection}
          .onPick=${this.reveal}
        ></gadget-hex-view>
      </div>
    `;
  }

  private toggleRow(row: Row): void {
    const opened = new Set(this.opened);
    if (!opened.delete(row)) opened.add(row);
    this.opened = opened;
    this.selection = { row: this.rows.indexOf(row), node: row.node };
  }

  /** A fault can be at the very end, where bytes are missing. The last byte stands for that. */
  private readonly reveal = (offset: number): void => {
    const selection = selectionAt(this.rows, Math.min(offset, this.decoded.bytes.length - 1));
    const row = selection && this.rows[selection.row];
    if (!selection || !row) return;
    this.selection = selection;
    this.opened = new Set(this.opened).add(row);
    this.page = Math.floor(selection.row / PAGE_ROWS);
    void this.updateComplete.then(() =>
      this.querySelector('.field[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
    );
  };
}

/** The browser takes a row that lies under the bytes to be in sight, and would not scroll to it. */
function uncover({ target }: Event): void {
  const row = target as HTMLElement;
  if (row.matches(':focus-visible')) row.scrollIntoView({ block: 'nearest' });
}
