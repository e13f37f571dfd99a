import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { PackageInfo } from '../../../../core/chum/package-info.ts';
import { proseBlocks } from '../../../../core/chum/prose.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { CatalogueView } from '../catalogue-view.ts';
import { linkedText } from '../linked-text.ts';
import '../picture-offer.ts';
import '../styles/text.css';

/** A package's Markdown description where it has one that loads, else its prose. */
@customElement('catalogue-description')
export class Description extends SilicaElement {
  @property({ attribute: false }) info!: PackageInfo;
  /** False where the page already offers to load what is on other sites. */
  @property({ attribute: false }) mayOffer = true;
  /** A preview's document is not stored. */
  @property({ attribute: false }) isPreview = false;
  @state() private markdown: DocumentFragment | undefined;
  @state() private problem = '';
  private readonly view = new CatalogueView(this);
  private url: string | undefined;
  private checkedAt: unknown;
  private shownHtml = '';
  private showsOutside = false;
  private withheldImages: readonly string[] = [];

  protected override update(changed: PropertyValues): void {
    // Every refresh of the catalogue reads the document again, as its text may change by itself.
    const checkedAt = this.watch(this.view.services.syncer.checkedAt);
    const url = this.view.assetUrl(this.info.descriptionMarkdown);
    const showsOutside = this.watch(this.view.services.outsideContent) === true;
    const isNew = url !== this.url || showsOutside !== this.showsOutside;
    if (isNew) [this.markdown, this.shownHtml, this.problem] = [undefined, '', ''];
    this.url = url;
    this.showsOutside = showsOutside;
    if (url && (isNew || checkedAt !== this.checkedAt)) void this.load(url);
    this.checkedAt = checkedAt;
    super.update(changed);
  }

  protected override render(): TemplateResult {
    if (this.markdown) {
      const urls = this.mayOffer ? this.withheldImages : [];
      return html`<div class="markdown">${this.markdown}</div>
        ${urls.length > 0 ? html`<catalogue-picture-offer kind="pictures" .urls=${urls}></catalogue-picture-offer>` : nothing}`;
    }
    return html`<div class="prose">
      ${proseBlocks(this.info.description).map((block) =>
        block.kind === 'paragraph'
          ? html`<p>${linkedText(block.text)}</p>`
          : html`<ul class="bullets">
              ${block.items.map((item) => html`<li>${linkedText(item)}</li>`)}
            </ul>`,
      )}
      ${this.problem ? html`<p class="hint">${this.problem}</p>` : nothing}
    </div>`;
  }

  private async load(url: string): Promise<void> {
    const shared = this.view.services.markdown;
    const markdown = this.isPreview ? shared.withoutStore() : shared;
    try {
      await this.show(url, await markdown.saved(url));
      if (url === this.url) await this.show(url, await markdown.fetch(url));
    } catch (error) {
      if (url === this.url) this.problem = errorMessage(error);
    }
  }

  private async show(url: string, unsafeHtml: string | undefined): Promise<void> {
    if (!unsafeHtml) return;
    const { sanitise } = await import('./sanitise.ts');
    if (url !== this.url || unsafeHtml === this.shownHtml) return;
    this.shownHtml = unsafeHtml;
    const withheld: string[] = [];
    this.markdown = sanitise(unsafeHtml, url, (image) => {
      withheld.push(...this.view.withheld([image]));
      return this.view.assetUrl(image) !== undefined;
    });
    this.withheldImages = withheld;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-description': Description;
  }
}
