import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { plural } from '../../../platform/plural.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { longList } from '../../../ui/silica/long-list.ts';
import { notice } from '../../../ui/silica/widgets.ts';
import type { Selection } from '../selections.ts';
import type { PackageSummary } from '../store/records.ts';
import { CatalogueView } from './catalogue-view.ts';
import { packageRow, type RowOptions } from './package-row.ts';

/** Packages as rows, under a note of how many the apps-only switch hides. */
@customElement('catalogue-list')
export class PackageList extends SilicaElement {
  @property({ attribute: false }) selection: Selection = { shown: [], hidden: 0 };
  @property({ attribute: false }) isSearch = false;
  @property({ attribute: false }) note:
    ((summary: PackageSummary) => RowOptions['note']) | undefined;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly view = new CatalogueView(this);

  protected override render(): TemplateResult {
    const { shown, hidden } = this.selection;
    const stack = this.watch(this.frame.navigation.stack);
    const openHash = stack.filter((hash) => /^#\/package\/[^/]+$/.test(hash)).pop();
    const installer = this.watch(this.view.services.installer);
    const row = (summary: PackageSummary): TemplateResult =>
      packageRow(summary, this.view.assetUrl, {
        openHash,
        note: this.note?.(summary),
        installed: installer?.installedState(summary.name),
      });
    return html`
      ${
        hidden > 0
          ? notice(
              'info',
              plural(
                hidden,
                this.isSearch
                  ? msg('one {“Apps only” hides # match.} other {“Apps only” hides # matches.}')
                  : msg('one {“Apps only” hides # package.} other {“Apps only” hides # packages.}'),
              ),
              button(msg('Show all'), () => this.view.services.appsOnly.set(false)),
            )
          : nothing
      }
      ${longList(shown, row)}
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-list': PackageList;
  }
}
