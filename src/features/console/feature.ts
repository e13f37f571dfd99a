import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import * as v from 'valibot';
import type { Watched } from '../../platform/watched.ts';
import type { Feature, FeatureHost, FeatureRoute } from '../define.ts';
import { type ConsoleContext, consoleContext } from './ui/context.ts';
import { links } from './links.ts';

/** The open tabs, as they are kept over a reload. */
const rememberedTabs = ({ tabPreferences }: FeatureHost): Watched<unknown> =>
  tabPreferences.define('console.tabs', v.unknown(), undefined);

const attached = (name: string, content: TemplateResult): FeatureRoute => ({
  path: new RegExp(`^/console/${name}$`),
  page: () => ({ key: `console/${name}`, pane: 'full', parents: [links.console], content }),
});

export const consoleFeature: Feature<ConsoleContext> = {
  id: 'console',
  context: consoleContext,
  async load(host) {
    const [{ startConsole }] = await Promise.all([
      import('./ui/index.ts'),
      host.userData.load('console.profiles', 'console.snippets', 'ssh.hostKeys'),
    ]);
    return startConsole(host, rememberedTabs(host));
  },
  // Connections come back after a reload on any page.
  loadsAtStart(host) {
    const tabs = rememberedTabs(host).value;
    return Array.isArray(tabs) && tabs.length > 0;
  },
  routes: [
    {
      path: /^\/console$/,
      page: (_, query) => ({
        key: 'console',
        pane: 'full',
        parents: [],
        content: html`<console-page .open=${query.get('open')}></console-page>`,
      }),
    },
    attached('setup', html`<console-setup></console-setup>`),
    attached('logs', html`<console-logs></console-logs>`),
    attached('help', html`<console-help></console-help>`),
  ],
  navigation: [
    {
      place: 'frame',
      href: links.console,
      glyph: 'terminal',
      label: () => msg('Console'),
      status: ({ status }) => status,
    },
    {
      place: 'tools',
      href: links.setup,
      glyph: 'plug',
      label: () => msg('Set up a device'),
      description: () => msg('Put a login prompt on the USB port of a phone or a board.'),
    },
  ],
  loadBackupParts: async ({ userData }) =>
    (await import('./backup-parts.ts')).backupParts(userData),
};
