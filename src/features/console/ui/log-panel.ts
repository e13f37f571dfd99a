import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { linkRow, notice, section } from '../../../ui/silica/widgets.ts';
import { formatBytes } from '../../../core/text/format.ts';
import type { TerminalSession } from './context.ts';
import { links } from '../links.ts';
import { backToTerminal } from './back-to-terminal.ts';
import { aboutLogs, logDownloads } from './log-downloads.ts';

/** Downloads or clears a session's log. */
@customElement('console-log')
export class LogPanel extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  protected override render(): TemplateResult {
    const { log, screen } = this.session;
    const { toasts, remorse } = this.frame;
    const { bytes, isTrimmed } = this.watch(log.header);
    const problem = this.watch(log.problem);
    const clearScreen = (): void => {
      screen.pane.terminal.clear();
      backToTerminal(this);
    };
    return section(
      msg('Log'),
      html`${problem ? notice('error', `${problem} ${msg('It lasts until this tab is closed, so download it.')}`) : nothing}
        <div class="inset">
          <p>
            ${msg(str`${formatBytes(bytes)} so far.`)}
            ${isTrimmed ? msg('Its oldest part has been dropped.') : nothing}
          </p>
          <div class="buttons">${logDownloads(() => log.read(), toasts)}</div>
          <p class="hint">${aboutLogs()}</p>
          <div class="buttons">
            ${button(msg('Clear the screen'), clearScreen)}
            ${button(msg('Clear the log'), () => remorse.start(msg('Clearing the log'), () => void log.clear()))}
          </div>
        </div>
        ${linkRow(links.logs, 'office', msg('All logs'))}
        ${linkRow(links.help, 'help', msg('Console help'))}`,
    );
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-log': LogPanel;
  }
}
