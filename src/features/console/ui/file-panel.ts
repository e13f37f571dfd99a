import { msg } from '@lit/localize';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { filePicker } from '../../../ui/files/picker.ts';
import { button } from '../../../ui/forms/button.ts';
import { selectField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { section } from '../../../ui/silica/widgets.ts';
import { formatBytes } from '../../../core/text/format.ts';
import type { TerminalSession } from './context.ts';
import type { ModemProtocol } from '../xmodem.ts';
import { backToTerminal } from './back-to-terminal.ts';

type Protocol = ModemProtocol | 'raw';

/** Sends a file, or captures what the device sends. */
@customElement('console-files')
export class FilePanel extends SilicaElement {
  @property({ attribute: false }) session!: TerminalSession;
  @property({ attribute: false }) file: File | undefined;
  @state() private protocol: Protocol = 'raw';

  protected override render(): TemplateResult {
    const { file, protocol } = this;
    const { keyboard, transfers } = this.session;
    const isDisabled =
      !this.watch(this.session.connection.isOpen) || this.watch(transfers.current) !== undefined;
    const send = (chosen: File): void => {
      if (protocol === 'raw') keyboard.sendFile(chosen);
      else void transfers.sendFile(chosen, protocol);
      backToTerminal(this);
    };
    const capture = (): void => {
      transfers.startCapture();
      backToTerminal(this);
    };
    const protocolField = selectField<Protocol>({
      label: msg('Protocol'),
      layout: 'inline',
      options: [
        ['raw', msg('Plain bytes')],
        ['xmodem', 'XMODEM'],
        ['ymodem', 'YMODEM'],
      ],
      value: protocol,
      onChange: (chosen) => (this.protocol = chosen),
    });
    return section(
      msg('Files'),
      html`<div class="inset">
        <p class="hint">
          ${file ? `${file.name}, ${formatBytes(file.size)}` : msg('Start the receiving program on the device first.')}
        </p>
        ${file ? protocolField : nothing}
        <div class="buttons">
          ${filePicker(msg('Choose a file'), 'file', ([picked]) => (this.file = picked?.file))}
          ${file ? button(msg('Send the file'), () => send(file), { variant: 'primary', isDisabled }) : nothing}
        </div>
        <p class="hint">
          ${msg('A capture takes all that the device sends into a file, byte for byte, in place of the terminal and the log.')}
        </p>
        ${button(msg('Start a capture'), capture, { glyph: 'record', isDisabled })}
      </div>`,
    );
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('file') && this.file) this.scrollIntoView({ block: 'nearest' });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-files': FilePanel;
  }
}
