import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { storageHealth, type StorageFailure } from '../platform/storage-health.ts';
import { SilicaElement } from '../ui/silica/element.ts';
import { banner, iconButton } from '../ui/silica/widgets.ts';

const HEADLINES: Readonly<Record<StorageFailure, string>> = {
  newer: 'A newer Laituri has stored data here, so this one cannot save.',
  denied: 'The browser does not let Laituri save your work.',
  full: 'There is no room left to save your work.',
  erased: 'The browser has erased what Laituri stored.',
};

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
      'Storage',
      html`<p role="alert"><strong>${HEADLINES[failure]}</strong></p>
        <a class="text-link" href="#/settings">What to do</a>
        ${iconButton('close', 'Hide this warning', () => (this.dismissed = failure))}`,
    );
  }
}
