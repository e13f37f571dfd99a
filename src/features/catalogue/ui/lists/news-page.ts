import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { groupByVersion, parseChangelog, sectionsAfter } from '../../../../core/rpm/changelog.ts';
import { parseEvr } from '../../../../core/rpm/version.ts';
import { isOnShownPage } from '../../../../ui/silica/element.ts';
import { Loader } from '../../../../ui/silica/loader.ts';
import { button, emptyState, outsideLink, section } from '../../../../ui/silica/widgets.ts';
import { counted, formatAge } from '../../../../core/text/format.ts';
import { type Changes, newsCount, type VersionChange } from '../../changes.ts';
import type { News } from '../../news.ts';
import type { PackageSummary, VersionRow } from '../../store/records.ts';
import { changelogSections } from '../changelog-sections.ts';
import { CatalogueElement } from '../context.ts';
import { displayVersion, packageRow } from '../package-row.ts';

/** Updates differ in height, so they come a batch at a time instead of in a long list. */
const UPDATES_PER_BATCH = 20;

/** What is new, updated, removed and merely rebuilt since the last visit. */
@customElement('catalogue-news')
export class NewsPage extends CatalogueElement {
  @state() private updatesShown = UPDATES_PER_BATCH;
  private noted: News | undefined;
  private readonly changelogs = new Loader<Map<VersionChange, TemplateResult>>(this);

  protected override render(): TemplateResult {
    const { news, remorse, browser, addresses, now } = this.context;
    const { since, changes } = this.watch(news.current);
    const isEmpty = newsCount(changes) + changes.removed.length + changes.rebuilt.length === 0;
    const markRead = (): void => remorse.start('Marking all as seen', () => void news.markRead());
    const feed = this.catalogue && addresses.feed(this.catalogue.header.source);
    const refresh = (): void => void browser.open(true);
    const menu = [
      ...(isEmpty ? [] : [{ label: 'Mark all as seen', action: markRead, isDestructive: true }]),
      { label: 'Refresh', key: 'r', action: refresh },
    ];
    return html`
      <silica-pulley .items=${menu}></silica-pulley>
      <silica-header
        heading="What’s new"
        .detail=${since > 0 ? `Since your last visit, ${formatAge(since, now())}` : ''}
      ></silica-header>
      <catalogue-status></catalogue-status>
      ${
        isEmpty && this.catalogue
          ? emptyState(
              'Nothing new',
              'New, updated and removed packages will gather here as the repository changes.',
              button('Refresh', refresh, 'refresh'),
            )
          : this.renderChanges(changes)
      }
      ${feed ? html`<p class="hint inset">${outsideLink(feed, 'Follow app updates as an Atom feed')}</p>` : nothing}
    `;
  }

  protected override updated(): void {
    const { news } = this.context;
    if (news.current.value === this.noted || !isOnShownPage(this)) return;
    this.noted = news.current.value;
    void news.noteShown();
  }

  private renderChanges({ added, updated, removed, rebuilt }: Changes): TemplateResult {
    const releases = new Map(
      rebuilt.map(({ summary, oldEvr }) => [
        summary,
        arrow(parseEvr(oldEvr).release, parseEvr(summary.evr).release),
      ]),
    );
    const removedRow = ([name, title, evr]: VersionRow): TemplateResult =>
      html`<div class="plain-row">
        <span class="fades">${title} <small class="fades">${name}</small></span>
        <small>${displayVersion(evr)}</small>
      </div>`;
    return html`
      ${added.length > 0 ? section('New', this.renderList(added)) : nothing}
      ${updated.length > 0 ? section('Updated', this.renderUpdates(updated)) : nothing}
      ${
        removed.length > 0
          ? section(
              'Removed',
              html`<silica-long-list .items=${removed} .row=${removedRow}></silica-long-list>`,
            )
          : nothing
      }
      ${
        rebuilt.length > 0
          ? html`<details class="rebuilt">
              <summary>${counted(rebuilt.length, 'package')} only rebuilt</summary>
              ${this.renderList([...releases.keys()], (summary) => releases.get(summary))}
            </details>`
          : nothing
      }
    `;
  }

  private renderList(
    shown: readonly PackageSummary[],
    note?: (summary: PackageSummary) => string | undefined,
  ): TemplateResult {
    const selection = { shown, hidden: 0 };
    return html`<catalogue-list .selection=${selection} .note=${note}></catalogue-list>`;
  }

  private renderUpdates(updated: readonly VersionChange[]): TemplateResult {
    const batch = updated.slice(0, this.updatesShown);
    const changelogs = this.changelogs.load([updated, batch.length], () =>
      this.changelogsOf(batch),
    );
    const showMore = (): number => (this.updatesShown += UPDATES_PER_BATCH);
    const rest = updated.length - batch.length;
    return html`
      <ul>
        ${batch.map(
          (change) =>
            html`<li class="update">
              ${packageRow(change.summary, this.assetUrl, { note: versionStep(change) })}
              ${changelogs?.get(change)}
            </li>`,
        )}
      </ul>
      ${rest > 0 ? html`<div class="buttons inset">${button(`Show more (${rest} left)`, showMore)}</div>` : nothing}
    `;
  }

  private async changelogsOf(
    changes: readonly VersionChange[],
  ): Promise<Map<VersionChange, TemplateResult>> {
    const { catalogue } = this;
    const rendered = new Map<VersionChange, TemplateResult>();
    for (const change of changes) {
      const details = await catalogue?.details(change.summary.name);
      const seen = { version: parseEvr(change.oldEvr).version, builtAt: change.oldBuiltAt };
      const sections = sectionsAfter(
        groupByVersion(parseChangelog(details?.changelog ?? [])),
        seen,
      );
      if (sections.length > 0) rendered.set(change, changelogSections(sections, 3));
    }
    return rendered;
  }
}

function versionStep({ oldEvr, summary, isDowngrade }: VersionChange): string {
  // Builds between two tags differ only in what the short version leaves out.
  const shortened = displayVersion(oldEvr) !== displayVersion(summary.evr);
  const show = shortened ? displayVersion : (evr: string): string => evr;
  return arrow(show(oldEvr), show(summary.evr)) + (isDowngrade ? ' (older)' : '');
}

function arrow(from: string, to: string): string {
  return `${from} → ${to}`;
}
