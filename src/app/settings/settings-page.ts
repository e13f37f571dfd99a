import { consume } from '@lit/context';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { storageHealth } from '../../platform/storage-health.ts';
import { AMBIENCES } from '../../ui/silica/ambience.ts';
import { SilicaElement } from '../../ui/silica/element.ts';
import { button, choices, type KeyList, keyList, section } from '../../ui/silica/widgets.ts';
import { type AppContext, appContext } from '../context.ts';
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
  @consume({ context: appContext }) context!: AppContext;
  private readonly sections = new Task(this, {
    args: () => [this.context.registry.features] as const,
    task: ([features]) => Promise.all(features.flatMap((each) => each.loadSettings?.() ?? [])),
  });

  protected override render(): TemplateResult {
    return html`
      <silica-header heading="Settings"></silica-header>
      ${storageAdvice(this.watch(storageHealth.failure))}
      <div class="columns even">
        <div>${section('Ambience', this.renderAmbiences())} ${this.sections.value}</div>
        <div>${section('Your data', html`<app-your-data></app-your-data>`)}</div>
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

  /** The offer to install and the last line arrive late, so no control comes after them. */
  private renderAbout(): TemplateResult {
    const { updates, installOffer, registry } = this.context;
    const install = this.watch(installOffer);
    return html`<div class="inset">
      <p>
        Laituri ${registry.host.version}, the companion for Sailfish OS. Free software under the MIT
        licence.
      </p>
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
