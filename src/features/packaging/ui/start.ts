import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { type Template, TEMPLATES } from '../../../core/spectacle/templates.ts';
import '../../../ui/files/draft-list.css';
import { filePicker } from '../../../ui/files/picker.ts';
import { button } from '../../../ui/forms/button.ts';
import { keptText } from '../../../ui/forms/kept-text.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { section } from '../../../ui/silica/widgets.ts';
import { folderPicker } from '../folder.ts';
import type { DraftOpener } from './opener.ts';

const PACKAGE_NAME = /^([A-Za-z\d][\w.+-]*)?$/;
const KEPT_NAME = 'packaging.new-name';

/** The ways to a new draft: a template, or the user's own files. */
@customElement('packaging-start')
class Start extends SilicaElement {
  @property({ attribute: false }) opener!: DraftOpener;

  protected override render(): TemplateResult {
    return html`<div class="columns">
      <div>${section('Start a package', this.renderTemplates())}</div>
      <div>${section('Open yours', this.renderPickers())}</div>
    </div>`;
  }

  private renderTemplates(): TemplateResult {
    const name = this.watch(keptText(KEPT_NAME))?.trim() ?? '';
    const error = PACKAGE_NAME.test(name)
      ? ''
      : 'Use letters, digits, dashes, dots and underscores.';
    const start = (template: Template): void => {
      const [yaml, changes] = template.files(name || template.sampleName, new Date());
      keptText(KEPT_NAME).set(undefined);
      this.opener.add({ yaml, changes });
    };
    const offer = (template: Template): TemplateResult =>
      html`<button class="offer" ?disabled=${error !== ''} @click=${() => start(template)}>
        <span>${template.title}</span> <small>${template.summary}</small>
      </button>`;
    return html`<div class="inset">
      ${textField({ label: 'Package name', keep: KEPT_NAME, placeholder: 'harbour-myapp', error })}
      <div class="offers">${TEMPLATES.map(offer)}</div>
    </div>`;
  }

  private renderPickers(): TemplateResult {
    const { opener } = this;
    // Without this chooser, a folder's files come unfiltered, as an ini may name a file of any ending.
    const pickFolder = folderPicker(window);
    return html`<div class="inset">
      <div class="buttons">
        ${
          pickFolder
            ? button('Open a folder', () => opener.openFolder(pickFolder), { glyph: 'folder' })
            : filePicker('Open a folder', 'folder', opener.openPicked)
        }
        ${opener.files.picker('Open files', 'files')}
      </div>
      <p class="hint">
        Or drop them here: a Spectacle YAML with its spec, a plain spec, a .changes file,
        spec-builder’s ini, or a zip of the project. Nothing leaves this browser.
      </p>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'packaging-start': Start;
  }
}
