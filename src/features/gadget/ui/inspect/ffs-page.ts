import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import '../../../../ui/silica/header.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import { button, choices, notice, section } from '../../../../ui/silica/widgets.ts';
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
import { composeLink } from '../../inspect/exports.ts';
import { reviveFfsDraft, sourceOf } from '../../inspect/ffs-draft.ts';
import { links } from '../../links.ts';
import { GadgetElement } from '../element.ts';
import '../file-receiver.ts';
import { perFeature } from '../per-feature.ts';
import './decoded-view.ts';
import './export-bar.ts';
import { ffsForm } from './ffs-form.ts';
import { ffsHelp } from './ffs-help.ts';

const PRESETS = Object.entries(FFS_PRESETS).map(([id, { title }]) => ({
  value: id as FfsPreset,
  label: title,
}));
const OWN = { value: 'own', label: 'Your own' } as const;

const ffsDraftOf = perFeature(({ host }) => host.userData.setting('gadget.ffs', reviveFfsDraft));

@customElement('gadget-ffs')
export class FfsPage extends GadgetElement {
  @state() private shown: keyof FfsBlobs = 'descriptors';

  protected override render(): TemplateResult {
    const draft = ffsDraftOf(this.feature);
    const { chosen, own } = this.watch(draft);
    const source = sourceOf(draft.value);
    const problems = checkFfs(source);
    // There is room for one function of the user's, and editing a preset would take its place.
    const isLocked = own !== undefined && chosen !== 'own';
    const discardOwn = (): void =>
      this.feature.frame.remorse.start('Discarding your own function', () => {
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
            html`<div class="inset no-legend ffs-presets">
              ${choices<FfsPreset | 'own'>({
                legend: 'Preset',
                options: own ? [...PRESETS, OWN] : PRESETS,
                chosen,
                onChoose: (id) => draft.set({ chosen: id, own }),
              })}
            </div>`,
          )}
          ${isLocked ? notice('info', 'To edit this preset, discard your own function first.', button('Discard mine', discardOwn)) : nothing}
          <fieldset class="ffs-form" aria-label="The function" ?disabled=${isLocked}>
            ${ffsForm(source, (changes) => draft.set({ chosen: 'own', own: { ...source, ...changes } }))}
          </fieldset>
        </div>
        <div>
          ${section('Blobs', problems.length > 0 ? html`${problems.map((problem) => notice('error', problem.message))}` : this.renderBlobs(buildFfs(source)))}
        </div>
      </div>
      ${ffsHelp(this.feature.frame.copy)}
    `;
  }

  private renderBlobs(blobs: FfsBlobs): TemplateResult {
    const { shown } = this;
    const { strings } = readFfsStrings(new Decoding(blobs.strings));
    const decoded = decode(blobs[shown], { kind: `ffs-${shown}`, strings });
    const files = outlineFfs(blobs.descriptors).interfaces.flatMap(({ endpoints }) => endpoints);
    const option = (
      value: keyof FfsBlobs,
      name: string,
    ): { value: keyof FfsBlobs; label: string } => ({
      value,
      label: `${name}, ${counted(blobs[value].length, 'byte')}`,
    });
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
        <a class="button primary" href=${composeLink(blobs)}
          >${icon('layers')}Use in the composer</a
        >
      </div>
      ${choices({ legend: 'Blob to show and export', options: [option('descriptors', 'Descriptors'), option('strings', 'Strings')], chosen: shown, onChoose: (blob) => (this.shown = blob) })}
      <gadget-export previews .decoded=${decoded} name=${shown}></gadget-export>
      <gadget-decoded .decoded=${decoded}></gadget-decoded>
    </div>`;
  }
}
