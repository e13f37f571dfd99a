import { html, nothing, type TemplateResult } from 'lit';
import type { CategoryPageId } from '../../../core/chum/category-pages.ts';
import { formatCount } from '../../../core/text/format.ts';
import type { IconName } from '../../../ui/silica/icons.ts';
import { linkRow } from '../../../ui/silica/widgets.ts';
import { categoryTitles } from '../labels.ts';
import { links } from '../links.ts';
import { categoryCounts } from '../selections.ts';
import type { PackageSummary } from '../store/records.ts';

const GLYPHS: readonly (readonly [CategoryPageId, IconName])[] = [
  ['accessibility', 'accessibility'],
  ['development', 'code'],
  ['education', 'education'],
  ['games', 'games'],
  ['graphics', 'graphics'],
  ['libraries', 'layers'],
  ['maps', 'maps'],
  ['multimedia', 'music'],
  ['network', 'globe'],
  ['office', 'office'],
  ['science', 'science'],
  ['utilities', 'tools'],
  ['other', 'more'],
];

/** A list item for each category that has any packages to show. */
export function categoryLinks(
  packages: readonly PackageSummary[],
  appsOnly: boolean,
): (TemplateResult | typeof nothing)[] {
  const counts = categoryCounts(packages, appsOnly);
  const titles = categoryTitles();
  return GLYPHS.map(([id, glyph]) => {
    const count = counts.get(id);
    return count
      ? html`<li>${linkRow(links.category(id), glyph, titles[id], formatCount(count))}</li>`
      : nothing;
  });
}
