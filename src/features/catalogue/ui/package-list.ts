import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import '../../../ui/silica/long-list.ts';
import { button, notice } from '../../../ui/silica/widgets.ts';
import { counted } from '../../../core/text/format.ts';
import type { Selection } from '../selections.ts';
import type { PackageSummary } from '../store/records.ts';
import { CatalogueElement } from './context.ts';
import { packageRow, type RowOptions } from './package-row.ts';

/** Packages as rows, under a note of how many the apps-only switch hides. */
@customElement('catalogue-list')
export class PackageList extends CatalogueElement {
  @property({ attribute: false }) selection: Selection = { shown: [], hidden: 0 };
  /** What the hidden ones are called: one, and several. */
  @property({ attribute: false }) noun: readonly [string, string] = ['package', 'packages'];
  @property({ attribute: false }) note:
    ((summary: PackageSummary) => RowOptions['note']) | undefined;

  protected override render(): TemplateResult {
    const { shown, hidden } = this.selection;
    const stack = this.watch(this.context.navigation.stack);
    const openHash = stack.filter((hash) => /^#\/package\/[^/]+$/.test(hash)).pop();
    const installer = this.watch(this.context.installer);
    const row = (summary: PackageSummary): TemplateResult =>
      packageRow(summary, this.assetUrl, {
        openHash,
        note: this.note?.(summary),
        standing: installer?.standingOf(summary.name),
      });
    return html`
      ${
        hidden > 0
          ? notice(
              'info',
              `“Apps only” hides ${counted(hidden, ...this.noun)}.`,
              button('Show all', () => this.context.appsOnly.set(false)),
            )
          : nothing
      }
      <silica-long-list .items=${shown} .row=${row}></silica-long-list>
    `;
  }
}
