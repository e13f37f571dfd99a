import type { TemplateResult } from 'lit';

export interface Page {
  /** Pages with one key, at one depth, are the same element with other properties. */
  readonly key: string;
  /** Where it goes on a wide screen. A `full` page takes the room of both panes. */
  readonly pane: 'list' | 'detail' | 'full';
  /** The hashes under it when it is opened directly. With none, it is the bottom of the stack. */
  readonly parents: readonly string[];
  /** A dialog's way back is called Cancel. */
  readonly isDialog?: boolean;
  /** Loads the module that defines the content's element. */
  readonly load?: () => Promise<unknown>;
  readonly content: TemplateResult;
}

export interface Route {
  /** Matches the hash's path, such as `/package/kasa`. Its groups are decoded for `page`. */
  readonly path: RegExp;
  page(groups: readonly string[], query: URLSearchParams): Page;
}

export type Router = (hash: string) => Page;

export function createRouter(routes: readonly Route[], notFound: Page): Router {
  return (hash) => {
    const [path = '', ...query] = hash.replace(/^#/, '').split('?');
    for (const route of routes) {
      const match = route.path.exec(path.replace(/(.)\/$/, '$1') || '/');
      if (match)
        return route.page(match.slice(1).map(decode), new URLSearchParams(query.join('?')));
    }
    return notFound;
  };
}

function decode(part = ''): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
