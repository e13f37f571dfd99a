import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { AI_RATINGS } from '../../../../core/chum/ai-rating.ts';
import { categoryTitle } from '../../../../core/chum/category-pages.ts';
import {
  type ChangelogSection,
  groupByVersion,
  parseChangelog,
} from '../../../../core/rpm/changelog.ts';
import type { AttachedPage } from '../../../../ui/silica/header.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { button, notice, outsideLink, section } from '../../../../ui/silica/widgets.ts';
import { formatAge, formatBytes } from '../../../../core/text/format.ts';
import { links } from '../../links.ts';
import { changelogProblem } from '../../notices.ts';
import type { PackageFile, PackageSummary } from '../../store/records.ts';
import { changelogSections } from '../changelog-sections.ts';
import { displayVersion, packageIcon } from '../package-row.ts';
import '../picture-offer.ts';
import './description.ts';
import { detailsSection, downloadsSection, linksSection } from './fact-sections.ts';
import { installSection } from './install-section.ts';
import { PackageElement, type ShownPackage } from './package-element.ts';
import { relationSections } from './relation-sections.ts';
import { shareSection } from './share-section.ts';

/** The parts of the page that only a package in a repository has. */
export interface RepositoryParts {
  readonly menu?: TemplateResult;
  readonly attached?: AttachedPage | undefined;
  readonly actions?: TemplateResult;
  readonly install?: TemplateResult;
  readonly downloads?: TemplateResult;
}

@customElement('catalogue-package')
export class PackagePage extends PackageElement {
  @state() private brokenImages: readonly string[] = [];
  @state() protected versionsOnPage = 3;

  protected override renderPackage(shown: ShownPackage): TemplateResult {
    const { summary, details } = shown;
    const versions = groupByVersion(parseChangelog(details.changelog));
    const { menu, attached, actions, install, downloads } = this.repositoryParts(shown, versions);
    const offer = this.renderOffer(shown);
    return html`
      ${menu}
      <silica-header
        heading=${summary.title}
        .detail=${summary.summary === summary.title ? '' : summary.summary}
        .attached=${attached}
      ></silica-header>
      ${this.renderHero(shown, actions)}
      <div class="columns">
        <div>
          ${this.renderGallery(shown)} ${offer}
          <catalogue-description .info=${details.info} .mayOffer=${!offer}></catalogue-description>
          ${this.renderChangelog(shown, versions)} ${install} ${relationSections(details)}
        </div>
        <div>${linksSection(details.info)} ${detailsSection(shown)} ${downloads}</div>
      </div>
    `;
  }

  protected repositoryParts(
    shown: ShownPackage,
    versions: readonly ChangelogSection[],
  ): RepositoryParts {
    const { catalogue, summary, details } = shown;
    const { addresses, copy } = this.context;
    const { source } = catalogue.header;
    const { name } = summary;
    const shareUrl = addresses.share(source, links.package(name));
    const urlOf = (file: PackageFile): string | undefined => addresses.download(source, file);
    const download = addresses.download(source, details.rpm);
    const menu = [
      { label: 'Copy link', action: () => void copy(shareUrl) },
      {
        label: this.isFavourite(name) ? 'Remove from favourites' : 'Add to favourites',
        action: () => this.toggleFavourite(name),
        isDestructive: this.isFavourite(name),
      },
    ];
    return {
      menu: html`<silica-pulley .items=${menu}></silica-pulley>`,
      attached:
        versions.length > 0 ? { href: links.changelog(name), label: 'Whole changelog' } : undefined,
      actions: html`<div class="buttons">
        ${this.renderInstall(summary)}
        ${download ? outsideLink(download, html`${icon('download')}RPM`, 'button') : nothing}
        <button
          class="button favourite"
          aria-pressed=${this.isFavourite(name)}
          aria-keyshortcuts="f"
          @click=${() => this.toggleFavourite(name)}
        >
          ${icon('star')}Favourite
        </button>
      </div>`,
      install: installSection(name, source, copy, !!this.watch(this.context.installer)),
      downloads: html`${downloadsSection(shown, urlOf)}
        <catalogue-availability .name=${name}></catalogue-availability>
        ${guard([shareUrl], () => shareSection(shareUrl, copy))}`,
    };
  }

