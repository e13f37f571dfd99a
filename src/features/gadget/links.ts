import { urlComponent } from '../../core/text/web-url.ts';

/** The workbench's pages, as hashes. */
export const links = {
  compose: '#/gadget',
  inspect: '#/gadget/inspect',
  ffs: '#/gadget/ffs',
  test: '#/gadget/test',
  drafts: '#/gadget/drafts',
  device: '#/gadget/device',
  export: '#/gadget/export',
  output: (id: string) => `#/gadget/export?as=${id}`,
  /** A link that holds the whole gadget file. */
  shared: (text: string) => `#/gadget?${String(new URLSearchParams({ file: text }))}`,
  hidReport: (hex: string) =>
    `#/gadget/inspect?kind=hid-report&hex=${urlComponent(hex.replaceAll(' ', ''))}`,
} as const;
