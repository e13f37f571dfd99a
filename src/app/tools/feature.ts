import { createContext } from '@lit/context';
import { msg } from '@lit/localize';
import { html } from 'lit';
import type { Feature } from '../../features/define.ts';
import { TOOLS_HASH } from '../frame/entries.ts';

/** The page that lists the other features' tools. It has no services of its own. */
export const toolsFeature: Feature<undefined> = {
  id: 'tools',
  context: createContext(Symbol('tools')),
  load: () => undefined,
  routes: [
    {
      path: /^\/tools$/,
      load: () => import('./tools-page.ts'),
      page: () => ({
        key: 'tools',
        pane: 'full',
        parents: [],
        content: html`<app-tools></app-tools>`,
      }),
    },
  ],
  navigation: [{ place: 'frame', href: TOOLS_HASH, glyph: 'tools', label: () => msg('Tools') }],
};
