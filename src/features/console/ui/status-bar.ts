import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { transportOf } from '../../../io/transports/table.ts';
import { datedFileName } from '../../../platform/clock.ts';
import { saveFile } from '../../../platform/files.ts';
import { plural } from '../../../platform/plural.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { formatBytes, formatCount } from '../../../core/text/format.ts';
import type { LineFault } from '../../../core/usb/cdc.ts';
import { Capture } from '../capture.ts';
import type { TerminalSession } from './context.ts';
import { links } from '../links.ts';
import { MAX_LOG_BYTES } from '../log/records.ts';
import type { Progress } from '../outbox.ts';
import { describeLine } from '../settings.ts';
import { backToTerminal } from './back-to-terminal.ts';
import { phaseName } from '../status.ts';
import { stateDot } from './state-dot.ts';
import { SCROLLBACK_LINES } from './terminal/pane.ts';

const TICK_MS = 250;

/** The limits that each session has been told of. A session outlasts its status bar. */
const said = new WeakMap<TerminalSession, readonly string[]>();

function countedFault(fault: LineFault, count: number): string {
  const messages = {
    break: msg('one {# break} other {# breaks}'),
    framing: msg('one {# framing error} other {# framing errors}'),
    parity: msg('one {# parity error} other {# parity errors}'),
    overrun: msg('one {# overrun} other {# overruns}'),
  };
  return plural(count, messages[fault]);
}

/** The line under the terminal. A transfer's progress takes its place, so the terminal keeps its size. */
@customElement('console-status')
export class StatusBar extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  protected readonly ticker = new Ticker(this, TICK_MS, () => this.requestUpdate());

  protected override render(): TemplateResult {
    const { transfers, outbox, connection, shell } = this.session;
    const transfer = this.watch(transfers.current);
    const { phase } = this.watch(connection.state);
    const { progress, isStuck } = outbox;
    let content: TemplateResult;
    if (transfer instanceof Capture) content = this.renderCapture(transfer);
    else if (transfer) {
      const { file, sent, hasStarted } = transfer;
      const label = hasStarted ? msg(str`Sending ${file.name}`) : msg('Waiting for the receiver');
      content = this.renderProgress({ label, sent, total: file.size }, () => transfer.cancel());
    } else if (progress && (isStuck || outbox.isSending)) {
      const label = isStuck ? msg('The device is not reading') : progress.label;
      content = this.renderProgress({ ...progress, label }, () => outbox.cancel());
    } else if (this.watch(shell.isBusy) && shell.isWanted) {
      content = html`<span class="status-progress fades"
          >${msg('Your keys wait for Laituri’s own command')}</span
        >
        ${this.action(msg('Stop it'), () => shell.interrupt())}`;
    } else content = this.renderFacts();
    return html`${stateDot(phase)}
      <span class="status-phase" role="status">${phaseName(phase)}</span> ${content}`;
  }

  /** A phone's status line has no room for these limits, so each is also announced once. */
  protected override updated(): void {
    const { screen, log } = this.session;
    if (screen.hasDroppedLines)
      this.sayOnce(
        msg(
          str`The terminal keeps its last ${formatCount(SCROLLBACK_LINES)} lines. The log goes further back`,
        ),
      );
    if (log.header.value.isTrimmed)
      this.sayOnce(
        msg(
          str`The log keeps its last ${formatBytes(MAX_LOG_BYTES)}, and its start has been dropped`,
        ),
      );
  }

  private sayOnce(sentence: string): void {
    const known = said.get(this.session) ?? [];
    if (known.includes(sentence)) return;
    said.set(this.session, [...known, sentence]);
    this.frame.toasts.say(sentence);
  }

  private renderFacts(): TemplateResult {
    const { connection, settings, traffic, faults, screen, log, keyboard, shell } = this.session;
    const line = connection.link?.line ? `, ${describeLine(this.watch(settings))}` : '';
    const { columns, rows } = screen.size;
    const warnings = [
      ...Array.from(faults, ([fault, count]) => countedFault(fault, count)),
      ...(this.watch(log.problem) ? [msg('Log not stored')] : []),
    ];
    const limits = [
      ...(screen.hasDroppedLines ? [msg(str`Last ${formatCount(SCROLLBACK_LINES)} lines`)] : []),
      ...(this.watch(log.header).isTrimmed ? [msg('Log’s start dropped')] : []),
    ];
    return html`<span class="status-facts">
        ${warnings.map((text) => html`<span class="status-warning">${text}</span>`)}
        ${limits.map((text) => html`<span>${text}</span>`)}
        <span>${transportOf(connection.address).label}${line}</span>
        <span
          >${msg(str`${formatBytes(traffic.received)} in, ${formatBytes(traffic.sent)} out`)}</span
        >
      </span>
      ${this.watch(shell.state) === 'ready' ? button(msg('Manage'), { href: links.device }, { className: 'status-action' }) : nothing}
      ${connection.link?.resize ? nothing : this.action(`${columns}×${rows}`, () => keyboard.tellSize(screen.size), msg('Tell the device this size, by typing an stty command'))}`;
  }

  private renderProgress({ label, sent, total }: Progress, cancel: () => unknown): TemplateResult {
    return html`<span class="status-progress fades"
        >${msg(str`${label}: ${formatBytes(sent)} of ${formatBytes(total)}`)}</span
      >
      <progress aria-label=${label} max=${total} .value=${sent}></progress>
      ${this.action(msg('Cancel'), cancel)}`;
  }

  private renderCapture({ size }: Capture): TemplateResult {
    const { transfers, name } = this.session;
    const save = (): void => {
      const blob = transfers.endCapture();
      if (blob) saveFile(datedFileName(name.value, Date.now(), 'bin'), blob);
    };
    const discard = (): void =>
      this.frame.remorse.start(msg('Discarding the capture'), () => transfers.endCapture());
    return html`<span class="status-progress fades"
        >${plural(size, msg('one {Capturing: # byte} other {Capturing: # bytes}'))}</span
      >
      ${this.action(msg('Save'), save)} ${this.action(msg('Discard'), discard)}`;
  }

  private action(label: string, onClick: () => unknown, tooltip?: string): TemplateResult {
    const click = (): void => {
      onClick();
      this.requestUpdate();
      backToTerminal(this);
    };
    return button(label, click, { tooltip, className: 'status-action' });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-status': StatusBar;
  }
}
