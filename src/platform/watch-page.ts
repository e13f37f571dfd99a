import { type Watchable, Watched } from './watched.ts';

export function watchMedia(query: MediaQueryList): Watchable<boolean> {
  const matches = new Watched(query.matches);
  query.addEventListener('change', () => {
    matches.set(query.matches);
  });
  return matches;
}

export function watchVisibility(page: Document): Watchable<boolean> {
  const visible = new Watched(!page.hidden);
  page.addEventListener('visibilitychange', () => {
    visible.set(!page.hidden);
  });
  return visible;
}
