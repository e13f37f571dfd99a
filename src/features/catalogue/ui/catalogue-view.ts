import { ContextConsumer } from '@lit/context';
import type { ReactiveController } from 'lit';
import type { SilicaElement } from '../../../ui/silica/element.ts';
import { catalogueContext } from '../context.ts';
import type { LoadedCatalogue } from '../loaded-catalogue.ts';
import { hasApps } from '../selections.ts';
import type { CatalogueServices } from '../services.ts';

/** Gives an element the catalogue on screen, as the user's settings show it, and renders it on a change. */
export class CatalogueView implements ReactiveController {
  private readonly consumer: { readonly value?: CatalogueServices };

  constructor(private readonly host: SilicaElement) {
    this.consumer = new ContextConsumer(host, { context: catalogueContext });
    host.addController(this);
  }

  get services(): CatalogueServices {
    if (!this.consumer.value) throw new Error('The catalogue feature has not been loaded.');
    return this.consumer.value;
  }

  get catalogue(): LoadedCatalogue | undefined {
    return this.host.watch(this.services.browser.state).catalogue;
  }

  get appsOnly(): boolean {
    return this.host.watch(this.services.appsOnly) && hasApps(this.catalogue?.packages ?? []);
  }

  /** A long list calls `assetUrl` after its host has rendered, so the setting is watched here. */
  hostUpdate(): void {
    this.host.watch(this.services.outsideContent);
  }

  readonly refresh = (): void => void this.services.browser.open(true);

  /** The address to load for an icon, screenshot or document, if the user allows loading it. */
  readonly assetUrl = (reference: string | null): string | undefined => {
    const asset = this.asset(reference);
    return asset?.isAllowed ? asset.url : undefined;
  };

  /** The addresses among these that wait for the user's agreement. */
  withheld(references: readonly (string | null)[]): string[] {
    return references.flatMap((reference) => {
      // A repository may have thousands of its own icons, and parsing each address is slow.
      const asset = reference?.startsWith('./') ? undefined : this.asset(reference);
      return asset && !asset.isAllowed ? asset.url : [];
    });
  }

  private asset(reference: string | null): { url: string; isAllowed: boolean } | undefined {
    const { addresses, outsideContent, browser } = this.services;
    const source = browser.state.value.catalogue?.header.source;
    const url = reference === null ? undefined : addresses.asset(source, reference);
    if (!url) return undefined;
    return { url, isAllowed: outsideContent.value === true || !addresses.isOutside(url, source) };
  }
}
