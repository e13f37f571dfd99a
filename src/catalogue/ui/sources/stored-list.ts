import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { icon } from '../../../silica/icons.ts';
import { Loader } from '../../../silica/loader.ts';
import { iconButton, section } from '../../../silica/widgets.ts';
import { counted, formatAge } from '../../../text/format.ts';
import { storedCatalogues } from '../../availability.ts';
import { sourceLabel } from '../../source.ts';
import type { CatalogueHeader } from '../../store/records.ts';
import { CatalogueElement } from '../context.ts';
import { openSource } from './open-source.ts';

/** The catalogues in this browser, to switch to or to remove. */
@customElement('catalogue-stored')
export class StoredList extends CatalogueElement {
  @state() private removals = 0;
  private readonly loader = new Loader<CatalogueHeader[]>(this);

  protected override render(): TemplateResult | typeof nothing {
    const { store } = this.context;
    const headers = this.loader.load([this.catalogue, this.removals], () =>
      storedCatalogues(store),
    );
    if (!headers?.length) return nothing;
    return section(
      'Saved for offline use',
      html`<ul>
        ${headers.map((header) => this.renderRow(header))}
      </ul>`,
    );
  }

  private renderRow({ id, source, packageCount, storedAt }: CatalogueHeader): TemplateResult {
    const { browser, remorse, now } = this.context;
    const { title, detail } = sourceLabel(source);
    const name = `${title}: ${detail}`;
    const isShown = id === this.catalogue?.header.id;
    const open = (): void => openSource(this.context, source);
    const remove = (): void => {
      remorse.start(`Removing ${name}`, () => void browser.forget(id).then(() => this.removals++));
    };
    return html`<li class="stored-row">
      <button type="button" class="link-row" aria-current=${isShown} @click=${open}>
        ${icon(isShown ? 'check' : 'package')}
        <span>
          ${name}
          <small class="fades"
            >${counted(packageCount, 'package')}, saved ${formatAge(storedAt, now())}</small
          >
        </span>
      </button>
      ${iconButton('close', `Remove ${name}`, remove)}
    </li>`;
  }
}
