import { msg } from '@lit/localize';
import { html } from 'lit';
import { button } from '../../ui/forms/button.ts';
import '../../ui/silica/header.ts';
import type { Page } from '../../ui/silica/page.ts';
import { emptyState } from '../../ui/silica/widgets.ts';

export function notFound(): Page {
  return {
    key: 'not-found',
    pane: 'detail',
    parents: ['#/'],
    content: html`<div>
      <silica-header heading=${msg('Not found')}></silica-header>
      ${emptyState(
        msg('No such page'),
        msg('This version of Laituri has nothing at this address.'),
        button(msg('Open the catalogue'), { href: '#/' }),
      )}
    </div>`,
  };
}
