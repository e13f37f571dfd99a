import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { type Output, OUTPUTS, type Written } from '../../../configfs/outputs.ts';
import { saveText } from '../../../platform/files.ts';
import { diagnosticList, textEditor } from '../../../silica/editor.ts';
import '../../../silica/header.ts';
import { button, choices, emptyState, notice } from '../../../silica/widgets.ts';
import { hasError } from '../../../text/diagnostic.ts';
import { baseName } from '../../../text/path.ts';
import { links } from '../../links.ts';
import { GadgetElement } from '../element.ts';
import { draftsOf, type OpenDraft, openDraft, showComposer, titleOf } from './context.ts';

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
    ></silica-header>`;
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
        <p>${output.summary}</p>
      </div>
      ${output.id === 'file' ? this.renderText(draft) : this.renderOutput(draft, output)}`;
  }

  private renderText({ text, gadget, diagnostics }: OpenDraft): TemplateResult {
    const retype = (typed: string): void => draftsOf(this.feature).retype(typed, 'text');
    return html`<div class="inset">
        ${this.renderFileHead({ path: `${gadget?.name || 'gadget'}.yaml`, text })}
        ${textEditor('The gadget file', text, retype)}
      </div>
      ${diagnosticList(diagnostics)}`;
  }

  private renderOutput({ gadget, diagnostics }: OpenDraft, output: Output): unknown {
    if (!gadget || hasError(diagnostics)) {
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      return html`${notice(
        'info',
        'Mend these first, or the device would refuse the gadget.',
        button('Back to the form', () => showComposer(this.feature)),
      )}
      ${errors.map(({ message }) => notice('error', message))}`;
    }
    const { files, leftOut = [], obstacles = [] } = output.write(gadget);
    return html`${obstacles.map((text) => notice('error', text))}
    ${leftOut.map((text) => notice('info', text))}
    ${obstacles.length > 0 ? html`<p class="hint inset">The script has none of these limits.</p>` : nothing}
    ${files.map(
      (file) =>
        html`<div class="inset">
          ${this.renderFileHead(file)}
          <pre class="listing" tabindex="0" role="region" aria-label=${file.path}>${file.text}</pre>
        </div>`,
    )}`;
  }

  private renderFileHead({ path, text }: Written['files'][number]): TemplateResult {
    // With this type, no browser adds .txt to a name that has no ending.
    const save = (): void => saveText(baseName(path), text);
    return html`<div class="buttons file-head">
      <code>${path}</code> ${button('Copy', () => this.feature.frame.copy(text), 'copy')}
      ${button('Download', save, 'download')}
    </div>`;
  }
}