  private renderHero(
    { summary, details: { info } }: ShownPackage,
    actions: unknown,
  ): TemplateResult {
    const installer = this.watch(this.context.installer);
    const standing = installer?.standingOf(summary.name);
    const facts = [
      displayVersion(summary.evr),
      ...(summary.downloadSize > 0 ? [formatBytes(summary.downloadSize)] : []),
      ...(summary.updated > 0 ? [formatAge(summary.updated, this.context.now())] : []),
    ];
    return html`<div class="hero inset">
      ${packageIcon(summary, this.assetUrl)}
      <div class="hero-text">
        <p class="hero-maker">${summary.developer ?? info.packagedBy ?? summary.name}</p>
        <p><small>${facts.join(' · ')}</small></p>
        <div class="chips">
          ${standing ? html`<span class="chip" data-badge="Installed">${standing.version} on ${installer?.deviceName}</span>` : nothing}
          ${summary.pages.map((id) => html`<a class="chip" href=${links.category(id)}>${categoryTitle(id)}</a>`)}
          ${info.type === 'console-application' ? html`<span class="chip">Command line</span>` : nothing}
          ${info.aiRating ? html`<span class="chip">${AI_RATINGS[info.aiRating].label}</span>` : nothing}
        </div>
      </div>
      ${actions}
    </div>`;
  }

  private renderInstall(summary: PackageSummary): TemplateResult {
    const installer = this.watch(this.context.installer);
    if (!installer) return button('Install', this.showInstall, 'package');
    const standing = installer.standingOf(summary.name);
    const install = button(
      standing ? 'Update' : 'Install',
      () => installer.install(summary),
      'package',
    );
    return html`${!standing || standing.hasUpdate ? install : nothing}
    ${standing ? button('Remove', () => installer.remove(summary), 'trash') : nothing}`;
  }

  private renderGallery({ summary, details }: ShownPackage): TemplateResult | typeof nothing {
    const { screenshots } = details.info;
    const pictures = screenshots.flatMap((reference, at) => {
      const url = this.assetUrl(reference);
      if (!url || this.brokenImages.includes(url)) return [];
      return html`<li>
        <a href=${links.screenshot(summary.name, at + 1)}>
          <img
            alt=${`Screenshot ${at + 1}`}
            loading="lazy"
            referrerpolicy="no-referrer"
            src=${url}
            @error=${() => (this.brokenImages = [...this.brokenImages, url])}
          />
        </a>
      </li>`;
    });
    if (pictures.length > 0)
      return html`<ul class="gallery scrolls-sideways">
        ${pictures}
      </ul>`;
    if (this.withheld(screenshots).length > 0 || screenshots.length === 0) return nothing;
    return html`<p class="hint inset">Its screenshots could not be loaded.</p>`;
  }

  /** Someone who has declined is not asked again for the sake of an icon. */
  private renderOffer({ details: { info } }: ShownPackage): TemplateResult | undefined {
    const { context } = this;
    const missing = [
      ['screenshots', this.withheld(info.screenshots)],
      ['description', this.withheld([info.descriptionMarkdown])],
      ['icons', context.outsideContent.value === null ? this.withheld([info.icon]) : []],
    ] as const;
    const kind = missing.find(([, urls]) => urls.length > 0)?.[0];
    const urls = missing.flatMap(([, each]) => each);
    return (
      kind && html`<catalogue-picture-offer .kind=${kind} .urls=${urls}></catalogue-picture-offer>`
    );
  }

  private renderChangelog(
    { catalogue, summary }: ShownPackage,
    versions: readonly ChangelogSection[],
  ): TemplateResult | typeof nothing {
    const problem = changelogProblem(catalogue.header);
    if (versions.length === 0 && !problem) return nothing;
    return section(
      'Changelog',
      html`${problem ? notice('info', problem) : nothing}
      ${changelogSections(versions.slice(0, this.versionsOnPage), 3)}
      ${
        versions.length > this.versionsOnPage
          ? html`<p class="inset">
              <a href=${links.changelog(summary.name)}>All ${versions.length} versions</a>
            </p>`
          : nothing
      }`,
    );
  }

  private isFavourite(name: string): boolean {
    return this.watch(this.context.favourites.names).includes(name);
  }

  private toggleFavourite(name: string): void {
    const { favourites } = this.context;
    if (favourites.names.value.includes(name)) favourites.remove([name]);
    else favourites.add([name]);
  }

  private readonly showInstall = (): void => {
    const install = this.querySelector('.install');
    install?.scrollIntoView({ block: 'center' });
    install?.querySelector('button')?.focus({ preventScroll: true });
  };
}
