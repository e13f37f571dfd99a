import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { type ConsoleContext, type ConsoleFeature, loadConsole } from '../../console/index.ts';
import type { PickedFile } from '../../../platform/files.ts';
import { ignore } from '../../../platform/waiting.ts';
import { Watched } from '../../../platform/watched.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import type { Route } from '../../../ui/silica/page.ts';
import { banner } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import type { ManagerParts } from '../manager.ts';
import type { DeviceContext } from './context.ts';

/** What stands for the device's pages until their code has been loaded. */
export interface DeviceFeature extends ManagerParts {
  readonly console: ConsoleFeature;
  /** There before any of the pages is defined. */
  terminal?: { readonly context: ConsoleContext; readonly setupScript: string };
}

/** Also defines the console's and the device's elements. */
export async function loadDevice(feature: DeviceFeature): Promise<DeviceContext> {
  const [{ contextOf, SETUP_SCRIPT }] = await Promise.all([
    loadConsole(feature.console),
    feature.host.userData.load('device.usbModedDrafts'),
  ]);
  feature.terminal ??= { context: contextOf(feature.console), setupScript: SETUP_SCRIPT };
  return (await import('./index.ts')).contextOf(feature);
}

/** Checks ini files that come from outside the pages, and shows the page that the first belongs on. */
export async function openIniFiles(
  feature: DeviceFeature,
  picked: readonly PickedFile[],
): Promise<void> {
  const { iniFiles, navigation } = await loadDevice(feature);
  const [owner = 'usb-moded'] = (await iniFiles.open(picked, 'usb-moded')).owners;
  const page = links.iniFiles(owner);
  if (navigation.stack.value.slice(-1)[0] !== page) navigation.push(page);
}

export function startDevice(parts: Omit<DeviceFeature, 'managedTab' | 'activity'>): DeviceFeature {
  const managedTab = parts.host.tabPreferences.define('device.managed', (stored) =>
    typeof stored === 'string' ? stored : '',
  );
  const feature = { ...parts, managedTab, activity: new Watched('') };
  // The catalogue's badges come back after a reload on any page.
  if (managedTab.value) loadDevice(feature).catch(ignore);
  return feature;
}

export function deviceRoutes(feature: DeviceFeature): Route[] {
  const route = (
    path: string,
    content: (query: URLSearchParams) => TemplateResult,
    above: readonly string[] = [links.device],
  ): Route => ({
    path: new RegExp(`^/device${path}$`),
    page: (_, query) => ({
      key: `device${path}${query.has('file') ? '?file' : ''}`,
      pane: 'full',
      parents: ['#/', ...above],
      load: () => loadDevice(feature),
      content: content(query),
    }),
  });
  // prettier-ignore
  return [
    route('', () => html`<device-overview .feature=${feature}></device-overview>`, []),
    route('/work', () => html`<device-work .feature=${feature}></device-work>`),
    route('/packages', () => html`<device-packages .feature=${feature}></device-packages>`),
    route('/files', (query) => html`<device-files .feature=${feature} .path=${query.get('path')}></device-files>`),
    route('/journal', (query) => html`<device-journal .feature=${feature} .unit=${query.get('unit') ?? ''}></device-journal>`),
    route('/usb', () => html`<device-usb .feature=${feature}></device-usb>`),
    route('/usb/config', (query) => query.has('file')
      ? html`<device-usb-file .feature=${feature} .path=${query.get('file')}></device-usb-file>`
      : html`<device-usb-config .feature=${feature}></device-usb-config>`),
    route('/ssu', () => html`<device-ssu .feature=${feature}></device-ssu>`),
    route('/ssu/config', () => html`<device-ssu-config .feature=${feature}></device-ssu-config>`),
    route('/ssu/rnd', () => html`<device-rnd .feature=${feature}></device-rnd>`),
  ];
}

export function deviceBanner(feature: DeviceFeature): TemplateResult {
  return html`<device-banner .feature=${feature}></device-banner>`;
}

/** Leads back to work that goes on while another page is shown. */
@customElement('device-banner')
export class DeviceBanner extends SilicaElement {
  @property({ attribute: false }) feature!: DeviceFeature;

  protected override render(): TemplateResult | typeof nothing {
    const activity = this.watch(this.feature.activity);
    if (!activity || this.watch(this.feature.frame.navigation.stack).slice(-1)[0] === links.work)
      return nothing;
    return banner(
      'Work on the device',
      html`<p role="status"><strong>On the device:</strong> ${activity}</p>
        <a class="text-link" href=${links.work}>Show</a>`,
    );
  }
}
