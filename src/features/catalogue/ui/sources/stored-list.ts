import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { formatAge } from '../../../../core/text/format.ts';
import { plural } from '../../../../platform/plural.ts';
import { iconButton } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import { storedCatalogues } from '../../availability.ts';
import { sourceName } from '../../labels.ts';
import type { Source } from '../../source.ts';
import { CatalogueView } from '../catalogue-view.ts';
import { openSource } from './open-source.ts';

/** The catalogues in this browser and the added repositories, to switch to or to remove. */
@customElement('catalogue-stored')
export class StoredList extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly view = new CatalogueView(this);
  private readonly headers = new Task(this, {
    args: () => [this.view.catalogue, this.watch(this.view.services.repositories)],
    task: () => storedCatalogues(this.view.services.store),
  });

  protected override render(): TemplateResult | typeof nothing {
    const { store, repositories } = this.view.services;
    const urls = this.watch(repositories);
    const headers = this.headers.value;
    if (!headers) return nothing;
    const unsaved = urls
      .map((url): Source => ({ kind: 'url', url }))
      .filter((source) => !headers.some(({ id }) => id === store.idOf(source)));
    const saved = headers.map(({ source, packageCount, storedAt }) => {
      const age = formatAge(storedAt, this.view.services.now());
      return this.renderRow(
        source,
        plural(packageCount, msg('one {# package, saved {age}} other {# packages, saved {age}}'), {
          age,
        }),
      );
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
    return html`${list(msg('Saved for offline use'), saved)}
    ${list(
      msg('Not downloaded yet'),
      unsaved.map((source) => this.renderRow(source, msg('Open it to download it'))),
    )}`;
  }

  private renderRow(source: Source, hint: string): TemplateResult {
    const { services } = this.view;
    const name = sourceName(source);
    const isShown = services.store.idOf(source) === this.view.catalogue?.header.id;
    const open = (): void => openSource(this.frame, services, source);
    const remove = (): void => {
      this.frame.remorse.start(
        msg(str`Removing ${name}`),
        () => void services.browser.forget(source).then(() => this.headers.run()),
      );
    };
    return html`<li class="stored-row">
      <button
        type="button"
        class="link-row"
        aria-current=${isShown ? 'true' : 'false'}
        @click=${open}
      >
        ${icon(isShown ? 'check' : 'package')}
        <span>
          ${name}
          <small class="fades">${hint}</small>
        </span>
      </button>
      ${iconButton('close', msg(str`Remove ${name}`), remove)}
    </li>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-stored': StoredList;
  }
}
