import { consume, createContext } from '@lit/context';
import { SilicaElement } from '../../../ui/silica/element.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import type { LoadedCatalogue } from '../loaded-catalogue.ts';
import { hasApps } from '../selections.ts';
import type { CatalogueServices } from '../services.ts';

export type CatalogueContext = CatalogueServices & Frame;

export const catalogueContext = createContext<CatalogueContext>(Symbol('catalogue'));

/** The base of the catalogue's elements. Its getters watch what they read. */
export class CatalogueElement extends SilicaElement {
  @consume({ context: catalogueContext }) context!: CatalogueContext;

  protected get catalogue(): LoadedCatalogue | undefined {
    return this.watch(this.context.browser.state).catalogue;
  }

  protected get appsOnly(): boolean {
    return this.watch(this.context.appsOnly) && hasApps(this.catalogue?.packages ?? []);
  }

  /** The address to load for an icon, screenshot or document, if the user allows loading it. */
  protected readonly assetUrl = (reference: string | null): string | undefined => {
    const asset = this.asset(reference);
    return asset?.isAllowed ? asset.url : undefined;
  };

  /** The addresses among these that wait for the user's agreement. */
  protected withheld(references: readonly (string | null)[]): string[] {
    return references.flatMap((reference) => {
      // A repository may have thousands of its own icons, and parsing each address is slow.
      const asset = reference?.startsWith('./') ? undefined : this.asset(reference);
      return asset && !asset.isAllowed ? asset.url : [];
    });
  }

  protected override willUpdate(): void {
    this.watch(this.context.outsideContent);
  }

  private asset(reference: string | null): { url: string; isAllowed: boolean } | undefined {
    const { addresses, outsideContent, browser } = this.context;
    const source = browser.state.value.catalogue?.header.source;
    const url = reference === null ? undefined : addresses.asset(source, reference);
    if (!url) return undefined;
    return { url, isAllowed: outsideContent.value === true || !addresses.isOutside(url, source) };
  }
}
