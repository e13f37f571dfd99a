import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { catalogueBanner, catalogueCompanion } from '../features/catalogue/index.ts';
import { isConsoleHash } from '../features/console/index.ts';
import { deviceBanner, isDeviceHash } from '../features/device/index.ts';
import { isGadgetHash } from '../features/gadget/index.ts';
import { isPackagingHash } from '../features/packaging/index.ts';
import { SilicaElement } from '../ui/silica/element.ts';
import '../ui/silica/overlays.ts';
import '../ui/silica/page-stack.ts';
import type { Router } from '../ui/silica/page.ts';
import { banner } from '../ui/silica/widgets.ts';
import type { AppContext } from './context.ts';
import './storage-banner.ts';

/** The window: the page stack, and the banners that stand outside it. */
@customElement('laituri-app')
export class AppElement extends SilicaElement {
  @property({ attribute: false }) context!: AppContext;
  @property({ attribute: false }) router!: Router;

  protected override render(): TemplateResult {
    const { context } = this;
    const [top] = this.watch(context.navigation.stack).slice(-1);
    const isAboutPackages = ![isConsoleHash, isDeviceHash, isGadgetHash, isPackagingHash].some(
      (is) => is(top),
    );
    return html`
      <main>
        <silica-page-stack
          .appName=${'Laituri'}
          .navigation=${context.navigation}
          .router=${this.router}
          .wide=${context.wide}
          .companion=${catalogueCompanion(context)}
        ></silica-page-stack>
        <silica-overlays .remorse=${context.remorse} .toasts=${context.toasts}></silica-overlays>
      </main>
      ${this.watch(context.updates.available) ? this.renderUpdate() : nothing}
      <storage-banner ?hidden=${top === '#/settings'}></storage-banner>
      ${deviceBanner(context.device)} ${isAboutPackages ? catalogueBanner(context) : nothing}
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
