import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import * as v from 'valibot';
import { FileReceiver } from '../../../ui/files/receiver.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import type { IconName } from '../../../ui/silica/icons.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context.ts';
import { BACK_TO_TERMINAL } from './back-to-terminal.ts';
import './file-panel.ts';
import './find-bar.ts';
import './key-row.ts';
import './log-panel.ts';
import './port-panel.ts';
import './send-form.ts';
import './session-notices.ts';
import './status-bar.ts';
import './terminal-view.ts';

const PANELS = ['send', 'log', 'port'] as const;
type Panel = (typeof PANELS)[number];
const OpenPanelSchema = v.optional(v.object({ logId: v.string(), panel: v.picklist(PANELS) }));

const panelTitle = (panel: Panel): string =>
  ({ send: msg('Send'), log: msg('Log'), port: msg('Port') })[panel];

/** One session: its toolbar, terminal, panels, key row and status. */
@customElement('console-session')
export class SessionView extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  @state() private isFinding = false;
  @state() private droppedFile: File | undefined;
  private readonly openPanel = new ViewState(this, 'panel', OpenPanelSchema, undefined);
  protected readonly files = new FileReceiver(this, {
    invitation: () => msg('Drop a file to send it to the device'),
    isWanted: () => false,
    onFiles: ([first]) =>
      first
        ? this.showPanel('send', first.file)
        : this.session.warn(msg('A folder cannot be sent. Drop one file.')),
    onError: (message) => this.session.warn(message),
  });

  constructor() {
    super();
    this.addEventListener('keydown', this.handleShortcut, true);
    this.addEventListener(BACK_TO_TERMINAL, this.backToTerminal);
  }

  protected override render(): TemplateResult {
    const { session } = this;
    const hasTouch = this.watch(this.context.hasTouch);
    return html`
      ${this.renderToolbar()}
      <console-notices .session=${session}></console-notices>
      <div class="console-stage" data-pressable>
        <console-terminal .session=${session}></console-terminal>
        ${this.isFinding ? html`<console-find .session=${session}></console-find>` : nothing}
        ${this.panel ? this.renderPanel(this.panel) : nothing}
      </div>
      <console-status .session=${session}></console-status>
      ${hasTouch ? html`<console-keys .session=${session}></console-keys>` : nothing}
    `;
  }

  private get panel(): Panel | undefined {
    const open = this.openPanel.value;
    return open?.logId === this.session.log.header.value.id ? open.panel : undefined;
  }

  private set panel(panel: Panel | undefined) {
    this.openPanel.set(panel && { logId: this.session.log.header.value.id, panel });
  }

  private renderToolbar(): TemplateResult {
    const { session } = this;
    const { connection, screen } = session;
    const tool = (
      glyph: IconName,
      label: string,
      action: () => unknown,
      isPressed?: boolean,
    ): TemplateResult => button(label, action, { glyph, isPressed, className: 'tool' });
    const panelTool = (glyph: IconName, panel: Panel): TemplateResult => {
      const isOpen = this.panel === panel;
      return tool(
        glyph,
        panelTitle(panel),
        isOpen ? this.backToTerminal : () => this.showPanel(panel),
        isOpen,
      );
    };
    const andReturn = (action: () => unknown) => (): void => {
      action();
      this.backToTerminal();
    };
    const connect = andReturn(() => connection.connect());
    const toggleHex = andReturn(() => screen.toggleHex());
    const reset = andReturn(() => session.resetTerminal());
    const isClosed = this.watch(connection.state).phase === 'closed';
    return html`<div
      class="console-tools scrolls-sideways"
      role="group"
      aria-label=${msg('Terminal')}
    >
      ${isClosed ? tool('plug', msg('Connect'), connect) : tool('plug', msg('Disconnect'), () => session.disconnect())}
      ${tool('search', msg('Find'), this.isFinding ? this.backToTerminal : () => this.find(), this.isFinding)}
      ${tool('copy', msg('Copy'), this.copy)}
      ${tool('hex', msg('Hex'), toggleHex, this.watch(screen.showsHex))}
      ${tool('refresh', msg('Reset'), reset)} ${panelTool('send', 'send')}
      ${panelTool('office', 'log')} ${panelTool('settings', 'port')}
    </div>`;
  }

  private renderPanel(panel: Panel): TemplateResult {
    const { session } = this;
    const closeOnEscape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      this.backToTerminal();
    };
    const content = {
      send: html`<console-send-form .session=${session}></console-send-form
        ><console-files .session=${session} .file=${this.droppedFile}></console-files>`,
      log: html`<console-log .session=${session}></console-log>`,
      port: html`<console-port .session=${session}></console-port>`,
    };
    return html`<section
      class="console-panel"
      tabindex="-1"
      aria-label=${panelTitle(panel)}
      @keydown=${closeOnEscape}
    >
      ${iconButton('close', msg('Close the panel'), this.backToTerminal)} ${content[panel]}
    </section>`;
  }

  private async showPanel(panel: Panel, droppedFile?: File): Promise<void> {
    [this.panel, this.isFinding, this.droppedFile] = [panel, false, droppedFile];
    await this.updateComplete;
    const element = this.querySelector<HTMLElement>('.console-panel');
    if (!droppedFile) element?.scrollTo(0, 0);
    element?.focus();
  }

  private find(): void {
    [this.panel, this.isFinding] = [undefined, true];
    this.querySelector<HTMLInputElement>('console-find input')?.select();
  }

  private readonly copy = (): void => {
    const { pane } = this.session.screen;
    void this.frame.copy(pane.textToCopy());
    pane.terminal.clearSelection();
  };

  private readonly backToTerminal = (): void => {
    [this.panel, this.isFinding, this.droppedFile] = [undefined, false, undefined];
    if (!this.context.hasTouch.value) this.session.screen.focus();
  };

  /** All other keys go to the device. Ctrl+Shift+V is the browser's own paste. */
  private readonly handleShortcut = (event: KeyboardEvent): void => {
    const { screen } = this.session;
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const key = event.key.toLowerCase();
    const isAppKey = event.shiftKey || event.metaKey;
    const isInTerminal = screen.element.contains(event.target as Node);
    if (key === 'f' && isAppKey) this.find();
    else if (key === 'c' && isInTerminal && (event.shiftKey || screen.pane.terminal.hasSelection()))
      this.copy();
    else if (key === 'x' && event.shiftKey) this.querySelector<HTMLElement>('.tool')?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'console-session': SessionView;
  }
}
