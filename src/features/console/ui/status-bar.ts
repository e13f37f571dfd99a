import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { TRANSPORT_NAMES } from '../../../io/transports/port.ts';
import { saveFile } from '../../../platform/files.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { counted, formatBytes, formatCount } from '../../../core/text/format.ts';
import type { LineFault } from '../../../core/usb/cdc.ts';
import { Capture } from '../capture.ts';
import { datedFileName } from '../../../platform/clock.ts';
import { links } from '../links.ts';
import { MAX_LOG_BYTES } from '../log/records.ts';
import type { Progress } from '../outbox.ts';
import { describeLine } from '../settings.ts';
import { SessionElement, type TerminalSession } from './context.ts';
import { SCROLLBACK_LINES } from './terminal/pane.ts';

const TICK_MS = 250;

const SCROLLBACK_FULL = `The terminal keeps its last ${formatCount(SCROLLBACK_LINES)} lines. The log goes further back`;
const LOG_FULL = `The log keeps its last ${formatBytes(MAX_LOG_BYTES)}, and its start has been dropped`;
/** A session outlasts its status bar. */
const said = new WeakMap<TerminalSession, readonly string[]>();

export const PHASE_NAMES = {
  connecting: 'Connecting',
  open: 'Connected',
  waiting: 'Waiting',
  closing: 'Closing',
  closed: 'Disconnected',
} as const;

const FAULT_NAMES: Readonly<Record<LineFault, string>> = {
  break: 'break',
  framing: 'framing error',
  parity: 'parity error',
  overrun: 'overrun',
};

/** The line under the terminal. A transfer's progress takes its place, so the terminal keeps its size. */
@customElement('console-status')
export class StatusBar extends SessionElement {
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
      const label = hasStarted ? `Sending ${file.name}` : 'Waiting for the receiver';
      content = this.renderProgress({ label, sent, total: file.size }, () => transfer.cancel());
    } else if (progress && (isStuck || outbox.isSending)) {
      const label = isStuck ? 'The device is not reading' : progress.label;
      content = this.renderProgress({ ...progress, label }, () => outbox.cancel());
    } else if (this.watch(shell.isBusy) && shell.isWanted) {
      content = html`<span class="status-work fades">Your keys wait for Laituri’s own command</span>
        ${this.action('Stop it', () => shell.interrupt())}`;
    } else content = this.renderFacts();
    return html`<span class="lamp" data-phase=${phase}></span>
      <span class="status-phase" role="status">${PHASE_NAMES[phase]}</span> ${content}`;
  }

  /** On a phone the line has no room for these, so each is also said once. */
  protected override updated(): void {
    const { screen, log } = this.session;
    if (screen.hasDroppedLines) this.sayOnce(SCROLLBACK_FULL);
    if (log.header.value.isTrimmed) this.sayOnce(LOG_FULL);
  }

  private sayOnce(sentence: string): void {
    const known = said.get(this.session) ?? [];
    if (known.includes(sentence)) return;
    said.set(this.session, [...known, sentence]);
    this.context.toasts.say(sentence);
  }

  private renderFacts(): TemplateResult {
    const { connection, settings, traffic, faults, screen, log, keyboard, shell } = this.session;
    const line = connection.link?.line ? `, ${describeLine(this.watch(settings))}` : '';
    const { columns, rows } = screen.size;
    const warnings = [
      ...Array.from(faults, ([fault, count]) => counted(count, FAULT_NAMES[fault])),
      ...(this.watch(log.problem) ? ['Log not stored'] : []),
    ];
    const limits = [
      ...(screen.hasDroppedLines ? [`Last ${formatCount(SCROLLBACK_LINES)} lines`] : []),
      ...(this.watch(log.header).isTrimmed ? ['Log’s start dropped'] : []),
    ];
    return html`<span class="status-facts">
        ${warnings.map((text) => html`<span class="status-warning">${text}</span>`)}
        ${limits.map((text) => html`<span>${text}</span>`)}
        <span>${TRANSPORT_NAMES[connection.address.route]}${line}</span>
        <span>${formatBytes(traffic.received)} in, ${formatBytes(traffic.sent)} out</span>
      </span>
      ${this.watch(shell.state) === 'ready' ? html`<a class="status-action" href=${links.device}>Manage</a>` : nothing}
      ${connection.link?.resize ? nothing : this.action(`${columns}×${rows}`, () => keyboard.tellSize(screen.size), 'Tell the device this size, by typing an stty command')}`;
  }

  private renderProgress({ label, sent, total }: Progress, cancel: () => unknown): TemplateResult {
    return html`<span class="status-work fades"
        >${label}: ${formatBytes(sent)} of ${formatBytes(total)}</span
      >
      <progress aria-label=${label} max=${total} .value=${sent}></progress>
      ${this.action('Cancel', cancel)}`;
  }

  private renderCapture({ size }: Capture): TemplateResult {
    const { transfers, name } = this.session;
    const save = (): void => {
      const blob = transfers.endCapture();
      if (blob) saveFile(datedFileName(name.value, Date.now(), 'bin'), blob);
    };
    const discard = (): void =>
      this.context.remorse.start('Discarding the capture', () => transfers.endCapture());
    return html`<span class="status-work fades">Capturing: ${counted(size, 'byte')}</span>
      ${this.action('Save', save)} ${this.action('Discard', discard)}`;
  }

  private action(label: string, onClick: () => unknown, title?: string): TemplateResult {
    const click = (): void => {
      onClick();
      this.requestUpdate();
      this.dispatchEvent(new Event('back-to-terminal', { bubbles: true }));
    };
    return html`<button class="status-action" title=${title ?? nothing} @click=${click}>
      ${label}
    </button>`;
  }
}
