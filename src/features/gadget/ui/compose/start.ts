import { html, type TemplateResult } from 'lit';
import { type Preset, PRESETS } from '../../../../core/configfs/presets.ts';
import { filePicker } from '../../../../ui/files/picker.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import { addGadget } from '../../compose/draft-gadget.ts';
import type { GadgetServices } from '../../services.ts';
import { openInWorkbench } from '../open-in-workbench.ts';
import { showComposer } from './open-draft.ts';

/** The ways to a new draft. `page` is the hash of the page that offers them. */
export function startSections(services: GadgetServices, page: string): TemplateResult {
  const start = (preset: Preset): void => {
    addGadget(services.drafts, preset.make(Math.random));
    showComposer(services);
  };
  const presets = html`<div class="offers inset">
    ${PRESETS.map((preset) => html`<button class="offer" @click=${() => start(preset)}><span>${preset.title}</span> <small>${preset.summary}</small></button>`)}
  </div>`;
  const own = html`<div class="inset">
    <div>
      ${filePicker('Open a file', 'files', (files) => openInWorkbench(services, files, page))}
    </div>
    <p class="hint">
      Or drop it here: a gadget file or a libusbgx scheme. Nothing leaves this browser.
    </p>
  </div>`;
  return html`<div class="columns">
    <div>${section('Start a gadget', presets)}</div>
    <div>${section('Open yours', own)}</div>
  </div>`;
}
