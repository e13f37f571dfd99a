import { nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { cover } from '../../../ui/silica/cover.ts';
import { formatAge, formatCount } from '../../../core/text/format.ts';
import { newsCount } from '../changes.ts';
import { links } from '../links.ts';
import { select } from '../selections.ts';
import { CatalogueElement } from './context.ts';

/** The catalogue's size or its news. It is an element so that a sync's progress redraws no more. */
@customElement('catalogue-cover')
export class CatalogueCover extends CatalogueElement {
  protected override render(): TemplateResult | typeof nothing {
    const { catalogue, appsOnly } = this;
    if (!catalogue) return nothing;
    const { browser, syncer, news, now } = this.context;
    const { header, packages } = catalogue;
    const { changes } = this.watch(news.current);
    const checkedAt = this.watch(syncer.checkedAt)[header.id];
    const freshness = this.watch(syncer.progress)
      ? 'Checking…'
      : `${checkedAt ? 'Checked' : 'Saved'} ${formatAge(checkedAt ?? header.storedAt, now())}`;
    const count = newsCount(changes);
    const shownCount = select(packages, appsOnly).shown.length;
    const noun = (appsOnly ? 'app' : 'package') + (shownCount === 1 ? '' : 's');
    return cover({
      ...(count > 0
        ? {
            href: links.news,
            figure: formatCount(count),
            caption: 'since your last visit',
            detail: `${changes.added.length} new, ${changes.updated.length} updated`,
          }
        : { href: links.all, figure: formatCount(shownCount), caption: noun, detail: freshness }),
      watermark: count > 0 ? 'sparkle' : 'package',
      actions: [{ glyph: 'refresh', label: 'Refresh', onClick: () => browser.open(true) }],
    });
  }
}
