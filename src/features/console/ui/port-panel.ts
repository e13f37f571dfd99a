import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { InputSignals } from '../../../io/transports/link.ts';
import { transportOf } from '../../../io/transports/table.ts';
import { button } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { form } from '../../../ui/forms/form.ts';
import { keptText } from '../../../ui/forms/kept-text.ts';
import { numberField, textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { section } from '../../../ui/silica/widgets.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context.ts';
import { saveNamed, TEXT_SIZE_RANGE } from '../saved.ts';
import { bindSettings, lineFields, terminalFields } from './settings-fields.ts';
import { stateDot } from './state-dot.ts';

/** Web Serial has no event for the modem lines. */
const SIGNALS_MS = 500;
const INPUTS = ['dcd', 'dsr', 'cts', 'ri'] as const;

/** A session's modem lines and settings, and saving them as a profile. */
@customElement('console-port')
export class PortPanel extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  @state() private inputs: InputSignals | undefined;
  protected readonly ticker = new Ticker(this, SIGNALS_MS, async () => {
    this.inputs = await this.session.line.inputs();
  });

  protected override render(): TemplateResult {
    const { connection } = this.session;
    const bind = bindSettings(this.watch(this.session.settings), (changes) =>
      this.session.change(changes),
    );
    const { capabilities: can } = transportOf(connection.address);
    const isOpen = this.watch(connection.isOpen);
    const line =
      isOpen && !connection.link?.line
        ? html`<p class="hint">${msg('This port has neither a baud rate nor modem lines.')}</p>`
        : html`${lineFields(bind, can)} ${isOpen ? this.renderSignals() : nothing}`;
    const packets = switchField({
      ...bind('singlePackets', msg('Read single packets')),
      help: msg('Slower. For a device whose last bytes come late or never.'),
    });
    return html`
      ${can.hostKey ? this.renderHostKey() : nothing}
      ${can.line ? section(msg('Line'), html`<div class="inset">${line} ${can.singlePackets ? packets : nothing}</div>`) : nothing}
      ${section(msg('Terminal'), html`<div class="inset">${terminalFields(bind)}</div>`)}
      ${section(msg('Profile'), this.renderProfile())}
      ${section(msg('Every terminal'), this.renderLook())}
    `;
  }

  private renderHostKey(): TemplateResult {
    const { pins } = this.context.ssh;
    this.watch(pins);
    const pinned = pins.get(this.session.connection.address.target ?? '') ?? msg('None yet');
    return section(msg('Pinned host key'), html`<p class="inset"><code>${pinned}</code></p>`);
  }

  private renderSignals(): TemplateResult {
    const { line } = this.session;
    const states = INPUTS.map((signal) => {
      const isOn = this.inputs?.[signal];
      return isOn === undefined
        ? nothing
        : html`<li>
            ${stateDot(isOn ? 'open' : 'closed')}${signal.toUpperCase()}
            <span class="spoken">${isOn ? msg('on') : msg('off')}</span>
          </li>`;
    });
    return html`<div class="signals">
        <ul aria-label=${msg('Lines from the device')}>
          ${states}
        </ul>
      </div>
      <div class="buttons">
        ${button(msg('Pulse DTR'), () => line.pulse('dtr'))}
        ${button(msg('Pulse RTS'), () => line.pulse('rts'))}
        ${button(msg('Break'), () => line.sendBreak())}
      </div>`;
  }

  private renderProfile(): TemplateResult {
    const { saved } = this.context;
    const value = this.watch(this.session.name);
    const keep = `console.profile-name.${this.session.log.header.value.id}`;
    const name = (this.watch(keptText(keep)) ?? value).trim();
    const exists = this.watch(saved.profiles).some((profile) => profile.name === name);
    const onSubmit = (): void => {
      this.session.name.set(name);
      saveNamed(saved.profiles, this.session.profile);
      this.frame.toasts.say(msg(str`Saved ${name}`));
    };
    return form(
      { onSubmit, className: 'inset' },
      html`${textField({ label: msg('Name for this port and these settings'), value, keep })}
      ${button(exists ? msg('Update the profile') : msg('Save as a profile'), 'submit', { isDisabled: name === '' })}`,
    );
  }

  private renderLook(): TemplateResult {
    const { textSize, screenReader } = this.context.saved;
    return html`<div class="inset">
      ${numberField({
        label: msg('Text size'),
        layout: 'inline',
        range: TEXT_SIZE_RANGE,
        value: this.watch(textSize),
        onChange: (size) => textSize.set(size),
      })}
      ${switchField({
        label: msg('Screen reader'),
        help: msg('Announce output as it comes. It slows the terminal down.'),
        value: this.watch(screenReader),
        onChange: (isOn) => screenReader.set(isOn),
      })}
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-port': PortPanel;
  }
}
