import { consume, ContextProvider } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SilicaElement } from '../ui/silica/element.ts';
import { watchOnScreenKeyboard } from '../ui/silica/on-screen-keyboard.ts';
import '../ui/silica/overlays.ts';
import '../ui/silica/page-stack.ts';
import { type AppContext, appContext } from './context.ts';
import { entriesContext, watchEntries } from './frame/entries.ts';
import './frame/section-bar.ts';
import './storage-banner.ts';
import './update-banner.ts';

/** The window: the tabs or the rail, the page stack, and the banners under it. */
@customElement('laituri-app')
export class AppElement extends SilicaElement {
  @consume({ context: appContext }) private context!: AppContext;
  private readonly entries = new ContextProvider(this, { context: entriesContext });
  private readonly hasKeyboard = watchOnScreenKeyboard(window);

  protected override willUpdate(): void {
    const { features, loaded } = this.context.registry;
    if (!this.hasUpdated) this.entries.setValue(watchEntries(features, loaded));
    this.toggleAttribute('data-typing', this.watch(this.hasKeyboard));
  }

  protected override render(): TemplateResult {
    const { context } = this;
    const { registry } = context;
    const [top = ''] = this.watch(context.navigation.stack).slice(-1);
    const loaded = [...this.watch(registry.loaded).keys()];
    const owner = registry.featureAt(top);
    return html`
      <app-section-bar></app-section-bar>
      <main>
        <silica-page-stack
          .appName=${'Laituri'}
          .navigation=${context.navigation}
          .router=${registry.router}
          .wide=${context.wide}
          .companion=${owner && loaded.includes(owner) ? owner.companion?.() : undefined}
        ></silica-page-stack>
        <silica-overlays .remorse=${context.remorse} .toasts=${context.toasts}></silica-overlays>
      </main>
      <update-banner></update-banner>
      <storage-banner ?hidden=${top === '#/settings'}></storage-banner>
      ${loaded.map((feature) => feature.banner?.(top, feature === owner))}
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'laituri-app': AppElement;
  }
}
