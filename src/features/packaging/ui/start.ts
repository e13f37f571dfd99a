import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { filePicker, textField } from '../../../ui/forms/fields.ts';
import { button, section } from '../../../ui/silica/widgets.ts';
import { type Template, TEMPLATES } from '../../../core/spectacle/templates.ts';
import { filesIn, folderPicker } from '../folder.ts';
import { fromWithin } from '../offered-file.ts';
import { isWantedName } from '../text-files.ts';
import type { DraftingPage } from './drafting-page.ts';

const PACKAGE_NAME = /^([A-Za-z\d][\w.+-]*)?$/;

/** The ways to a new draft. */
@customElement('packaging-start')
export class Start extends SilicaElement {
  @property({ attribute: false }) page!: DraftingPage;
  @state() private name = '';

  protected override render(): TemplateResult {
    const problem = PACKAGE_NAME.test(this.name.trim())
      ? ''
      : 'Use letters, digits, dashes, dots and underscores.';
    const offer = (template: Template): TemplateResult =>
      html`<button class="offer" ?disabled=${problem !== ''} @click=${() => this.start(template)}>
        <span>${template.title}</span> <small>${template.summary}</small>
      </button>`;
    return html`<div class="columns">
      <div>
        ${section(
          'Start a package',
          html`<div class="inset">
            ${textField({ label: 'Package name', value: this.name, placeholder: 'harbour-myapp', inputMode: 'text', problem, onInput: (name) => (this.name = name) })}
            <div class="offers">${TEMPLATES.map(offer)}</div>
          </div>`,
        )}
      </div>
      <div>${section('Open yours', this.renderOpening())}</div>
    </div>`;
  }

  private renderOpening(): TemplateResult {
    const { page } = this;
    const pickFolder = folderPicker(page.feature.host.window);
    const openFolder = async (): Promise<void> => {
      const folder = await pickFolder?.();
      if (folder) await page.open(filesIn(folder, isWantedName), folder);
    };
    return html`<div class="inset">
      <div class="buttons">
        ${
          pickFolder
            ? button('Open a folder', () => page.attempt(openFolder), 'folder')
            : filePicker('Open a folder', 'folder', (files) =>
                page.attempt(() => page.open(fromWithin(files))),
              )
        }
        ${filePicker('Open files', 'files', (files) => page.attempt(() => page.open(files)))}
      </div>
      <p class="hint">
        Or drop them here: a Spectacle YAML with its spec, a plain spec, a .changes file,
        spec-builder’s ini, or a zip of the project. Nothing leaves this browser.
      </p>
    </div>`;
  }

  private start(template: Template): void {
    const [yaml, changes] = template.files(this.name.trim() || template.sampleName, new Date());
    this.page.add({ yaml, changes });
  }
}
