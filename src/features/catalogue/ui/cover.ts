import { msg, str } from '@lit/localize';
import { nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { formatAge, formatCount } from '../../../core/text/format.ts';
import { plural } from '../../../platform/plural.ts';
import { type Cover, cover } from '../../../ui/silica/cover.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Changes, newsCount } from '../changes.ts';
import { countCaption } from '../labels.ts';
import { links } from '../links.ts';
import type { LoadedCatalogue } from '../loaded-catalogue.ts';
import { select } from '../selections.ts';
import { CatalogueView } from './catalogue-view.ts';

/** The catalogue's size or its news. As an element of its own, it alone redraws on a sync's progress. */
@customElement('catalogue-cover')
export class CatalogueCover extends SilicaElement {
  private readonly view = new CatalogueView(this);

  protected override render(): TemplateResult | typeof nothing {
    const { catalogue, services, refresh } = this.view;
    if (!catalogue) return nothing;
    const { changes } = this.watch(services.news.current);
    return cover({
      ...(newsCount(changes) > 0 ? newsFace(changes) : this.sizeFace(catalogue)),
      actions: [{ glyph: 'refresh', label: msg('Refresh'), onClick: refresh }],
    });
  }

  private sizeFace({ header, packages }: LoadedCatalogue): Omit<Cover, 'actions'> {
    const { appsOnly, services } = this.view;
    const count = select(packages, appsOnly).shown.length;
    const checkedAt = this.watch(services.syncer.checkedAt)[header.id];
    const age = formatAge(checkedAt ?? header.storedAt, services.now());
    const freshness = checkedAt ? msg(str`Checked ${age}`) : msg(str`Saved ${age}`);
    return {
      href: links.all,
      figure: formatCount(count),
      caption: countCaption(count, appsOnly),
      detail: this.watch(services.syncer.progress) ? msg('Checking…') : freshness,
      watermark: 'package',
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-cover': CatalogueCover;
  }
}

function newsFace(changes: Changes): Omit<Cover, 'actions'> {
  return {
    href: links.news,
    figure: formatCount(newsCount(changes)),
    caption: msg('since your last visit', { desc: 'After the number of new and updated apps' }),
    detail: [
      plural(changes.added.length, msg('other {# new}')),
      plural(changes.updated.length, msg('other {# updated}')),
    ].join(', '),
    watermark: 'sparkle',
  };
}
