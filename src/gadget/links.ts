/** The workbench's pages, as hashes. */
export const links = {
  compose: '#/gadget',
  inspect: '#/gadget/inspect',
  ffs: '#/gadget/ffs',
  test: '#/gadget/test',
} as const;

export function isGadgetHash(hash = ''): boolean {
  return hash.startsWith(links.compose);
}
