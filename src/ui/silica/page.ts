import type { TemplateResult } from 'lit';

export interface Page {
  /** Pages with one key, at one depth, are the same element with other properties. */
  readonly key: string;
  /** Where it goes on a wide screen. A `full` page takes the room of both panes. */
  readonly pane: 'list' | 'detail' | 'full';
  /** The hashes under it when it is opened directly. With none, it is the bottom of the stack. */
  readonly parents: readonly string[];
  /** Opened from another section, it goes on its parents and not on the pages that are open. */
  readonly opensInOwnSection?: boolean;
  /** A dialog's way back is called Cancel. */
  readonly isDialog?: boolean;
  /** The content is drawn once this has resolved. It must be the same function each time. */
  readonly load?: () => Promise<unknown>;
  readonly content: TemplateResult;
}

export interface Route {
  /** Matches the hash's path, such as `/package/kasa`. Its groups are decoded for `page`. */
  readonly path: RegExp;
  page(groups: readonly string[], query: URLSearchParams): Page;
}

export type Router = (hash: string) => Page;

export function createRouter(routes: readonly Route[], notFound: () => Page): Router {
  return (hash) => {
    const match = matchRoute(routes, hash);
    return match ? match.route.page(match.groups, match.query) : notFound();
  };
}

export function matchRoute<R extends Route>(
  routes: readonly R[],
  hash: string,
): { route: R; groups: string[]; query: URLSearchParams } | undefined {
  const [path = '', ...query] = hash.replace(/^#/, '').split('?');
  for (const route of routes) {
    const groups = route.path.exec(path.replace(/(.)\/$/, '$1') || '/')?.slice(1);
    if (groups)
      return { route, groups: groups.map(decode), query: new URLSearchParams(query.join('?')) };
  }
  return undefined;
}

function decode(part = ''): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
