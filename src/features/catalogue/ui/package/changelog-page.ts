import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { groupByVersion, parseChangelog } from '../../../../core/rpm/changelog.ts';
import { button, emptyState, notice } from '../../../../ui/silica/widgets.ts';
import { changelogProblem } from '../../notices.ts';
import { changelogSections } from '../changelog-sections.ts';
import { PackageElement, type ShownPackage } from './package-element.ts';

/** The whole changelog, attached to the right of a package's page. */
@customElement('catalogue-changelog')
export class ChangelogPage extends PackageElement {
  protected override renderPackage({ catalogue, summary, details }: ShownPackage): TemplateResult {
    const sections = groupByVersion(parseChangelog(details.changelog));
    const problem = catalogue.header.changelogProblem;
    const shortfall = changelogProblem(catalogue.header);
    return html`
      <silica-header heading="Changelog" .detail=${summary.title}></silica-header>
      ${shortfall && sections.length > 0 ? notice('info', shortfall) : nothing}
      ${
        sections.length > 0
          ? changelogSections(sections, 2)
          : emptyState(
              problem ? 'Changelogs are unavailable' : 'No changelog',
              problem?.message ?? 'This package was built without one. Go back to see the rest.',
              problem
                ? button('Try again', () => this.context.browser.open(true), 'refresh')
                : undefined,
            )
      }
    `;
  }
}
