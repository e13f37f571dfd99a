import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { storageHealth } from '../../platform/storage-health.ts';
import { button } from '../../ui/forms/button.ts';
import { choiceField } from '../../ui/forms/choice-fields.ts';
import { type Ambience, ambienceLabel, AMBIENCES } from '../ambience.ts';
import { SilicaElement } from '../../ui/silica/element.ts';
import '../../ui/silica/header.ts';
import { type KeyList, keyList, section } from '../../ui/silica/widgets.ts';
import { type AppContext, appContext } from '../context.ts';
import './styles.css';
import { storageAdvice } from './your-data.ts';

const keys = (): KeyList => [
  [['/'], msg('Search')],
  [['Esc', '['], msg('Go back or cancel, like a swipe right')],
  [[']'], msg('Open the attached page or accept, like a swipe left')],
  [['M'], msg('Open the menu, like a pull down')],
  [['↑', '↓'], msg('Move in a list or a menu')],
  [['←', '→'], msg('Turn to another screenshot')],
  [['R'], msg('Refresh the catalogue')],
  [['F'], msg('Add or remove a favourite')],
  [['Esc', 'U'], msg('Undo, while the timer runs')],
];

@customElement('app-settings')
export class SettingsPage extends SilicaElement {
  @consume({ context: appContext }) private context!: AppContext;
  private readonly sections = new Task(this, {
    args: () => [this.context.registry.features] as const,
    task: ([features]) => Promise.all(features.flatMap((each) => each.loadSettings?.() ?? [])),
  });

  protected override render(): TemplateResult {
    return html`
      <silica-header heading=${msg('Settings')}></silica-header>
      ${storageAdvice(this.watch(storageHealth.failure))}
      <div class="columns even">
        <div>${section(msg('Ambience'), this.renderAmbiences())} ${this.sections.value}</div>
        <div>${section(msg('Your data'), html`<app-your-data></app-your-data>`)}</div>
      </div>
      <div class="columns even">
        <div>${section(msg('Keys'), keyList(keys()))}</div>
        <div>${section(msg('About'), this.renderAbout())}</div>
      </div>
    `;
  }

  private renderAmbiences(): TemplateResult {
    const { ambience } = this.context;
    const swatch = (id: Ambience): [Ambience, TemplateResult] => [
      id,
      html`<span class="swatch" data-ambience=${id}></span>${ambienceLabel(id)}`,
    ];
    const field = choiceField({
      label: msg('Ambience'),
      layout: 'bare',
      className: 'ambiences',
      options: AMBIENCES.map(swatch),
      value: this.watch(ambience),
      onChange: (id) => ambience.set(id),
    });
    return html`<div class="inset">${field}</div>`;
  }

  /** The offer to install and the last line arrive late, so no control comes after them. */
  private renderAbout(): TemplateResult {
    const { updates, installOffer, registry } = this.context;
    const install = this.watch(installOffer);
    return html`<div class="inset">
      <p>
        ${msg(str`Laituri ${registry.host.version}, the companion for Sailfish OS. Free software under the MIT licence.`)}
      </p>
      <p class="hint">
        ${msg('All that you save stays in this browser.')}
        <a href="licenses.txt" target="_blank">${msg('Licences of the libraries and the font')}</a>
      </p>
      ${install ? button(msg('Install as an app'), install, { glyph: 'download' }) : nothing}
      <p class="hint">
        ${
          this.watch(updates.offlineReady)
            ? msg('Ready for offline use.')
            : msg('Not saved for offline use yet. That needs an https or loopback address.')
        }
      </p>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'app-settings': SettingsPage;
  }
}
