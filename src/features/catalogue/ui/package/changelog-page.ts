import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { groupByVersion, parseChangelog } from '../../../../core/rpm/changelog.ts';
import { button } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { emptyState, notice } from '../../../../ui/silica/widgets.ts';
import { changelogProblem, type ChangelogState } from '../../notices.ts';
import { CatalogueView } from '../catalogue-view.ts';
import { changelogSections } from '../changelog-sections.ts';
import { PackageLoader } from './package-loader.ts';

/** The whole changelog, attached to the right of a package's page. */
@customElement('catalogue-changelog')
export class ChangelogPage extends SilicaElement {
  @property({ attribute: false }) name = '';
  private readonly view = new CatalogueView(this);
  private readonly loader = new PackageLoader(this, this.view);

  protected override render(): TemplateResult | typeof nothing {
    return this.loader.render(({ changelogState, summary, details }) => {
      const sections = groupByVersion(parseChangelog(details.changelog));
      const problem = changelogProblem(changelogState);
      return html`
        <silica-header heading=${msg('Changelog')} .detail=${summary.title}></silica-header>
        ${problem && sections.length > 0 ? notice('info', problem) : nothing}
        ${sections.length > 0 ? changelogSections(sections, 2) : this.renderEmpty(changelogState)}
      `;
    });
  }

  private renderEmpty({ changelogProblem: problem }: ChangelogState): TemplateResult {
    return problem
      ? emptyState(
          msg('Changelogs are unavailable'),
          problem.message,
          button(msg('Try again'), this.view.refresh, { glyph: 'refresh' }),
        )
      : emptyState(
          msg('No changelog'),
          msg('This package was built without one. Go back to see the rest.'),
        );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-changelog': ChangelogPage;
  }
}
