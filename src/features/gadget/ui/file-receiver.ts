import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { encodingNotice } from '../../../ui/files/encoding-notice.ts';
import { FileReceiver } from '../../../ui/files/receiver.ts';
import { iconButton } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { notice } from '../../../ui/silica/widgets.ts';
import { gadgetContext } from '../context.ts';
import type { GadgetServices } from '../services.ts';
import { shownPassage } from '../shown-text.ts';
import { openInWorkbench } from './open-in-workbench.ts';
import { depthOf } from './show-page.ts';
import './styles.css';

/** A dropped folder can hold any number of other files. */
const MAX_LINES = 10;

/** Takes the files that are dropped on its page, and shows how opening them went. */
@customElement('gadget-file-receiver')
class GadgetFileReceiver extends SilicaElement {
  /** The hash of its page. */
  @property() page = '';
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;

  protected readonly files = new FileReceiver(this, {
    invitation: () => 'Drop a gadget file, a libusbgx scheme or descriptors',
    onFiles: (files) => openInWorkbench(this.services, files, this.page),
    onError: (problem) => this.services.openResult.set({ page: this.page, problems: [problem] }),
  });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    const { services, page } = this;
    if (services.openResult.value?.page === page && depthOf(services, page) < 0)
      services.openResult.set(undefined);
  }

  protected override render(): unknown {
    const { openResult } = this.services;
    const { page, problems = [], remarks = [], encodings = [] } = this.watch(openResult) ?? {};
    if (page !== this.page) return nothing;
    const dismiss = iconButton('close', 'Dismiss', () => openResult.set(undefined));
    return [
      problems.length > 0 ? notice('error', lines(problems), dismiss) : nothing,
      remarks.length > 0 ? notice('info', lines(remarks), dismiss) : nothing,
      ...encodings.slice(0, MAX_LINES).map(encodingNotice),
    ];
  }
}

function lines(all: readonly string[]): TemplateResult {
  const hidden = all.length - MAX_LINES;
  const shown = hidden > 0 ? [...all.slice(0, MAX_LINES), `And ${hidden} more.`] : all;
  return html`${shown.map((line) => html`<span class="notice-line">${shownPassage(line)}</span> `)}`;
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-file-receiver': GadgetFileReceiver;
  }
}
