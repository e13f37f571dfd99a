import type { Frame } from '../../../../ui/silica/frame.ts';
import { links } from '../../links.ts';
import type { CatalogueServices } from '../../services.ts';
import type { Source } from '../../source.ts';

/** Leaves a dialog for the first screen, with this source on it. */
export function openSource(
  { navigation }: Frame,
  { browser }: CatalogueServices,
  source: Source,
): void {
  navigation.replace(links.home);
  void browser.choose(source);
}
