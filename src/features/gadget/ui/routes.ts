import { html, type TemplateResult } from 'lit';
import { type DeviceContext, type DeviceFeature, loadDevice } from '../../device/index.ts';
import type { PickedFile } from '../../../platform/files.ts';
import type { Preferences } from '../../../platform/preferences.ts';
import type { UserData } from '../../../platform/user-data/user-data.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import type { Route } from '../../../ui/silica/page.ts';
import { linkRow } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';

/** All that the workbench takes from the browser. */
export interface GadgetHost {
  readonly window: Window & typeof globalThis;
  /** The app's own folder, with a final slash. */
  readonly appUrl: string;
  readonly userData: UserData;
  /** These last as long as the browser's tab. */
  readonly tabPreferences: Preferences;
}

/** What stands for the workbench until its code has been loaded. */
export interface GadgetFeature {
  readonly frame: Frame;
  readonly host: GadgetHost;
  readonly device: DeviceFeature;
  readonly version: string;
  /** There before any page that needs a device is defined. */
  connected?: DeviceContext;
}

export function gadgetRoutes(feature: GadgetFeature): Route[] {
  const withDevice = (load: () => Promise<unknown>) => async (): Promise<void> => {
    feature.connected = await loadDevice(feature.device);
    await load();
  };
  const route = (
    path: string,
    load: () => Promise<unknown>,
    content: (query: URLSearchParams) => TemplateResult,
  ): Route => ({
    path: new RegExp(`^/gadget${path}$`),
    page: (_, query) => ({
      key: `gadget${path}`,
      pane: 'full',
      parents: path ? ['#/', links.compose] : ['#/'],
      load,
      content: content(query),
    }),
  });
  const { userData } = feature.host;
  const drafts = (): Promise<void> => userData.load('gadget.drafts');
  const results = (): Promise<void> => userData.load('gadget.results', 'gadget.test-notes');
  const composer = (): Promise<unknown> => drafts().then(() => import('./compose/index.ts'));
  const applier = withDevice(() => drafts().then(() => import('./compose/device-page.ts')));
  const inspector = withDevice(() => import('./inspect/index.ts'));
  const tests = withDevice(() => results().then(() => import('./tester/index.ts')));
  // prettier-ignore
  return [
    route('', composer, (query) => html`<gadget-compose .feature=${feature} .query=${query}></gadget-compose>`),
    route('/drafts', composer, () => html`<gadget-drafts .feature=${feature}></gadget-drafts>`),
    route('/export', composer, (query) => html`<gadget-output .feature=${feature} .query=${query}></gadget-output>`),
    route('/device', applier, () => html`<gadget-device .feature=${feature}></gadget-device>`),
    route('/inspect', inspector, (query) => html`<gadget-inspect .feature=${feature} .query=${query}></gadget-inspect>`),
    route('/ffs', inspector, () => html`<gadget-ffs .feature=${feature}></gadget-ffs>`),
    route('/test', tests, (query) => html`<gadget-tests .feature=${feature} .query=${query}></gadget-tests>`),
  ];
}

/**
 * Opens gadget files and schemes as drafts, or descriptors in the inspector, and shows that page.
 * `from` is the page that names the cause if nothing opens.
 */
export async function openInWorkbench(
  feature: GadgetFeature,
  files: readonly PickedFile[],
  from: string = links.compose,
): Promise<void> {
  await feature.host.userData.load('gadget.drafts');
  const { openFiles } = await import('./open-files.ts');
  await openFiles(feature, files, from);
}

/** The way to the workbench from the first screen, as items of a list. */
export function gadgetEntry(): TemplateResult {
  return html`<li>${linkRow(links.compose, 'layers', 'Compose a gadget')}</li>
    <li>${linkRow(links.inspect, 'hex', 'Inspect a gadget')}</li>
    <li>${linkRow(links.test, 'science', 'Test a gadget')}</li>`;
}
