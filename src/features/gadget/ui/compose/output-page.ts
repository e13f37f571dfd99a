import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { NAME } from '../../../../core/configfs/checks/values.ts';
import { type Output, OUTPUTS, type Written } from '../../../../core/configfs/outputs.ts';
import { saveText } from '../../../../platform/files.ts';
import { diagnosticList, textEditor } from '../../../../ui/editor/text-editor.ts';
import '../../../../ui/silica/header.ts';
import { button, choices, emptyState, notice } from '../../../../ui/silica/widgets.ts';
import { hasError } from '../../../../core/diagnostics/diagnostic.ts';
import { baseName } from '../../../../core/text/path.ts';
import { links } from '../../links.ts';
import { shownPassage } from '../../shown-text.ts';
import { GadgetElement } from '../element.ts';
import '../openings.ts';
import { listing } from '../parts.ts';
import { draftsOf, type OpenDraft, openDraft, showComposer, titleOf } from './context.ts';

const MAX_NAME_CHARACTERS = 100;

/** The open draft in each form that it can be written in. Its own file can be edited here. */
@customElement('gadget-output')
export class OutputPage extends GadgetElement {
  @property({ attribute: false }) query = new URLSearchParams();

  protected override render(): TemplateResult {
    const draft = openDraft(this.feature, (source) => this.watch(source));
    const output = OUTPUTS.find(({ id }) => id === this.query.get('as')) ?? OUTPUTS[0];
    const header = html`<silica-header
        heading="Export"
        .detail=${draft ? titleOf(draft.gadget) : ''}
      ></silica-header
      ><gadget-openings page=${links.export}></gadget-openings>`;
    if (!draft || !output)
      return html`${header}${emptyState(
        'No gadget yet',
        'Compose one, and its script will be here.',
        button('Start a gadget', () => showComposer(this.feature)),
      )}`;
    return html`${header}
      <div class="inset no-legend">
        ${choices({
          legend: 'Export as',
          options: OUTPUTS.map(({ id, title }) => ({ value: id, label: title })),
          chosen: output.id,
          onChoose: (id) => this.feature.frame.navigation.replace(links.output(id)),
        })}
        <p>
          ${output.summary} ${output.id === 'file' ? 'Edit it here, and the form follows.' : ''}
        </p>
      </div>
      ${output.id === 'file' ? this.renderText(draft) : this.renderOutput(draft, output)}`;
  }

  private renderText({ text, gadget, diagnostics }: OpenDraft): TemplateResult {
    // This file can be saved whatever is wrong with it, its name too.
    const name =
      gadget && NAME.test(gadget.name) ? gadget.name.slice(0, MAX_NAME_CHARACTERS) : 'gadget';
    const retype = (typed: string): void => draftsOf(this.feature).retype(typed, 'text');
    return html`<div class="inset">
        ${this.renderFileHead({ path: `${name}.yaml`, text })}
        ${textEditor('The gadget file', text, retype)}
      </div>
      ${diagnosticList(diagnostics.map((each) => ({ ...each, message: shownPassage(each.message) })))}`;
  }

  private renderOutput({ gadget, diagnostics }: OpenDraft, output: Output): unknown {
    if (!gadget || hasError(diagnostics)) {
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      return html`${notice(
        'info',
        'Fix these first, or the device would refuse the gadget.',
        button('Back to the form', () => showComposer(this.feature)),
      )}
      ${errors.map(({ message }) => notice('error', shownPassage(message)))}`;
    }
    const { files, leftOut = [], obstacles = [] } = output.write(gadget);
    return html`${obstacles.map((text) => notice('error', shownPassage(text)))}
    ${leftOut.map((text) => notice('info', shownPassage(text)))}
    ${obstacles.length > 0 ? html`<p class="hint inset">Change the gadget, or use the script, which has none of these limits.</p>` : nothing}
    ${files.map(
      (file) =>
        html`<div class="inset">
          ${this.renderFileHead(file)} ${listing(file.path, file.text)}
        </div>`,
    )}`;
  }

  private renderFileHead({ path, text }: Written['files'][number]): TemplateResult {
    const save = (): void => saveText(baseName(path), text);
    return html`<div class="buttons file-head">
      <code>${path}</code> ${button('Copy', () => this.feature.frame.copy(text), 'copy')}
      ${button('Download', save, 'download')}
    </div>`;
  }
}
