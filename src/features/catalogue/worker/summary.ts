import type { CatalogueEntry } from '../../../core/chum/catalogue.ts';
import { categoryPages } from '../../../core/chum/categories.ts';
import { creditedDeveloper, isAppType } from '../../../core/chum/package-info.ts';
import { sourceName } from '../../../core/rpm/package.ts';
import { formatEvr } from '../../../core/rpm/version.ts';
import type { PackageSummary } from '../store/records.ts';

export function summarise({ rpm, info, updated, introduced }: CatalogueEntry): PackageSummary {
  return {
    name: rpm.name,
    title: info.title,
    summary: rpm.summary,
    icon: info.icon,
    isApp: isAppType(info.type),
    family: sourceName(rpm),
    pages: categoryPages(info.categories),
    developer: creditedDeveloper(info),
    evr: formatEvr(rpm),
    builtAt: rpm.buildTime,
    updated,
    introduced,
    downloadSize: rpm.downloadSize,
    license: rpm.license,
    vendor: rpm.vendor,
    aiRating: info.aiRating,
  };
}
