import { html, type TemplateResult } from 'lit';
import { type Preset, PRESETS } from '../../../../core/configfs/presets.ts';
import { filePicker } from '../../../../ui/forms/fields.ts';
import { section } from '../../../../ui/silica/widgets.ts';
import type { GadgetFeature } from '../../context.ts';
import { openInWorkbench } from '../open-in-workbench.ts';
import { draftsOf, showComposer } from './context.ts';

/** The ways to a new draft. `page` is the hash of the page that offers them. */
export function startSections(feature: GadgetFeature, page: string): TemplateResult {
  const start = (preset: Preset): void => {
    draftsOf(feature).add(preset.make(Math.random));
    showComposer(feature);
  };
  const presets = html`<div class="offers inset">
    ${PRESETS.map((preset) => html`<button class="offer" @click=${() => start(preset)}><span>${preset.title}</span> <small>${preset.summary}</small></button>`)}
  </div>`;
  const own = html`<div class="inset">
    <div>
      ${filePicker('Open a file', 'files', (files) => openInWorkbench(feature, files, page))}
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
