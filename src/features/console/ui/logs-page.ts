import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { formatDateTime } from '../../../platform/clock.ts';
import { storageProblem } from '../../../platform/storage-problem.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import '../../../ui/silica/header.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { emptyState, notice } from '../../../ui/silica/widgets.ts';
import { formatBytes } from '../../../core/text/format.ts';
import { type ConsoleContext, consoleContext } from './context.ts';
import { links } from '../links.ts';
import type { LogHeader } from '../log/records.ts';
import { aboutLogs, logDownloads } from './log-downloads.ts';

/** Open sessions, here or in another window, go on writing. */
const LIST_MS = 2000;

@customElement('console-logs')
export class LogsPage extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @state() private headers: readonly LogHeader[] | undefined;
  @state() private problem = '';
  protected readonly listing = new Ticker(this, LIST_MS, () => this.list());

  protected override render(): TemplateResult {
    const empty = emptyState(
      msg('No logs yet'),
      aboutLogs(),
      button(msg('Open the console'), { href: links.console, replaces: true }),
    );
    return html`
      <silica-header heading=${msg('Logs')}></silica-header>
      ${this.problem ? notice('error', this.problem) : nothing}
      ${this.headers?.length === 0 ? empty : nothing}
      ${
        this.headers?.length
          ? html`<p class="hint inset">${aboutLogs()}</p>
              <ul class="inset">
                ${this.headers.map((header) => this.renderLog(header))}
              </ul>`
          : nothing
      }
    `;
  }

  private renderLog({ id, title, startedAt, bytes, isTrimmed }: LogHeader): TemplateResult {
    const { logs, tabs } = this.context;
    const { toasts, remorse } = this.frame;
    const writer = tabs.writerOf(id);
    const details = [
      formatDateTime(startedAt),
      formatBytes(bytes),
      ...(isTrimmed ? [msg('start dropped')] : []),
      ...(writer ? [msg('open now')] : []),
    ];
    const remove = (): void =>
      remorse.start(
        msg(str`Deleting the log of ${title}`),
        () => void this.list(writer?.clear() ?? logs.remove(id)),
      );
    return html`<li class="log-row">
      <div>
        <h2>${title}</h2>
        <small>${details.join(', ')}</small>
      </div>
      ${iconButton('trash', msg(str`Delete the log of ${title}`), remove)}
      <div class="buttons">${logDownloads(() => writer?.read() ?? logs.read(id), toasts)}</div>
    </li>`;
  }

  private async list(after?: Promise<void>): Promise<void> {
    try {
      await after;
      this.headers = await this.context.logs.list();
    } catch (error) {
      this.problem = storageProblem(error, msg('a log', { desc: 'What could not be stored' }));
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-logs': LogsPage;
  }
}
