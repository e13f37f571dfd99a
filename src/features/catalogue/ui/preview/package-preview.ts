import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { RawChangelogEntry } from '../../../../core/rpm/changelog.ts';
import type { RpmPackage } from '../../../../core/rpm/package.ts';
import { iconButton } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { links } from '../../links.ts';
import { unbuiltRecords } from '../../unbuilt.ts';
import { CatalogueView } from '../catalogue-view.ts';
import { packageHeader } from '../package/package-body.ts';
import '../styles/preview.css';

/** The page of `name`, which is one of `packages`. They are in no repository, and are not stored. */
@customElement('catalogue-preview')
export class PackagePreview extends SilicaElement {
  @property({ attribute: false }) name = '';
  @property({ attribute: false }) packages: readonly RpmPackage[] = [];
  @property({ attribute: false }) changelog: readonly RawChangelogEntry[] = [];
  /** Called for a link to another of the packages. */
  @property({ attribute: false }) onOpen: ((name: string) => void) | undefined;
  @state() private enlarged: string | undefined;
  @state() private showsAllVersions = false;
  private readonly view = new CatalogueView(this);

  constructor() {
    super();
    this.addEventListener('click', (event) => this.followInPlace(event));
  }

  protected override render(): TemplateResult | typeof nothing {
    const records = unbuiltRecords(this.packages, this.changelog);
    const record = records.find(({ summary }) => summary.name === this.name);
    if (!record) return nothing;
    const { screenshots } = record.details.info;
    const url = screenshots.map(this.view.assetUrl).find((each) => each === this.enlarged);
    return html`${packageHeader(record.summary)}
      <catalogue-package-body
        .shown=${{ ...record, changelogState: { changelogProblem: null } }}
        .actions=${url ? this.renderViewer(url) : undefined}
        .showsAllVersions=${this.showsAllVersions}
        .isPreview=${true}
      ></catalogue-package-body>`;
  }

  private renderViewer(url: string): TemplateResult {
    return html`<div class="viewer">
      <img alt=${msg('The chosen screenshot')} referrerpolicy="no-referrer" src=${url} />
      ${iconButton('close', msg('Close the screenshot'), () => (this.enlarged = undefined))}
    </div>`;
  }

  /** The catalogue has no pages for these packages, so what a link to one would show is shown here. */
  private followInPlace(event: MouseEvent): void {
    const link = (event.target as Element).closest('a[href^="#/package/"]');
    if (!link) return;
    event.preventDefault();
    const href = link.getAttribute('href');
    const sibling = this.packages.find(({ name }) => links.package(name) === href);
    if (sibling) this.onOpen?.(sibling.name);
    else if (href === links.changelog(this.name)) this.showsAllVersions = true;
    else this.enlarged = link.querySelector('img')?.getAttribute('src') ?? undefined;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-preview': PackagePreview;
  }
}
