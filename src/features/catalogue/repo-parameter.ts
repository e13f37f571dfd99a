import type { CatalogueBrowser } from './catalogue-browser.ts';

const NAME = 'repo';

export function repoParameter({ search }: Location): string | null {
  return new URLSearchParams(search).get(NAME) || null;
}

/** Keeps `?repo=` and the catalogue in step, as the user leaves a link or goes back to it. */
export function followRepoParameter(host: Window, browser: CatalogueBrowser): void {
  const { location, history } = host;
  browser.link.subscribe(() => {
    if (browser.link.value !== null) return;
    const url = new URL(location.href);
    url.searchParams.delete(NAME);
    history.replaceState(history.state, '', url);
  });
  host.addEventListener('popstate', () => {
    const link = repoParameter(location);
    if (link !== browser.link.value) void browser.followLink(link);
  });
}
