import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { storageHealth, type StorageFailure } from '../platform/storage-health.ts';
import { button, iconButton } from '../ui/forms/button.ts';
import { SilicaElement } from '../ui/silica/element.ts';
import { banner } from '../ui/silica/widgets.ts';

const headlines = (): Record<StorageFailure, string> => ({
  newer: msg('A newer Laituri has stored data here, so this one cannot save.'),
  denied: msg('The browser does not let Laituri save your work.'),
  full: msg('There is no room left to save your work.'),
  erased: msg('The browser has erased what Laituri stored.'),
});

/** Says on every page that what the user does may not outlast the tab. */
@customElement('storage-banner')
export class StorageBanner extends SilicaElement {
  @state() private dismissed: StorageFailure | undefined;

  protected override willUpdate(): void {
    if (this.dismissed !== storageHealth.failure.value) this.dismissed = undefined;
  }

  protected override render(): TemplateResult | typeof nothing {
    const failure = this.watch(storageHealth.failure);
    if (!failure || failure === this.dismissed) return nothing;
    return banner(
      msg('Storage'),
      html`<p role="alert"><strong>${headlines()[failure]}</strong></p>
        ${button(msg('What to do'), { href: '#/settings' }, { variant: 'link' })}
        ${iconButton('close', msg('Hide this warning'), () => (this.dismissed = failure))}`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'storage-banner': StorageBanner;
  }
}
