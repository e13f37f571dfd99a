import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { button } from '../ui/forms/button.ts';
import { SilicaElement } from '../ui/silica/element.ts';
import { banner } from '../ui/silica/widgets.ts';
import { type AppContext, appContext } from './context.ts';

/** Offers a new release, but no reload while that would lose work that only this tab holds. */
@customElement('update-banner')
export class UpdateBanner extends SilicaElement {
  @consume({ context: appContext }) private context!: AppContext;

  protected override render(): TemplateResult | typeof nothing {
    const { updates, storage } = this.context;
    if (!this.watch(updates.available)) return nothing;
    const { userData } = storage;
    this.watch(userData.failure);
    const wouldLoseChanges = (): boolean =>
      userData.failure.value !== undefined && userData.hasUnstoredChanges;
    const reload = (): void => {
      // With storage denied, work becomes unstored with no change in the failure that is watched.
      if (wouldLoseChanges()) this.requestUpdate();
      else updates.accept();
    };
    return banner(
      msg('Update'),
      html`<p role="status">
          <strong>${msg('A new version of Laituri is ready.')}</strong>
          ${wouldLoseChanges() ? msg('It waits, as a reload would lose work that is not stored.') : nothing}
        </p>
        ${
          wouldLoseChanges()
            ? button(msg('Save your work'), { href: '#/settings' }, { variant: 'link' })
            : button(msg('Reload'), reload, { variant: 'link' })
        }
        ${button(msg('Later'), () => updates.postpone(), { variant: 'link' })}`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'update-banner': UpdateBanner;
  }
}
