import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { isSshQuestion } from '../../../io/transports/ssh/ssh-ports.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { notice } from '../../../ui/silica/widgets.ts';
import type { Managed } from '../manager.ts';
import { DeviceController } from './controller.ts';

/** Leads from no connection to a shell's prompt. It is empty once there is one. */
@customElement('device-gate')
export class DeviceGate extends SilicaElement {
  private readonly page = new DeviceController(this);
  protected override render(): unknown {
    const managed = this.watch(this.page.context.manager.managed);
    if (this.page.isReady || !this.page.isShown) return nothing;
    return managed
      ? keyed(managed, this.renderSession(managed))
      : this.page.context.console.views.connect();
  }

  protected override updated(): void {
    this.recoverFocus();
  }

  private renderSession({ session }: Managed): TemplateResult {
    const { shell, connection } = session;
    const { views, hasTouch } = this.page.context.console;
    const state = this.watch(shell.state);
    const link = this.watch(connection.state);
    const canConnect = link.phase === 'closed' && !(link.problem && isSshQuestion(link.problem));
    const line = this.watch(shell.doubtfulLine);
    return html`
      ${views.notices(session)}
      ${
        state === 'login' || state === 'occupied'
          ? html`${notice('info', state === 'login' ? msg('Log in below. Laituri takes over at the shell’s prompt.') : msg('Laituri waits for an empty shell prompt, and types nothing until then. Press Enter below, or end the program that is running.'))}
              <div
                class="gate-terminal"
                @keydown=${{ handleEvent: this.leaveTerminal, capture: true }}
              >
                ${views.terminal(session)}
              </div>
              ${
                this.watch(hasTouch)
                  ? html`<div class="inset">${views.keys(session)}</div>`
                  : html`<p class="hint inset">
                      ${msg(html`<kbd>Ctrl+Shift+X</kbd> leaves the terminal.`)}
                    </p>`
              }`
          : link.phase === 'connecting'
            ? notice('info', msg(str`Connecting to ${session.name.value}…`))
            : nothing
      }
      <div class="buttons inset">
        ${canConnect ? button(msg('Connect'), () => connection.connect(), { glyph: 'plug' }) : nothing}
        ${line ? button(msg('The last line is my shell’s prompt'), () => shell.vouchForPrompt(), { glyph: 'check' }) : nothing}
        ${button(msg('Use another connection'), () => this.page.context.manager.release())}
      </div>
    `;
  }

  /** Tab and Escape go to the device, so the keyboard needs another way out of the terminal. */
  private readonly leaveTerminal = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || !event.shiftKey || event.key.toLowerCase() !== 'x')
      return;
    event.preventDefault();
    event.stopPropagation();
    this.querySelector<HTMLElement>(':scope > .buttons button')?.focus();
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'device-gate': DeviceGate;
  }
}
