import { links } from '../../links.ts';
import type { Source } from '../../source.ts';
import type { CatalogueContext } from '../context.ts';

/** Leaves a dialog for the first screen, with this source on it. */
export function openSource({ navigation, browser }: CatalogueContext, source: Source): void {
  navigation.replace(links.home);
  void browser.choose(source);
}
