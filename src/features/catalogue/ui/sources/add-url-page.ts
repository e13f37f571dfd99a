import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { dialog } from '../../../../ui/silica/dialog.ts';
import { textField } from '../../../../ui/forms/fields.ts';
import { repositoryUrl } from '../../../../core/text/web-url.ts';
import { CatalogueElement } from '../context.ts';
import { openSource } from './open-source.ts';

/** A dialog that asks for the address of any rpm-md repository. */
@customElement('catalogue-add-url')
export class AddUrlPage extends CatalogueElement {
  @state() private address = '';
  @state() private problem = '';

  protected override render(): TemplateResult {
    const canAccept = this.address.trim() !== '';
    return dialog(
      { heading: 'Add a repository', acceptLabel: 'Open', canAccept, onAccept: this.accept },
      html`<div class="inset">
        ${textField({
          label: 'Address of the folder that holds repodata/',
          placeholder: 'https://example.org/repository/',
          inputMode: 'url',
          isFirst: true,
          value: this.address,
          problem: this.problem,
          onInput: (value) => ([this.address, this.problem] = [value, '']),
        })}
        <p class="hint">
          Any rpm-md repository works if its server lets other sites read it (CORS). If it does not,
          download its repodata folder and drop that on this window.
        </p>
      </div>`,
    );
  }

  private readonly accept = (): void => {
    const typed = this.address.trim();
    const url = repositoryUrl(/^[a-z][\w+.-]*:(?!\d)/i.test(typed) ? typed : `https://${typed}`);
    if (!url) {
      this.problem = 'This is not an http or https address.';
      return;
    }
    openSource(this.context, { kind: 'url', url });
  };
}
