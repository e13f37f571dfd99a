import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { ignore } from '../../../platform/waiting.ts';
import type { Watched } from '../../../platform/watched.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import type { Page, Route } from '../../../ui/silica/page.ts';
import { linkRow, section } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import type { ConsoleHost } from '../services.ts';

/** What stands for the console until its code, with the terminal's, has been loaded. */
export interface ConsoleFeature {
  readonly frame: Frame;
  readonly host: ConsoleHost;
  /** The open tabs, as they are kept over a reload. */
  readonly remembered: Watched<unknown>;
}

export async function loadConsole({ host }: ConsoleFeature): Promise<typeof import('./index.ts')> {
  await host.userData.load('console.profiles', 'console.snippets', 'ssh.hostKeys');
  return import('./index.ts');
}

export function startConsole(frame: Frame, host: ConsoleHost): ConsoleFeature {
  const remembered = host.tabPreferences.define('console.tabs', (stored) => stored);
  const feature = { frame, host, remembered };
  // Connections come back after a reload on any page.
  if (tabCount(remembered.value) > 0)
    loadConsole(feature).then(({ contextOf }) => contextOf(feature), ignore);
  return feature;
}

export function consoleRoutes(feature: ConsoleFeature): Route[] {
  const attached = (name: string, content: TemplateResult): Route => ({
    path: new RegExp(`^/console/${name}$`),
    page: () => ({
      key: `console/${name}`,
      pane: 'full',
      parents: ['#/', links.console],
      load: () => loadConsole(feature),
      content,
    }),
  });
  const main = (open: string | null): Page => ({
    key: 'console',
    pane: 'full',
    parents: ['#/'],
    load: () => loadConsole(feature),
    content: html`<console-page .feature=${feature} .open=${open}></console-page>`,
  });
  return [
    { path: /^\/console$/, page: (_, query) => main(query.get('open')) },
    attached('setup', html`<console-setup .feature=${feature}></console-setup>`),
    attached('logs', html`<console-logs .feature=${feature}></console-logs>`),
    attached('help', html`<console-help .feature=${feature}></console-help>`),
  ];
}

/** The way to the console from the first screen. */
export function consoleEntry(feature: ConsoleFeature): TemplateResult {
  return html`<console-entry .feature=${feature}></console-entry>`;
}

@customElement('console-entry')
export class ConsoleEntry extends SilicaElement {
  @property({ attribute: false }) feature!: ConsoleFeature;

  protected override render(): TemplateResult {
    const count = tabCount(this.watch(this.feature.remembered));
    return section(
      'Device',
      html`<ul class="link-grid">
        <li>${linkRow(links.device, 'phone', 'Manage a device')}</li>
        <li>${linkRow(links.console, 'terminal', 'Console', count > 0 ? `${count} open` : '')}</li>
        <li>${linkRow(links.setup, 'plug', 'Set up a device')}</li>
      </ul>`,
    );
  }
}

function tabCount(remembered: unknown): number {
  return Array.isArray(remembered) ? remembered.length : 0;
}
