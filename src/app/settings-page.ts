import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { storageHealth } from '../platform/storage-health.ts';
import { AMBIENCES } from '../ui/silica/ambience.ts';
import { SilicaElement } from '../ui/silica/element.ts';
import {
  button,
  choices,
  type KeyList,
  keyList,
  linkRow,
  section,
  toggle,
} from '../ui/silica/widgets.ts';
import type { AppContext } from './context.ts';
import { storageAdvice } from './your-data.ts';

const KEYS: KeyList = [
  [['/'], 'Search'],
  [['Esc', '['], 'Go back or cancel, like a swipe right'],
  [[']'], 'Open the attached page or accept, like a swipe left'],
  [['M'], 'Open the menu, like a pull down'],
  [['↑', '↓'], 'Move in a list or a menu'],
  [['←', '→'], 'Turn to another screenshot'],
  [['R'], 'Refresh the catalogue'],
  [['F'], 'Add or remove a favourite'],
  [['Esc', 'U'], 'Undo, while the timer runs'],
];

@customElement('app-settings')
export class SettingsPage extends SilicaElement {
  @property({ attribute: false }) context!: AppContext;

  protected override render(): TemplateResult {
    return html`
      <silica-header heading="Settings"></silica-header>
      ${storageAdvice(this.watch(storageHealth.failure))}
      <div class="columns even">
        <div>
          ${section('Ambience', this.renderAmbiences())}
          ${section('Catalogue', this.renderCatalogue())}
        </div>
        <div>
          ${section('Your data', html`<app-your-data .context=${this.context}></app-your-data>`)}
        </div>
      </div>
      <div class="columns even">
        <div>${section('Keys', keyList(KEYS))}</div>
        <div>${section('About', this.renderAbout())}</div>
      </div>
    `;
  }

  private renderAmbiences(): TemplateResult {
    const { ambience } = this.context;
    return html`<form class="ambiences no-legend inset">
      ${choices({
        legend: 'Ambience',
        options: AMBIENCES.map(({ id, label }) => ({
          value: id,
          label: html`<span class="swatch" data-ambience=${id}></span>${label}`,
        })),
        chosen: this.watch(ambience),
        onChoose: (id) => ambience.set(id),
      })}
    </form>`;
  }

  private renderCatalogue(): TemplateResult {
    const { appsOnly, outsideContent } = this.context;
    this.watch(appsOnly);
    this.watch(outsideContent);
    return html`<div class="inset">
        ${toggle('Apps only', appsOnly, 'Leave libraries and add-ons out of lists and search results.')}
        ${toggle(
          'Outside images',
          outsideContent,
          'Load icons, screenshots and long descriptions from their developers’ sites. Those sites see your IP address, and this app’s.',
        )}
      </div>
      ${linkRow('#/repository', 'package', 'Repositories')}
      ${linkRow('#/favourites', 'star', 'Favourites')}`;
  }

  /** The offer to install and the last line arrive late, so no control comes after them. */
  private renderAbout(): TemplateResult {
    const { updates, installOffer, version } = this.context;
    const install = this.watch(installOffer);
    return html`<div class="inset">
      <p>Laituri ${version}, the companion for Sailfish OS. Free software under the MIT licence.</p>
      <p class="hint">
        All that you save stays in this browser.
        <a href="licenses.txt" target="_blank">Licences of the libraries and the font</a>
      </p>
      ${install ? button('Install as an app', install, 'download') : nothing}
      <p class="hint">
        ${
          this.watch(updates.offlineReady)
            ? 'Ready for offline use.'
            : 'Not saved for offline use yet. That needs an https or loopback address.'
        }
      </p>
    </div>`;
  }
}
