import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { button, linkRow, notice, section } from '../../../ui/silica/widgets.ts';
import { formatBytes } from '../../../core/text/format.ts';
import { links } from '../links.ts';
import { SessionElement } from './context.ts';
import { ABOUT_LOGS, logDownloads } from './log-downloads.ts';

/** Downloads or clears a session's log. */
@customElement('console-log')
export class LogPanel extends SessionElement {
  protected override render(): TemplateResult {
    const { log, screen } = this.session;
    const { toasts, remorse } = this.context;
    const { bytes, isTrimmed } = this.watch(log.header);
    const problem = this.watch(log.problem);
    const clearScreen = (): void => {
      screen.pane.terminal.clear();
      this.dispatchEvent(new Event('back-to-terminal', { bubbles: true }));
    };
    return section(
      'Log',
      html`${problem ? notice('error', `${problem} It lasts until this tab is closed, so download it.`) : nothing}
        <div class="inset">
          <p>
            ${formatBytes(bytes)} so far.${isTrimmed ? ' Its oldest part has been dropped.' : ''}
          </p>
          <div class="buttons">${logDownloads(() => log.read(), toasts)}</div>
          <p class="hint">${ABOUT_LOGS}</p>
          <div class="buttons">
            ${button('Clear the screen', clearScreen)}
            ${button('Clear the log', () => remorse.start('Clearing the log', () => void log.clear()))}
          </div>
        </div>
        ${linkRow(links.logs, 'office', 'All logs')} ${linkRow(links.help, 'help', 'Console help')}`,
    );
  }
}
