// The page's words for the codes that pure code and the stored catalogues use.
import { msg } from '@lit/localize';
import type { CategoryPageId } from '../../core/chum/category-pages.ts';
import type { Channel } from '../../core/chum/releases.ts';
import { plural } from '../../platform/plural.ts';
import type { Source } from './source.ts';

export function channelTitle(channel: Channel): string {
  return channel === 'main' ? 'Chum' : msg('Chum testing');
}

export function sourceLabel(source: Source): { readonly title: string; readonly detail: string } {
  switch (source.kind) {
    case 'chum':
      return {
        title: channelTitle(source.channel),
        detail: `Sailfish OS ${source.release} · ${source.arch}`,
      };
    case 'url':
      return { title: msg('Repository'), detail: source.url.replace(/^https?:\/\/|\/$/g, '') };
    case 'files':
      return { title: msg('Local files'), detail: source.name };
    case 'sample':
      return { title: msg('Sample'), detail: msg('Invented packages') };
  }
}

/** Such as "Chum: Sailfish OS 5.0 · aarch64". */
export function sourceName(source: Source): string {
  const { title, detail } = sourceLabel(source);
  return `${title}: ${detail}`;
}

export function categoryTitles(): Readonly<Record<CategoryPageId, string>> {
  return {
    accessibility: msg('Accessibility'),
    development: msg('Development'),
    education: msg('Education'),
    games: msg('Games'),
    graphics: msg('Graphics'),
    libraries: msg('Libraries'),
    maps: msg('Maps'),
    multimedia: msg('Multimedia'),
    network: msg('Network'),
    office: msg('Office'),
    science: msg('Science'),
    utilities: msg('Utilities'),
    other: msg('Other'),
  };
}

/** The noun that stands beside a large figure. */
export function countCaption(count: number, isApps: boolean): string {
  return isApps
    ? plural(count, msg('one {app} other {apps}'))
    : plural(count, msg('one {package} other {packages}'));
}

export function packageCount(count: number): string {
  return plural(count, msg('one {# package} other {# packages}'));
}
