import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Watchable } from '../../platform/watched.ts';
import { SilicaElement } from '../../ui/silica/element.ts';
import '../../ui/silica/header.ts';
import { icon } from '../../ui/silica/icons.ts';
import { entriesContext, type LiveEntry } from '../frame/entries.ts';
import './tools.css';

/** Lists the navigation entries whose place is `tools`. */
@customElement('app-tools')
export class ToolsPage extends SilicaElement {
  @consume({ context: entriesContext }) private entries!: Watchable<readonly LiveEntry[]>;

  protected override render(): TemplateResult {
    const tools = this.watch(this.entries).filter(({ place }) => place === 'tools');
    return html`
      <silica-header
        heading=${msg('Tools')}
        .detail=${msg('For developers, packagers and porters')}
      ></silica-header>
      <ul class="tool-cards">
        ${tools.map(toolCard)}
      </ul>
    `;
  }
}

function toolCard({ href, glyph, label, description, status }: LiveEntry): TemplateResult {
  return html`<li>
    <a href=${status?.href ?? href}>
      ${icon(glyph)}
      <span>
        <span class="tool-card-name">${label()}</span>
        ${description ? html`<small>${description()}</small>` : nothing}
        <small class="fades" data-tone=${status?.tone ?? nothing}>${status?.text}</small>
      </span>
    </a>
  </li>`;
}

declare global {
  interface HTMLElementTagNameMap {
    'app-tools': ToolsPage;
  }
}
