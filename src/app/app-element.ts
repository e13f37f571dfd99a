import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { SilicaElement } from '../ui/silica/element.ts';
import '../ui/silica/overlays.ts';
import '../ui/silica/page-stack.ts';
import { banner } from '../ui/silica/widgets.ts';
import { type AppContext, appContext } from './context.ts';
import './storage-banner.ts';

/** The window: the page stack, and the banners that stand outside it. */
@customElement('laituri-app')
export class AppElement extends SilicaElement {
  @consume({ context: appContext }) context!: AppContext;

  protected override render(): TemplateResult {
    const { context } = this;
    const { registry } = context;
    const [top = ''] = this.watch(context.navigation.stack).slice(-1);
    const loaded = [...this.watch(registry.loaded).keys()];
    return html`
      <main>
        <silica-page-stack
          .appName=${'Laituri'}
          .navigation=${context.navigation}
          .router=${registry.router}
          .wide=${context.wide}
          .companion=${loaded.find((each) => each.companion)?.companion?.()}
        ></silica-page-stack>
        <silica-overlays .remorse=${context.remorse} .toasts=${context.toasts}></silica-overlays>
      </main>
      ${this.watch(context.updates.available) ? this.renderUpdate() : nothing}
      <storage-banner ?hidden=${top === '#/settings'}></storage-banner>
      ${loaded.map((feature) => feature.banner?.(top))}
    `;
  }

  private renderUpdate(): TemplateResult {
    const { updates } = this.context;
    return banner(
      'Update',
      html`<p role="status"><strong>A new version of Laituri is ready.</strong></p>
        <button class="text-link" @click=${() => updates.accept()}>Reload</button>
        <button class="text-link" @click=${() => updates.postpone()}>Later</button>`,
    );
  }
}
