import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { icon, type IconName } from '../../../ui/silica/icons.ts';
import { iconButton } from '../../../ui/silica/widgets.ts';
import { SessionElement } from './context.ts';
import './find-bar.ts';
import './key-row.ts';
import './log-panel.ts';
import './port-panel.ts';
import './send-panel.ts';
import './session-notices.ts';
import './status-bar.ts';
import './terminal-view.ts';

const PANEL_TITLES = { send: 'Send', log: 'Log', port: 'Port' } as const;
type Panel = keyof typeof PANEL_TITLES;

/** One session: its toolbar, terminal, panels, key row and status. */
@customElement('console-session')
export class SessionView extends SessionElement {
  @state() private panel: Panel | undefined;
  @state() private isFinding = false;
  @state() private droppedFile: File | undefined;

  constructor() {
    super();
    this.addEventListener('keydown', this.handleShortcut, true);
    this.addEventListener('dragover', this.takeFile);
    this.addEventListener('drop', this.takeFile);
    this.addEventListener('back-to-terminal', this.backToTerminal);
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

  private renderToolbar(): TemplateResult {
    const { connection, screen } = this.session;
    const { phase } = this.watch(connection.state);
    const tool = (
      glyph: IconName,
      label: string,
      isOn: boolean | undefined,
      onClick: () => unknown,
    ): TemplateResult =>
      html`<button class="tool" title=${label} aria-pressed=${isOn ?? nothing} @click=${onClick}>
        ${icon(glyph)}<span>${label}</span>
      </button>`;
    const panelTool = (glyph: IconName, panel: Panel): TemplateResult =>
      tool(glyph, PANEL_TITLES[panel], this.panel === panel, () => {
        if (this.panel === panel) this.backToTerminal();
        else void this.showPanel(panel);
      });
    const andReturn = (action: () => unknown) => (): void => {
      action();
      this.backToTerminal();
    };
    return html`<div class="console-tools" role="group" aria-label="Terminal">
      ${
        phase === 'closed'
          ? tool(
              'plug',
              'Connect',
              undefined,
              andReturn(() => connection.connect()),
            )
          : tool('plug', 'Disconnect', undefined, () => this.session.disconnect())
      }
      ${tool('search', 'Find', this.isFinding, () => (this.isFinding ? this.backToTerminal() : this.find()))}
      ${tool('copy', 'Copy', undefined, this.copy)}
      ${tool(
        'hex',
        'Hex',
        this.watch(screen.showsHex),
        andReturn(() => screen.toggleHex()),
      )}
      ${tool(
        'refresh',
        'Reset',
        undefined,
        andReturn(() => this.session.resetTerminal()),
      )}
      ${panelTool('send', 'send')} ${panelTool('office', 'log')} ${panelTool('settings', 'port')}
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
      send: html`<console-send .session=${session} .file=${this.droppedFile}></console-send>`,
      log: html`<console-log .session=${session}></console-log>`,
      port: html`<console-port .session=${session}></console-port>`,
    };
    return html`<section
      class="console-panel"
      tabindex="-1"
      aria-label=${PANEL_TITLES[panel]}
      @keydown=${closeOnEscape}
    >
      ${iconButton('close', 'Close the panel', this.backToTerminal)} ${content[panel]}
    </section>`;
  }

  private async showPanel(panel: Panel): Promise<void> {
    [this.panel, this.isFinding] = [panel, false];
    await this.updateComplete;
    const element = this.querySelector<HTMLElement>('.console-panel');
    element?.scrollTo(0, 0);
    element?.focus();
  }

  private find(): void {
    [this.panel, this.isFinding] = [undefined, true];
    this.querySelector<HTMLInputElement>('console-find input')?.select();
  }

  private readonly copy = (): void => {
    const { pane } = this.session.screen;
    void this.context.copy(pane.textToCopy());
    pane.terminal.clearSelection();
  };

  private readonly backToTerminal = (): void => {
    [this.panel, this.isFinding, this.droppedFile] = [undefined, false, undefined];
    if (!this.context.hasTouch.value) this.session.screen.focus();
  };

  /** Every other key is the device's. Ctrl+Shift+V is the browser's own paste. */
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

  private readonly takeFile = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type !== 'drop') return;
    this.droppedFile = event.dataTransfer.files[0];
    void this.showPanel('send');
  };
}
