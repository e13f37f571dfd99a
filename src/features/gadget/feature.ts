import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Feature, FeatureRoute } from '../define.ts';
import { deviceFeature } from '../device/feature.ts';
import { gadgetContext } from './context.ts';
import { links } from './links.ts';
import type { GadgetServices } from './services.ts';
import { testerContext } from './tester/context.ts';
import type { Tester } from './tester/tester.ts';

type Needs = Pick<FeatureRoute, 'load' | 'requires'>;

/** The tester needs the device feature, which the composer does without, so it is loaded apart. */
const testerFeature: Feature<Tester> = {
  id: 'gadget-tester',
  requires: [deviceFeature],
  context: testerContext,
  async load(host) {
    const [{ Tester }] = await Promise.all([
      import('./tester/tester.ts'),
      host.userData.load('gadget.results', 'gadget.test-notes'),
    ]);
    return new Tester(host.servicesOf(deviceFeature), host);
  },
  routes: [],
};

const requires = [deviceFeature];
const composer: Needs = { load: () => import('./ui/compose/index.ts') };
const applier: Needs = { requires, load: () => import('./ui/compose/device-page.ts') };
const inspector: Needs = { requires, load: () => import('./ui/inspect/index.ts') };
const tester: Needs = {
  requires: [deviceFeature, testerFeature],
  load: () => import('./ui/tester/index.ts'),
};

const route = (
  path: string,
  needs: Needs,
  content: (query: URLSearchParams) => TemplateResult,
): FeatureRoute => ({
  ...needs,
  path: new RegExp(`^/gadget${path}$`),
  page: (_, query) => ({
    key: `gadget${path}`,
    pane: 'full',
    parents: path ? [links.compose] : [],
    content: content(query),
  }),
});

export const gadgetFeature: Feature<GadgetServices> = {
  id: 'gadget',
  context: gadgetContext,
  async load(host) {
    const [{ createServices }] = await Promise.all([
      import('./services.ts'),
      host.userData.load('gadget.drafts'),
    ]);
    return createServices(host);
  },
  // prettier-ignore
  routes: [
    route('', composer, (query) => html`<gadget-compose .query=${query}></gadget-compose>`),
    route('/drafts', composer, () => html`<gadget-drafts></gadget-drafts>`),
    route('/export', composer, (query) => html`<gadget-output .query=${query}></gadget-output>`),
    route('/device', applier, () => html`<gadget-device></gadget-device>`),
    route('/inspect', inspector, (query) => html`<gadget-inspect .query=${query}></gadget-inspect>`),
    route('/ffs', inspector, () => html`<gadget-ffs></gadget-ffs>`),
    route('/test', tester, (query) => html`<gadget-tests .query=${query}></gadget-tests>`),
  ],
  navigation: [
    {
      place: 'tools',
      href: links.compose,
      glyph: 'layers',
      label: () => msg('Compose a gadget'),
      description: () =>
        msg(
          'Choose what a Linux device offers over USB, then export a script or try it on the device.',
        ),
    },
    {
      place: 'tools',
      href: links.inspect,
      glyph: 'hex',
      label: () => msg('Inspect a gadget'),
      description: () => msg('Read the descriptors of a USB device or a file, byte by byte.'),
    },
    {
      place: 'tools',
      href: links.test,
      glyph: 'science',
      label: () => msg('Test a gadget'),
      description: () => msg('Check that each function of a connected gadget works.'),
    },
  ],
  loadFileOpeners: async () => (await import('./ui/file-openers.ts')).fileOpeners,
  loadBackupParts: async ({ userData }) =>
    (await import('./backup-parts.ts')).backupParts(userData),
};
