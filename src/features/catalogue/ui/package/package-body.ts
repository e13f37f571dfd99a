import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { groupByVersion, parseChangelog } from '../../../../core/rpm/changelog.ts';
import { formatAge, formatBytes } from '../../../../core/text/format.ts';
import { plural } from '../../../../platform/plural.ts';
import { button } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import type { AttachedPage } from '../../../../ui/silica/header.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { aiLabels } from '../../ai-labels.ts';
import { categoryTitles } from '../../labels.ts';
import { links } from '../../links.ts';
import { changelogProblem } from '../../notices.ts';
import type { PackageSummary } from '../../store/records.ts';
import { CatalogueView } from '../catalogue-view.ts';
import { changelogSections } from '../changelog-sections.ts';
import { Disclosures } from '../disclosures.ts';
import { displayVersion, packageIcon } from '../package-row.ts';
import '../picture-offer.ts';
import './description.ts';
import { detailsSection, linksSection } from './fact-sections.ts';
import type { ShownPackage } from './package-loader.ts';
import { relationSections } from './relation-sections.ts';
import '../styles/package.css';

/** The rest of the changelog has a page of its own. */
const VERSIONS_SHOWN = 3;

export function packageHeader(
  { title, summary }: PackageSummary,
  attached?: AttachedPage,
): TemplateResult {
  return html`<silica-header
    heading=${title}
    .detail=${summary === title ? '' : summary}
    .attached=${attached}
  ></silica-header>`;
}

/** All that a package says of itself, whether it is in a repository or only previewed. */
@customElement('catalogue-package-body')
export class PackageBody extends SilicaElement {
  @property({ attribute: false }) shown!: ShownPackage;
  /** These go under the icon, after the changelog, and after the details. */
  @property({ attribute: false }) actions: TemplateResult | undefined;
  @property({ attribute: false }) install: TemplateResult | undefined;
  @property({ attribute: false }) downloads: TemplateResult | undefined;
  @property({ attribute: false }) showsAllVersions = false;
  /** A preview stores nothing. */
  @property({ attribute: false }) isPreview = false;
  @state() private brokenImages: readonly string[] = [];
  private readonly view = new CatalogueView(this);
  private readonly disclosures = new Disclosures(this);

  protected override render(): TemplateResult {
    const { shown } = this;
    const { details } = shown;
    const offer = this.renderOffer(shown);
    return html`
      ${this.renderHero(shown)}
      <div class="columns">
        <div>
          ${this.renderGallery(shown)} ${offer}
          <catalogue-description
            .info=${details.info}
            .mayOffer=${!offer}
            .isPreview=${this.isPreview}
          ></catalogue-description>
          ${this.renderChangelog(shown)} ${this.install}
          ${relationSections(details, this.disclosures)}
        </div>
        <div>${linksSection(details.info)} ${detailsSection(shown)} ${this.downloads}</div>
      </div>
    `;
  }

  private renderHero({ summary, details: { info } }: ShownPackage): TemplateResult {
    const installer = this.watch(this.view.services.installer);
    const installed = installer?.installedState(summary.name);
    const facts = [
      displayVersion(summary.evr),
      ...(summary.downloadSize > 0 ? [formatBytes(summary.downloadSize)] : []),
      ...(summary.updated > 0 ? [formatAge(summary.updated, this.view.services.now())] : []),
    ];
    return html`<div class="hero inset">
      ${packageIcon(summary, this.view.assetUrl)}
      <div class="hero-text">
        <p class="hero-maker">${summary.developer ?? info.packagedBy ?? summary.name}</p>
        <p><small>${facts.join(' · ')}</small></p>
        <div class="chips">
          ${installed ? html`<span class="chip" data-badge="installed">${msg(str`${installed.version} on ${installer?.deviceName}`)}</span>` : nothing}
          ${summary.pages.map((id) => html`<a class="chip" href=${links.category(id)}>${categoryTitles()[id]}</a>`)}
          ${info.type === 'console-application' ? html`<span class="chip">${msg('Command line')}</span>` : nothing}
          ${info.aiRating ? html`<span class="chip">${aiLabels()[info.aiRating].label}</span>` : nothing}
        </div>
      </div>
      ${this.actions}
    </div>`;
  }

  private renderGallery({ summary, details }: ShownPackage): TemplateResult | typeof nothing {
    const { screenshots } = details.info;
    const pictures = screenshots.flatMap((reference, at) => {
      const url = this.view.assetUrl(reference);
      if (!url || this.brokenImages.includes(url)) return [];
      return html`<li>
        <a href=${links.screenshot(summary.name, at + 1)}>
          <img
            alt=${msg(str`Screenshot ${at + 1}`)}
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
    if (this.view.withheld(screenshots).length > 0 || screenshots.length === 0) return nothing;
    return html`<p class="hint inset">${msg('Its screenshots could not be loaded.')}</p>`;
  }

  /** Someone who has declined is not asked again for the sake of an icon. */
  private renderOffer({ details: { info } }: ShownPackage): TemplateResult | undefined {
    const { outsideContent } = this.view.services;
    const missing = [
      ['screenshots', this.view.withheld(info.screenshots)],
      ['description', this.view.withheld([info.descriptionMarkdown])],
      ['icons', outsideContent.value === null ? this.view.withheld([info.icon]) : []],
    ] as const;
    const kind = missing.find(([, urls]) => urls.length > 0)?.[0];
    const urls = missing.flatMap(([, each]) => each);
    return (
      kind && html`<catalogue-picture-offer .kind=${kind} .urls=${urls}></catalogue-picture-offer>`
    );
  }

  private renderChangelog(shown: ShownPackage): TemplateResult | typeof nothing {
    const versions = groupByVersion(parseChangelog(shown.details.changelog));
    const problem = changelogProblem(shown.changelogState);
    if (versions.length === 0 && !problem) return nothing;
    const latest = this.showsAllVersions ? versions : versions.slice(0, VERSIONS_SHOWN);
    const showAll = button(
      plural(versions.length, msg('other {All # versions}')),
      { href: links.changelog(shown.summary.name) },
      { variant: 'link' },
    );
    return section(
      msg('Changelog'),
      html`${problem ? notice('info', problem) : nothing} ${changelogSections(latest, 3)}
      ${versions.length > latest.length ? html`<div class="inset">${showAll}</div>` : nothing}`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-package-body': PackageBody;
  }
}
