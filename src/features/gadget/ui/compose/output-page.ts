import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { NAME } from '../../../../core/configfs/checks/values.ts';
import { type Output, OUTPUTS, type Written } from '../../../../core/configfs/outputs.ts';
import { saveText } from '../../../../platform/files.ts';
import { diagnosticList } from '../../../../ui/diagnostics/diagnostic-list.ts';
import '../../../../ui/editor/editor.ts';
import { yamlLanguage } from '../../../../ui/editor/languages.ts';
import { button } from '../../../../ui/forms/button.ts';
import { choiceField } from '../../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { emptyState, notice } from '../../../../ui/silica/widgets.ts';
import { hasError } from '../../../../core/diagnostics/diagnostic.ts';
import { baseName } from '../../../../core/text/path.ts';
import { gadgetContext } from '../../context.ts';
import { links } from '../../links.ts';
import type { GadgetServices } from '../../services.ts';
import { shownPassage } from '../../shown-text.ts';
import '../file-receiver.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { listing } from '../parts.ts';
import { draftDiagnostics } from './diagnostics.ts';
import { type OpenDraft, watchDraft, showComposer, titleOf } from './open-draft.ts';

const MAX_NAME_CHARACTERS = 100;

/** Exports the open draft in each format. The gadget file itself can be edited here. */
@customElement('gadget-output')
class OutputPage extends SilicaElement {
  @property({ attribute: false }) query = new URLSearchParams();
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  protected readonly focusKeeper = new FocusKeeper(this);

  protected override render(): TemplateResult {
    const draft = watchDraft(this, this.services);
    const output = OUTPUTS.find(({ id }) => id === this.query.get('as')) ?? OUTPUTS[0];
    const header = html`<silica-header
        heading="Export"
        .detail=${draft ? titleOf(draft.gadget) : ''}
      ></silica-header
      ><gadget-file-receiver page=${links.export}></gadget-file-receiver>`;
    if (!draft || !output)
      return html`${header}${emptyState(
        'No gadget yet',
        'Compose one, and its script will be here.',
        button('Start a gadget', () => showComposer(this.services)),
      )}`;
    return html`${header}
      <div class="inset export-format">
        ${choiceField({
          label: 'Export as',
          layout: 'bare',
          options: OUTPUTS.map(({ id, title }) => [id, title] as const),
          value: output.id,
          onChange: (id) => this.services.frame.navigation.replace(links.output(id)),
        })}
        <p>
          ${output.summary} ${output.id === 'file' ? 'Edit it here, and the form follows.' : ''}
        </p>
      </div>
      ${output.id === 'file' ? this.renderText(draft) : this.renderOutput(draft, output)}`;
  }

  private renderText({ id, text, gadget, diagnostics }: OpenDraft): TemplateResult {
    // The gadget file can be downloaded despite errors, so its name may be unusable.
    const name =
      gadget && NAME.test(gadget.name) ? gadget.name.slice(0, MAX_NAME_CHARACTERS) : 'gadget';
    const onChange = (typed: string): void => this.services.drafts.setText(typed, 'text');
    return html`<div class="inset">
        ${this.renderFileHead({ path: `${name}.yaml`, text })}
        ${keyed(id, html`<code-editor label="The gadget file" .language=${yamlLanguage} .text=${text} .diagnostics=${diagnostics} .onChange=${onChange}></code-editor>`)}
      </div>
      ${diagnosticList(diagnostics, { onShow: ({ line }) => this.querySelector('code-editor')?.goTo(line) })}`;
  }

  private renderOutput({ gadget, atPaths, diagnostics }: OpenDraft, output: Output): unknown {
    if (!gadget || hasError(diagnostics)) {
      const errors = atPaths.filter(({ severity }) => severity === 'error');
      return html`${notice(
        'info',
        'Fix these first, or the device would refuse the gadget.',
        button('Back to the form', () => showComposer(this.services)),
      )}
      ${gadget ? draftDiagnostics(this.services.drafts, errors) : diagnosticList(diagnostics)}`;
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
      <code>${path}</code>
      ${button('Copy', () => this.services.frame.copy(text), { glyph: 'copy' })}
      ${button('Download', save, { glyph: 'download' })}
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-output': OutputPage;
  }
}
