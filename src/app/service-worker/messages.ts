/** What a page can tell the service worker. */
export type PageMessage =
  | { readonly type: 'take-over' }
  | { readonly type: 'keep-images'; readonly urls: readonly string[] };
