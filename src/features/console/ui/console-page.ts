import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import '../../../ui/silica/header.ts';
import { iconButton } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import './connect-view.ts';
import { ConsoleElement, type TerminalSession } from './context.ts';
import './session-view.ts';
import { PHASE_NAMES } from './status-bar.ts';

/** The tabs, and under them the active session or the choice of a port. */
@customElement('console-page')
export class ConsolePage extends ConsoleElement {
  /** The address's `?open=`. With `usbip`, the relayed device's first port is opened. */
  @property({ attribute: false }) open: string | null = null;

  protected override render(): TemplateResult {
    const { tabs } = this.context;
    const sessions = this.watch(tabs.all);
    const active = this.watch(tabs.active);
    this.toggleAttribute('data-tabs', sessions.length > 0);
    // The way back moves up beside the tabs. Sailfish Browser has no :has() for this.
    this.closest('.page')?.toggleAttribute('data-compact', sessions.length > 0);
    return html`
      <div class="console-top">
        ${
          sessions.length > 0
            ? html`<nav class="console-tabs" aria-label="Connections">
                <ul class="scrolls-sideways">
                  ${repeat(
                    sessions,
                    (session) => session,
                    (session) => this.renderTab(session, session === active),
                  )}
                </ul>
                ${iconButton('plus', 'New connection', () => tabs.active.set(undefined))}
              </nav>`
            : nothing
        }
        <silica-header heading="Console"></silica-header>
      </div>
      ${
        active
          ? keyed(active, html`<console-session .session=${active}></console-session>`)
          : html`<console-connect></console-connect>`
      }
    `;
  }

  protected override updated(changed: PropertyValues): void {
    this.querySelector('.console-tab[data-active]')?.scrollIntoView({
      block: 'nearest',
      inline: 'nearest',
    });
    if (changed.has('open') && this.open === 'usbip') void this.openRelayedPort();
  }

  private renderTab(session: TerminalSession, isActive: boolean): TemplateResult {
    const { tabs, remorse } = this.context;
    const name = this.watch(session.name);
    const { phase } = this.watch(session.connection.state);
    const close = (): void => {
      if (session.isBusy)
        remorse.start(
          `Closing ${name} in the middle of a transfer`,
          () => void tabs.close(session),
        );
      else void tabs.close(session);
    };
    return html`<li class="console-tab" ?data-active=${isActive}>
      <button aria-current=${isActive} @click=${() => tabs.active.set(session)}>
        <span class="lamp" data-phase=${phase} role="img" aria-label=${PHASE_NAMES[phase]}></span>
        <span class="console-tab-name">${name}</span>
      </button>
      ${iconButton('close', `Close ${name}`, close)}
    </li>`;
  }

  private async openRelayedPort(): Promise<void> {
    const { navigation, ports, tabs, saved } = this.context;
    // A reload brings the tab back by itself.
    navigation.replace(links.console);
    if (tabs.all.value.some(({ connection }) => connection.address.route === 'usbip')) return;
    await ports.refresh();
    const [port] = ports.listings.value.usbip?.ports ?? [];
    if (port) tabs.openPort(port, saved.defaults.value);
  }
}
