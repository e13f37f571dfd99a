import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { icon } from '../../../../ui/silica/icons.ts';
import { Loader } from '../../../../ui/silica/loader.ts';
import { iconButton, section } from '../../../../ui/silica/widgets.ts';
import { counted, formatAge } from '../../../../core/text/format.ts';
import { storedCatalogues } from '../../availability.ts';
import { type Source, sourceId, sourceLabel } from '../../source.ts';
import type { CatalogueHeader } from '../../store/records.ts';
import { CatalogueElement } from '../context.ts';
import { openSource } from './open-source.ts';

/** The catalogues in this browser and the added repositories, to switch to or to remove. */
@customElement('catalogue-stored')
export class StoredList extends CatalogueElement {
  @state() private removals = 0;
  private readonly loader = new Loader<CatalogueHeader[]>(this);

  protected override render(): TemplateResult | typeof nothing {
    const { store, repositories } = this.context;
    const urls = this.watch(repositories);
    const headers = this.loader.load([this.catalogue, this.removals, urls], () =>
      storedCatalogues(store),
    );
    if (!headers) return nothing;
    const unsaved = urls
      .map((url): Source => ({ kind: 'url', url }))
      .filter((source) => !headers.some(({ id }) => id === sourceId(source)));
    const saved = headers.map(({ source, packageCount, storedAt }) => {
      const age = formatAge(storedAt, this.context.now());
      return this.renderRow(source, `${counted(packageCount, 'package')}, saved ${age}`);
    });
    const list = (heading: string, rows: TemplateResult[]): TemplateResult | typeof nothing =>
      rows.length > 0
        ? section(
            heading,
            html`<ul>
              ${rows}
            </ul>`,
          )
        : nothing;
    return html`${list('Saved for offline use', saved)}
    ${list(
      'Not downloaded yet',
      unsaved.map((source) => this.renderRow(source, 'Open it to download it')),
    )}`;
  }

  private renderRow(source: Source, hint: string): TemplateResult {
    const { browser, remorse } = this.context;
    const { title, detail } = sourceLabel(source);
    const name = `${title}: ${detail}`;
    const isShown = sourceId(source) === this.catalogue?.header.id;
    const open = (): void => openSource(this.context, source);
    const remove = (): void => {
      remorse.start(
        `Removing ${name}`,
        () => void browser.forget(source).then(() => this.removals++),
      );
    };
    return html`<li class="stored-row">
      <button type="button" class="link-row" aria-current=${isShown} @click=${open}>
        ${icon(isShown ? 'check' : 'package')}
        <span>
          ${name}
          <small class="fades">${hint}</small>
        </span>
      </button>
      ${iconButton('close', `Remove ${name}`, remove)}
    </li>`;
  }
}
