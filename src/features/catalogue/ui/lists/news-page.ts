import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import {
  type ChangelogSection,
  groupByVersion,
  parseChangelog,
  sectionsAfter,
} from '../../../../core/rpm/changelog.ts';
import { parseEvr } from '../../../../core/rpm/version.ts';
import { formatAge } from '../../../../core/text/format.ts';
import { plural } from '../../../../platform/plural.ts';
import { button } from '../../../../ui/forms/button.ts';
import { isOnShownPage, SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import '../../../../ui/silica/header.ts';
import { longList } from '../../../../ui/silica/long-list.ts';
import '../../../../ui/silica/pulley.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import { emptyState, section } from '../../../../ui/silica/widgets.ts';
import { type Changes, newsCount, type VersionChange } from '../../changes.ts';
import type { LoadedCatalogue } from '../../loaded-catalogue.ts';
import type { News } from '../../news.ts';
import type { PackageSummary, VersionRow } from '../../store/records.ts';
import { CatalogueView } from '../catalogue-view.ts';
import { changelogSections } from '../changelog-sections.ts';
import { Disclosures } from '../disclosures.ts';
import '../package-list.ts';
import { displayVersion, packageRow } from '../package-row.ts';
import '../status.ts';

/** Updates differ in height, so they come a batch at a time instead of in a long list. */
const UPDATES_PER_BATCH = 20;

/** What is new, updated, removed and merely rebuilt since the last visit. */
@customElement('catalogue-news')
export class NewsPage extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly view = new CatalogueView(this);
  private readonly disclosures = new Disclosures(this);
  private readonly updatesShown = new ViewState(this, 'updates', v.number(), UPDATES_PER_BATCH);
  private readonly changelogs = new Task(this, {
    args: () => [this.news.changes.updated, this.updatesShown.value] as const,
    task: ([updated, count]) => changelogsOf(this.view.catalogue, updated.slice(0, count)),
  });
  private noted: News | undefined;

  private get news(): News {
    return this.watch(this.view.services.news.current);
  }

  protected override render(): TemplateResult {
    const { catalogue, services, refresh } = this.view;
    const { since, changes } = this.news;
    const isEmpty = newsCount(changes) + changes.removed.length + changes.rebuilt.length === 0;
    const markRead = (): void =>
      this.frame.remorse.start(msg('Marking all as seen'), () => void services.news.markRead());
    const feed = catalogue && services.addresses.feed(catalogue.header.source);
    const menu = [
      ...(isEmpty
        ? []
        : [{ label: msg('Mark all as seen'), action: markRead, isDestructive: true }]),
      { label: msg('Refresh'), key: 'r', action: refresh },
    ];
    const age = formatAge(since, services.now());
    return html`
      <silica-pulley .items=${menu}></silica-pulley>
      <silica-header
        heading=${msg('What’s new')}
        .detail=${since > 0 ? msg(str`Since your last visit, ${age}`) : ''}
      ></silica-header>
      <catalogue-status></catalogue-status>
      ${
        isEmpty && catalogue
          ? emptyState(
              msg('Nothing new'),
              msg('New, updated and removed packages will gather here as the repository changes.'),
              button(msg('Refresh'), refresh, { glyph: 'refresh' }),
            )
          : this.renderChanges(changes)
      }
      ${feed ? html`<p class="hint inset">${button(msg('Follow app updates as an Atom feed'), { href: feed, isExternal: true }, { variant: 'link' })}</p>` : nothing}
    `;
  }

  protected override updated(): void {
    const { news } = this.view.services;
    if (news.current.value === this.noted || !isOnShownPage(this)) return;
    this.noted = news.current.value;
    void news.noteShown();
  }

  private renderChanges({ added, updated, removed, rebuilt }: Changes): TemplateResult {
    const removedRow = ([name, title, evr]: VersionRow): TemplateResult =>
      html`<div class="plain-row">
        <span class="fades">${title} <small class="fades">${name}</small></span>
        <small>${displayVersion(evr)}</small>
      </div>`;
    const removedList = longList(removed, removedRow);
    return html`
      ${added.length > 0 ? section(msg('New'), packageList(added)) : nothing}
      ${updated.length > 0 ? section(msg('Updated'), this.renderUpdates(updated)) : nothing}
      ${removed.length > 0 ? section(msg('Removed'), removedList) : nothing}
      ${rebuilt.length > 0 ? this.renderRebuilt(rebuilt) : nothing}
    `;
  }

  private renderUpdates(updated: readonly VersionChange[]): TemplateResult {
    const batch = updated.slice(0, this.updatesShown.value);
    const showMore = (): void => this.updatesShown.set(batch.length + UPDATES_PER_BATCH);
    const rest = updated.length - batch.length;
    return html`
      <ul>
        ${batch.map((change) => {
          const sections = this.changelogs.value?.get(change) ?? [];
          return html`<li class="update">
            ${packageRow(change.summary, this.view.assetUrl, { note: versionStep(change) })}
            ${sections.length > 0 ? changelogSections(sections, 3) : nothing}
          </li>`;
        })}
      </ul>
      ${rest > 0 ? html`<div class="buttons inset">${button(plural(rest, msg('other {Show more (# left)}')), showMore)}</div>` : nothing}
    `;
  }

  private renderRebuilt(rebuilt: readonly VersionChange[]): TemplateResult {
    const releases = new Map(
      rebuilt.map(({ summary, oldEvr }) => [
        summary,
        `${parseEvr(oldEvr).release} → ${parseEvr(summary.evr).release}`,
      ]),
    );
    return html`<div class="rebuilt">
      ${this.disclosures.render(
        'rebuilt',
        plural(rebuilt.length, msg('one {# package only rebuilt} other {# packages only rebuilt}')),
        packageList([...releases.keys()], (summary) => releases.get(summary)),
      )}
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-news': NewsPage;
  }
}

function packageList(
  shown: readonly PackageSummary[],
  note?: (summary: PackageSummary) => string | undefined,
): TemplateResult {
  return html`<catalogue-list .selection=${{ shown, hidden: 0 }} .note=${note}></catalogue-list>`;
}

/** What each update's changelog has gained since the version that the user last saw. */
async function changelogsOf(
  catalogue: LoadedCatalogue | undefined,
  changes: readonly VersionChange[],
): Promise<Map<VersionChange, ChangelogSection[]>> {
  const gained = new Map<VersionChange, ChangelogSection[]>();
  for (const change of changes) {
    const details = await catalogue?.details(change.summary.name);
    const seen = { version: parseEvr(change.oldEvr).version, builtAt: change.oldBuiltAt };
    gained.set(
      change,
      sectionsAfter(groupByVersion(parseChangelog(details?.changelog ?? [])), seen),
    );
  }
  return gained;
}

function versionStep({ oldEvr, summary, isDowngrade }: VersionChange): string {
  // Builds between two tags differ only in what the short version leaves out.
  const isShortEnough = displayVersion(oldEvr) !== displayVersion(summary.evr);
  const show = isShortEnough ? displayVersion : (evr: string): string => evr;
  const step = `${show(oldEvr)} → ${show(summary.evr)}`;
  return isDowngrade ? msg(str`${step} (older)`) : step;
}
