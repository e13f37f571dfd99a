import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { RawChangelogEntry } from '../../../../core/rpm/changelog.ts';
import type { RpmPackage } from '../../../../core/rpm/package.ts';
import '../../../../ui/silica/header.ts';
import { iconButton } from '../../../../ui/silica/widgets.ts';
import { links } from '../../links.ts';
import { SAMPLE } from '../../source.ts';
import { unbuiltRecords } from '../../unbuilt.ts';
import type { ShownPackage } from '../package/package-element.ts';
import { PackagePage, type RepositoryParts } from '../package/package-page.ts';

const NO_CATALOGUE: ShownPackage['catalogue'] = {
  header: { source: SAMPLE, changelogProblem: null },
};

/** The page of `name`, which is one of `packages`. They are in no repository, and are not stored. */
@customElement('catalogue-preview')
export class PackagePreview extends PackagePage {
  @property({ attribute: false }) packages: readonly RpmPackage[] = [];
  @property({ attribute: false }) changelog: readonly RawChangelogEntry[] = [];
  /** Called for a link to another of the packages. */
  @property({ attribute: false }) onOpen: ((name: string) => void) | undefined;
  @state() private enlarged: string | undefined;

  constructor() {
    super();
    this.addEventListener('click', (event) => this.followInPlace(event));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.context = { ...this.context, markdown: this.context.markdown.withoutStore() };
  }

  protected override render(): TemplateResult | typeof nothing {
    const records = unbuiltRecords(this.packages, this.changelog);
    const shown = records.find(({ summary }) => summary.name === this.name);
    return shown ? this.renderPackage({ catalogue: NO_CATALOGUE, ...shown }) : nothing;
  }

  protected override repositoryParts({ details }: ShownPackage): RepositoryParts {
    const url = details.info.screenshots.map(this.assetUrl).find((each) => each === this.enlarged);
    const viewer = html`<div class="viewer">
      <img alt="The chosen screenshot" referrerpolicy="no-referrer" src=${url ?? nothing} />
      ${iconButton('close', 'Close the screenshot', () => (this.enlarged = undefined))}
    </div>`;
    return url ? { actions: viewer } : {};
  }

  /** The catalogue has no pages for these packages, so what a link to one would show is shown here. */
  private followInPlace(event: MouseEvent): void {
    const link = (event.target as Element).closest('a[href^="#/package/"]');
    if (!link) return;
    event.preventDefault();
    const href = link.getAttribute('href');
    const sibling = this.packages.find(({ name }) => links.package(name) === href);
    if (sibling) this.onOpen?.(sibling.name);
    else if (href === links.changelog(this.name)) this.versionsOnPage = Infinity;
    else this.enlarged = link.querySelector('img')?.getAttribute('src') ?? undefined;
  }
}
