export const TABS = ['source', 'metadata', 'changes'] as const;

export type Tab = (typeof TABS)[number];

/** The studio's pages, as hashes. */
export const links = {
  studio: '#/packaging',
  drafts: '#/packaging/drafts',
  tab: (tab: Tab) => (tab === 'source' ? '#/packaging' : `#/packaging?tab=${tab}`),
} as const;
