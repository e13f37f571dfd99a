import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import * as v from 'valibot';
import { diagnosticList } from '../../../../ui/diagnostics/diagnostic-list.ts';
import { button } from '../../../../ui/forms/button.ts';
import { switchField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import type { Decoded } from '../../../../core/usb/decode/index.ts';
import { type Row, rowsOf, type Selection, selectionAt } from '../../inspect/rows.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { functionList, reportList } from './functions.ts';
import './hex-view.ts';
import { pager } from './pager.ts';
import { treeRow, type TreeView } from './tree-rows.ts';

const PAGE_ROWS = 300;
/** With more descriptors than this, all start closed, so that the outline shows first. */
const MOST_OPEN_AT_FIRST = 3;

/** The tree of descriptors and their bytes, each pointing into the other. */
@customElement('gadget-decoded')
class DecodedView extends SilicaElement {
  @property({ attribute: false }) decoded!: Decoded;
  @state() private selection: Selection | undefined;
  @state() private opened: ReadonlySet<Row> = new Set();
  @state() private page = 0;
  private readonly explains = new ViewState(this, 'explains-fields', v.boolean(), true);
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
    const { decoded, selection, rows, page } = this;
    const explains = this.explains.value;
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
      ${diagnosticList(decoded.diagnostics, { onShow: ({ offset }) => this.reveal(offset), hidesSummary: true })}
      ${functionList(decoded, this.reveal)} ${reportList(decoded)}
      <div class="decoded-tools">
        ${switchField({ label: 'Explain every field', value: explains, onChange: (isOn) => this.explains.set(isOn) })}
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

  /** Selects the field at `offset`. An error about missing bytes lies past the end, and gets the last. */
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

/** Scrolls a focused row out from under the sticky hex view, which the browser would not do. */
function uncover({ target }: Event): void {
  const row = target as HTMLElement;
  if (row.matches(':focus-visible')) row.scrollIntoView({ block: 'nearest' });
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-decoded': DecodedView;
  }
}
