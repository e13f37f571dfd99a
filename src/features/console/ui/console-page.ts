import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Transport } from '../../../io/transports/port.ts';
import { RELAYED_TRANSPORTS } from '../../../io/transports/table.ts';
import { iconButton } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import '../../../ui/silica/header.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context.ts';
import { links } from '../links.ts';
import './connect-view.ts';
import './session-view.ts';
import { phaseName } from '../status.ts';
import { stateDot } from './state-dot.ts';

/** The tabs, and under them the active session or the choice of a port. */
@customElement('console-page')
export class ConsolePage extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;

  /** The address's `?open=`. Given a relayed transport, such as `usbip`, it opens that one's first port. */
  @property({ attribute: false }) open: string | null = null;

  protected override render(): TemplateResult {
    const { tabs } = this.context;
    const sessions = this.watch(tabs.all);
    const active = this.watch(tabs.active);
    this.toggleAttribute('data-tabs', sessions.length > 0);
    return html`
      <div class="console-top">
        ${
          sessions.length > 0
            ? html`<nav class="console-tabs" aria-label=${msg('Connections')}>
                <ul class="scrolls-sideways">
                  ${repeat(
                    sessions,
                    (session) => session,
                    (session) => this.renderTab(session, session === active),
                  )}
                </ul>
                ${iconButton('plus', msg('New connection'), () => tabs.active.set(undefined))}
              </nav>`
            : nothing
        }
        <silica-header heading=${msg('Console')}></silica-header>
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
    const transport = RELAYED_TRANSPORTS.find((id) => id === this.open);
    if (changed.has('open') && transport) void this.openFirstPort(transport);
  }

  private renderTab(session: TerminalSession, isActive: boolean): TemplateResult {
    const { tabs } = this.context;
    const name = this.watch(session.name);
    const { phase } = this.watch(session.connection.state);
    const close = (): void => {
      if (session.isBusy)
        this.frame.remorse.start(
          msg(str`Closing ${name} in the middle of a transfer`),
          () => void tabs.close(session),
        );
      else void tabs.close(session);
    };
    return html`<li class="console-tab" ?data-active=${isActive}>
      <button aria-current=${isActive} @click=${() => tabs.active.set(session)}>
        ${stateDot(phase, phaseName(phase))}
        <span class="console-tab-name">${name}</span>
      </button>
      ${iconButton('close', msg(str`Close ${name}`), close)}
    </li>`;
  }

  private async openFirstPort(transport: Transport): Promise<void> {
    const { ports, tabs, saved } = this.context;
    // A reload brings the tab back by itself.
    this.frame.navigation.replace(links.console);
    if (tabs.all.value.some(({ connection }) => connection.address.route === transport)) return;
    await ports.refresh();
    const [port] = ports.listings.value[transport]?.ports ?? [];
    if (port) tabs.openPort(port, saved.defaults.value);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-page': ConsolePage;
  }
}
