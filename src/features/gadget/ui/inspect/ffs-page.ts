import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import { diagnosticList } from '../../../../ui/diagnostics/diagnostic-list.ts';
import { button } from '../../../../ui/forms/button.ts';
import { choiceField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { ViewState } from '../../../../ui/silica/view-state.ts';
import { notice, section } from '../../../../ui/silica/widgets.ts';
import { counted } from '../../../../core/text/format.ts';
import { decode } from '../../../../core/usb/decode/index.ts';
import { Decoding } from '../../../../core/usb/decode/tree.ts';
import { checkFfs } from '../../../../core/usb/ffs/function.ts';
import {
  buildFfs,
  FFS_PRESETS,
  type FfsBlobs,
  type FfsPreset,
  outlineFfs,
} from '../../../../core/usb/ffs/index.ts';
import { readFfsStrings } from '../../../../core/usb/ffs/read-strings.ts';
import { gadgetContext } from '../../context.ts';
import { composeLink } from '../../inspect/exports.ts';
import { sourceOf } from '../../inspect/ffs-draft.ts';
import { links } from '../../links.ts';
import type { GadgetServices } from '../../services.ts';
import '../file-receiver.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import './decoded-view.ts';
import './export-bar.ts';
import { ffsForm } from './ffs-form.ts';
import { ffsHelp } from './ffs-help.ts';

const PRESETS = Object.entries(FFS_PRESETS).map(
  ([id, { title }]) => [id as FfsPreset, title] as const,
);
const OWN = ['own', 'Your own'] as const;
const BLOBS = [
  ['descriptors', 'Descriptors'],
  ['strings', 'Strings'],
] as const;

@customElement('gadget-ffs')
class FfsPage extends SilicaElement {
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  private readonly blob = new ViewState(
    this,
    'blob',
    v.picklist(['descriptors', 'strings']),
    'descriptors',
  );
  protected readonly focusKeeper = new FocusKeeper(this);

  protected override render(): TemplateResult {
    const { ffsDraft: draft, frame } = this.services;
    const { chosen, own } = this.watch(draft);
    const source = sourceOf(draft.value);
    const errors = checkFfs(source);
    // Only one function of the user's is stored, and editing a preset would overwrite it.
    const isLocked = own !== undefined && chosen !== 'own';
    const discardOwn = (): void =>
      frame.remorse.start('Discarding your own function', () => {
        if (draft.value.chosen !== 'own') draft.set({ chosen: draft.value.chosen });
      });
    return html`
      <silica-header
        heading="FunctionFS"
        .detail=${'The two blobs that a program writes to ep0'}
      ></silica-header>
      <gadget-file-receiver page=${links.ffs}></gadget-file-receiver>
      <div class="ffs-panes">
        <div>
          ${section(
            'Start from',
            html`<div class="inset">
              ${choiceField<FfsPreset | 'own'>({
                label: 'Preset',
                layout: 'bare',
                options: own ? [...PRESETS, OWN] : PRESETS,
                value: chosen,
                onChange: (id) => draft.set({ chosen: id, own }),
              })}
            </div>`,
          )}
          ${isLocked ? notice('info', 'To edit this preset, discard your own function first.', button('Discard mine', discardOwn)) : nothing}
          <fieldset class="ffs-form" aria-label="The function" ?disabled=${isLocked}>
            ${ffsForm(source, (changes) => draft.set({ chosen: 'own', own: { ...source, ...changes } }))}
          </fieldset>
        </div>
        <div>
          ${section('Blobs', errors.length > 0 ? html`<div role="alert">${diagnosticList(errors)}</div>` : this.renderBlobs(buildFfs(source)))}
        </div>
      </div>
      ${ffsHelp(frame.copy)}
    `;
  }

  private renderBlobs(blobs: FfsBlobs): TemplateResult {
    const shown = this.blob.value;
    const { strings } = readFfsStrings(new Decoding(blobs.strings));
    const decoded = decode(blobs[shown], { kind: `ffs-${shown}`, strings });
    const files = outlineFfs(blobs.descriptors).interfaces.flatMap(({ endpoints }) => endpoints);
    const options = BLOBS.map(
      ([blob, name]) => [blob, `${name}, ${counted(blobs[blob].length, 'byte')}`] as const,
    );
    return html`<div class="inset">
      ${
        files.length > 0
          ? html`<p class="hint">
              Files:
              ${files.map(({ file, type, direction }, at) => html`${at ? ', ' : ''}<code>${file}</code> to ${direction === 'in' ? 'write' : 'read'} (${type})`)}.
            </p>`
          : nothing
      }
      <div class="buttons">
        ${button('Use in the composer', { href: composeLink(blobs) }, { variant: 'primary', glyph: 'layers' })}
      </div>
      ${choiceField({ label: 'Blob to show and export', options, value: shown, onChange: (blob) => this.blob.set(blob) })}
      <gadget-export previews .decoded=${decoded} name=${shown}></gadget-export>
      <gadget-decoded .decoded=${decoded}></gadget-decoded>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-ffs': FfsPage;
  }
}
