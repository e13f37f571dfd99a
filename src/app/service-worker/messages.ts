/** What a page can tell the service worker. */
export type PageMessage =
  | { readonly type: 'take-over' }
  /** `script` is the address of one of the page's own files, which tells its release. */
  | { readonly type: 'started'; readonly script: string }
  | { readonly type: 'keep-images'; readonly urls: readonly string[] };
