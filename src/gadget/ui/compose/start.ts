import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { type Preset, PRESETS } from '../../../configfs/presets.ts';
import { filePicker } from '../../../silica/fields.ts';
import { section } from '../../../silica/widgets.ts';
import { GadgetElement } from '../element.ts';
import { draftsOf } from './context.ts';
import type { OpeningElement } from './opening-element.ts';

/** The ways to a new draft. */
@customElement('gadget-start')
export class Start extends GadgetElement {
  @property({ attribute: false }) opener!: OpeningElement;

  protected override render(): TemplateResult {
    const start = (preset: Preset): void => {
      draftsOf(this.feature).add(preset.make(Math.random));
      this.opener.showDraft();
    };
    return section(
      'Start a gadget',
      html`<div class="inset">
        <div class="offers">
          ${PRESETS.map((preset) => html`<button class="offer" @click=${() => start(preset)}><span>${preset.title}</span> <small>${preset.summary}</small></button>`)}
        </div>
        <div class="buttons">
          ${filePicker('Open a file', 'files', (files) => this.opener.open(files))}
        </div>
        <p class="hint">A gadget file or a libusbgx scheme. Drafts stay in this browser.</p>
      </div>`,
    );
  }
}
