import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repositoryUrl } from '../../../../core/text/web-url.ts';
import { keptText } from '../../../../ui/forms/kept-text.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';
import { dialog } from '../../../../ui/silica/dialog.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import { catalogueContext } from '../../context.ts';
import type { CatalogueServices } from '../../services.ts';
import { openSource } from './open-source.ts';

const TYPED_ADDRESS = 'catalogue.address';

/** A dialog that asks for the address of any rpm-md repository. */
@customElement('catalogue-add-url')
export class AddUrlPage extends SilicaElement {
  @state() private isRefused = false;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @consume({ context: catalogueContext }) private readonly services!: CatalogueServices;

  protected override render(): TemplateResult {
    const address = this.watch(keptText(TYPED_ADDRESS))?.trim() ?? '';
    return dialog(
      {
        heading: msg('Add a repository'),
        acceptLabel: msg('Open'),
        canAccept: address !== '',
        onAccept: () => this.accept(address),
      },
      html`<div class="inset">
        ${textField({
          label: msg('Address of the folder that holds repodata/'),
          help: msg(
            'Any rpm-md repository works if its server lets other sites read it (CORS). If it does not, download its repodata folder and drop that on this window.',
          ),
          error: this.isRefused ? msg('This is not an http or https address.') : undefined,
          placeholder: 'https://example.org/repository/',
          inputMode: 'url',
          isFirst: true,
          keep: TYPED_ADDRESS,
          onInput: () => (this.isRefused = false),
        })}
      </div>`,
    );
  }

  private accept(address: string): void {
    const hasScheme = /^[a-z][\w+.-]*:(?!\d)/i.test(address);
    const url = repositoryUrl(hasScheme ? address : `https://${address}`);
    this.isRefused = !url;
    if (!url) return;
    keptText(TYPED_ADDRESS).set(undefined);
    openSource(this.frame, this.services, { kind: 'url', url });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-add-url': AddUrlPage;
  }
}
