import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { isPlaceholder } from '../../../../core/rpm/changelog.ts';
import { button } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import '../../../../ui/silica/pulley.ts';
import { links } from '../../links.ts';
import type { Source } from '../../source.ts';
import type { PackageFile, PackageSummary } from '../../store/records.ts';
import { CatalogueView } from '../catalogue-view.ts';
import './availability.ts';
import { downloadsSection } from './fact-sections.ts';
import { installSection } from './install-section.ts';
import { packageHeader } from './package-body.ts';
import { PackageLoader, type ShownPackage } from './package-loader.ts';
import { shareSection } from './share-section.ts';

/** A package in a repository: what `catalogue-package-body` shows, with the ways to get it. */
@customElement('catalogue-package')
export class PackagePage extends SilicaElement {
  @property({ attribute: false }) name = '';
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly view = new CatalogueView(this);
  private readonly loader = new PackageLoader(this, this.view);

  protected override render(): TemplateResult | typeof nothing {
    return this.loader.render((shown) => this.renderPackage(shown, shown.source));
  }

  private renderPackage(shown: ShownPackage, source: Source): TemplateResult {
    const { addresses, favourites, installer } = this.view.services;
    const { copy } = this.frame;
    const { name } = shown.summary;
    const shareUrl = addresses.share(source, links.package(name));
    const urlOf = (file: PackageFile): string | undefined => addresses.download(source, file);
    const download = addresses.download(source, shown.details.rpm);
    const isFavourite = this.watch(favourites.names).includes(name);
    const toggleFavourite = (): void => {
      if (isFavourite) favourites.remove([name]);
      else favourites.add([name]);
    };
    const menu = [
      { label: msg('Copy link'), action: () => void copy(shareUrl) },
      {
        label: isFavourite ? msg('Remove from favourites') : msg('Add to favourites'),
        action: toggleFavourite,
        isDestructive: isFavourite,
      },
    ];
    const actions = html`<div class="buttons">
      ${this.renderInstall(shown.summary)}
      ${download ? button('RPM', { href: download, isExternal: true }, { glyph: 'download' }) : nothing}
      ${button(msg('Favourite'), toggleFavourite, {
        glyph: 'star',
        isPressed: isFavourite,
        shortcut: 'f',
        className: 'favourite',
      })}
    </div>`;
    const downloads = html`${downloadsSection(shown, urlOf)}
      <catalogue-availability .name=${name}></catalogue-availability>
      ${shareSection(shareUrl, copy)}`;
    const hasChangelog = shown.details.changelog.some((entry) => !isPlaceholder(entry));
    const changelog = { href: links.changelog(name), label: msg('Whole changelog') };
    return html`
      <silica-pulley .items=${menu}></silica-pulley>
      ${packageHeader(shown.summary, hasChangelog ? changelog : undefined)}
      <catalogue-package-body
        .shown=${shown}
        .actions=${actions}
        .install=${installSection(name, source, copy, !!this.watch(installer))}
        .downloads=${downloads}
      ></catalogue-package-body>
    `;
  }

  private renderInstall(summary: PackageSummary): TemplateResult {
    const installer = this.watch(this.view.services.installer);
    const installed = installer?.installedState(summary.name);
    const install = button(
      installed ? msg('Update') : msg('Install'),
      () => (installer ? installer.install(summary) : this.showInstallCommands()),
      { glyph: 'package' },
    );
    const remove = button(msg('Remove'), () => installer?.remove(summary), { glyph: 'trash' });
    return html`${!installed || installed.hasUpdate ? install : nothing}
    ${installed ? remove : nothing}`;
  }

  private showInstallCommands(): void {
    const install = this.querySelector('.install');
    install?.scrollIntoView({ block: 'center' });
    install?.querySelector('button')?.focus({ preventScroll: true });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'catalogue-package': PackagePage;
  }
}
