import type { Feature } from '../../features/define.ts';
import type { Router } from '../../ui/silica/page.ts';
import { TOOLS_HASH } from './entries.ts';

/**
 * Makes each page that has a navigation entry the start of its stack: a tab's page has nothing
 * under it, and a tool's has the Tools page. The parents of other pages are cut to match.
 * A tool of a feature that has its own tab is only a shortcut to a page of that tab's.
 */
export function withSections(
  router: Router,
  features: readonly Pick<Feature, 'navigation'>[],
): Router {
  const entries = features.flatMap(({ navigation = [] }) => {
    const tabs = navigation.filter(({ place }) => place !== 'tools');
    return tabs.length > 0 ? tabs : navigation;
  });
  const placeByKey = new Map(entries.map(({ href, place }) => [router(href).key, place]));
  return (hash) => {
    const page = router(hash);
    const keys = [...page.parents.map((parent) => router(parent).key), page.key];
    const places = keys.map((key) => placeByKey.get(key));
    const start = Math.max(0, places.map(Boolean).lastIndexOf(true));
    const isTool = places[start] === 'tools';
    return {
      ...page,
      parents: [...(isTool ? [TOOLS_HASH] : []), ...page.parents.slice(start)],
      opensInOwnSection: isTool,
    };
  };
}
