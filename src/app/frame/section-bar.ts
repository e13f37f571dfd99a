import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Watchable } from '../../platform/watched.ts';
import { SilicaElement } from '../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../ui/silica/frame.ts';
import { icon } from '../../ui/silica/icons.ts';
import { opensElsewhere } from '../../ui/silica/keys.ts';
import { entriesContext, type LiveEntry } from './entries.ts';

/** The app's name and a link to each section: tabs on an upright phone, and a rail elsewhere. */
@customElement('app-section-bar')
export class SectionBar extends SilicaElement {
  @consume({ context: frameContext }) private frame!: Frame;
  @consume({ context: entriesContext }) private entries!: Watchable<readonly LiveEntry[]>;

  protected override render(): TemplateResult {
    this.watch(this.frame.navigation.stack);
    const entries = this.watch(this.entries).filter(({ place }) => place !== 'tools');
    return html`<nav aria-label=${msg('Sections')}>
      <p class="brand"><span translate="no">Laituri</span>${icon('laituri')}</p>
      <ul>
        ${entries.map((entry, at) => this.renderEntry(entry, `section-status-${at}`))}
      </ul>
    </nav>`;
  }

  private renderEntry(entry: LiveEntry, statusId: string): TemplateResult {
    const { navigation } = this.frame;
    const { href, status } = entry;
    const label = entry.label();
    const open = (event: MouseEvent): void => {
      if (opensElsewhere(event)) return;
      event.preventDefault();
      navigation.openSection(href, status?.href);
    };
    return html`<li data-place=${entry.place} data-tone=${status?.tone ?? nothing}>
      <a
        href=${href}
        title=${status ? `${label}: ${status.text}` : label}
        aria-current=${navigation.isInSection(href) ? 'true' : nothing}
        aria-describedby=${statusId}
        @click=${open}
        >${icon(entry.glyph)}<span class="section-label">${label}</span></a
      >
      <small id=${statusId}>${status?.text}</small>
    </li>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'app-section-bar': SectionBar;
  }
}
