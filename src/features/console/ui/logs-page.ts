import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { storageProblem } from '../../../platform/database.ts';
import '../../../ui/silica/header.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { emptyState, iconButton, notice } from '../../../ui/silica/widgets.ts';
import { formatBytes } from '../../../core/text/format.ts';
import { dateAndTime } from '../../../platform/clock.ts';
import { links } from '../links.ts';
import type { LogHeader } from '../log/records.ts';
import { ConsoleElement } from './context.ts';
import { ABOUT_LOGS, logDownloads } from './log-downloads.ts';

/** Open sessions, here or in another window, go on writing. */
const LIST_MS = 2000;

@customElement('console-logs')
export class LogsPage extends ConsoleElement {
  @state() private headers: readonly LogHeader[] | undefined;
  @state() private problem = '';
  protected readonly listing = new Ticker(this, LIST_MS, () => this.list());

  protected override render(): TemplateResult {
    const empty = emptyState(
      'No logs yet',
      ABOUT_LOGS,
      html`<a class="button" href=${links.console} data-replace>Open the console</a>`,
    );
    return html`
      <silica-header heading="Logs"></silica-header>
      ${this.problem ? notice('error', this.problem) : nothing}
      ${this.headers?.length === 0 ? empty : nothing}
      ${
        this.headers?.length
          ? html`<p class="hint inset">${ABOUT_LOGS}</p>
              <ul class="inset">
                ${this.headers.map((header) => this.renderLog(header))}
              </ul>`
          : nothing
      }
    `;
  }

  private renderLog({ id, title, startedAt, bytes, isTrimmed }: LogHeader): TemplateResult {
    const { logs, tabs, toasts, remorse } = this.context;
    const writer = tabs.writerOf(id);
    const details = [
      dateAndTime(startedAt).slice(0, 16),
      formatBytes(bytes),
      ...(isTrimmed ? ['start dropped'] : []),
      ...(writer ? ['open now'] : []),
    ];
    const remove = (): void =>
      remorse.start(
        `Deleting the log of ${title}`,
        () => void this.list(writer?.clear() ?? logs.remove(id)),
      );
    return html`<li class="log-row">
      <div>
        <h2>${title}</h2>
        <small>${details.join(', ')}</small>
      </div>
      ${iconButton('trash', `Delete the log of ${title}`, remove)}
      <div class="buttons">${logDownloads(() => writer?.read() ?? logs.read(id), toasts)}</div>
    </li>`;
  }

  private async list(after?: Promise<void>): Promise<void> {
    try {
      await after;
      this.headers = await this.context.logs.list();
    } catch (error) {
      this.problem = storageProblem(error, 'a log');
    }
  }
}
