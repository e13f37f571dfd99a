import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import * as v from 'valibot';
import type { Watched } from '../../platform/watched.ts';
import { catalogueFeature } from '../catalogue/feature.ts';
import { consoleFeature } from '../console/feature.ts';
import type { Feature, FeatureHost, FeatureRoute } from '../define.ts';
import { type DeviceContext, deviceContext } from './context.ts';
import { links } from './links.ts';

const managedTab = ({ tabPreferences }: FeatureHost): Watched<string> =>
  tabPreferences.define('device.managed', v.string(), '');

const route = (
  path: string,
  content: (query: URLSearchParams) => TemplateResult,
  parents: readonly string[] = [links.device],
): FeatureRoute => ({
  path: new RegExp(`^/device${path}$`),
  page: (_, query) => ({
    key: `device${path}${query.has('file') ? '?file' : ''}`,
    pane: 'full',
    parents,
    content: content(query),
  }),
});

export const deviceFeature: Feature<DeviceContext> = {
  id: 'device',
  requires: [catalogueFeature, consoleFeature],
  context: deviceContext,
  async load(host) {
    const [{ startDevice }] = await Promise.all([
      import('./ui/start.ts'),
      host.userData.load('device.usbModedDrafts'),
    ]);
    return startDevice(host, managedTab(host));
  },
  // The catalogue's badges come back after a reload on any page.
  loadsAtStart: (host) => managedTab(host).value !== '',
  // prettier-ignore
  routes: [
    route('', () => html`<device-overview></device-overview>`, []),
    route('/work', () => html`<device-job></device-job>`),
    route('/packages', () => html`<device-packages></device-packages>`),
    route('/files', (query) => html`<device-files .path=${query.get('path')}></device-files>`),
    route('/journal', (query) => html`<device-journal .unit=${query.get('unit') ?? ''}></device-journal>`),
    route('/usb', () => html`<device-usb></device-usb>`),
    route('/usb/config', (query) => query.has('file')
      ? html`<device-usb-file .path=${query.get('file') ?? ''}></device-usb-file>`
      : html`<device-usb-config></device-usb-config>`),
    route('/ssu', () => html`<device-ssu></device-ssu>`),
    route('/ssu/config', () => html`<device-ssu-config></device-ssu-config>`),
    route('/ssu/rnd', () => html`<device-rnd></device-rnd>`),
  ],
  navigation: [
    {
      place: 'frame',
      href: links.device,
      glyph: 'phone',
      label: () => msg('Device'),
      status: ({ manager }) => manager.status,
    },
  ],
  loadFileOpeners: async () => (await import('./file-openers.ts')).fileOpeners,
  loadBackupParts: async ({ userData }) =>
    (await import('./backup-parts.ts')).backupParts(userData),
};
