import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { InputSignals } from '../../../io/transports/link.ts';
import { numberField, textField } from '../../../ui/forms/fields.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { button, section, toggle } from '../../../ui/silica/widgets.ts';
import { saveNamed, TEXT_SIZE_RANGE } from '../saved.ts';
import type { PortSettings } from '../settings.ts';
import { SessionElement } from './context.ts';
import { lineFields, SettingFields, terminalFields } from './settings-fields.ts';

/** Web Serial has no event for the modem lines. */
const SIGNALS_MS = 500;
const INPUTS = ['dcd', 'dsr', 'cts', 'ri'] as const;

/** A session's modem lines and settings, and saving them as a profile. */
@customElement('console-port')
export class PortPanel extends SessionElement {
  @state() private inputs: InputSignals | undefined;
  @state() private profileName: string | undefined;
  protected readonly ticker = new Ticker(this, SIGNALS_MS, async () => {
    this.inputs = await this.session.line.inputs();
  });

  protected override render(): TemplateResult {
    const { connection } = this.session;
    const settings = this.watch(this.session.settings);
    const change = (changes: Partial<PortSettings>): void => this.session.change(changes);
    const isSerial = connection.address.route === 'serial';
    const isSsh = connection.address.route === 'ssh';
    const line =
      this.isOpen && !connection.link?.line
        ? html`<p class="hint">This port has neither a baud rate nor modem lines.</p>`
        : html`${lineFields(settings, change, isSerial)}
          ${this.isOpen ? this.renderSignals() : nothing}`;
    const packets = new SettingFields(settings, change).toggle(
      'singlePackets',
      'Read single packets',
      'Slower. For a device whose last bytes come late or never.',
    );
    return html`
      ${isSsh ? this.renderHostKey() : section('Line', html`<div class="inset">${line} ${isSerial ? nothing : packets}</div>`)}
      ${section('Terminal', html`<div class="inset">${terminalFields(settings, change)}</div>`)}
      ${section('Profile', this.renderProfile())} ${section('Every terminal', this.renderLook())}
    `;
  }

  private renderHostKey(): TemplateResult {
    const { pins } = this.context.ssh;
    this.watch(pins);
    const pinned = pins.get(this.session.connection.address.target ?? '') ?? 'None yet';
    return section('Pinned host key', html`<p class="inset"><code>${pinned}</code></p>`);
  }

  private renderSignals(): TemplateResult {
    const { line } = this.session;
    const lamps = INPUTS.map((signal) => {
      const isOn = this.inputs?.[signal];
      return isOn === undefined
        ? nothing
        : html`<li>
            <span class="lamp" data-phase=${isOn ? 'open' : 'closed'}></span>${signal.toUpperCase()}
            <span class="spoken">${isOn ? 'on' : 'off'}</span>
          </li>`;
    });
    return html`<div class="signals">
        <ul aria-label="Lines from the device">
          ${lamps}
        </ul>
      </div>
      <div class="buttons">
        ${button('Pulse DTR', () => line.pulse('dtr'))}
        ${button('Pulse RTS', () => line.pulse('rts'))} ${button('Break', () => line.sendBreak())}
      </div>`;
  }

  private renderProfile(): TemplateResult {
    const { saved, toasts } = this.context;
    const typed = this.profileName ?? this.session.name.value;
    const name = typed.trim();
    const exists = this.watch(saved.profiles).some((profile) => profile.name === name);
    const save = (event: Event): void => {
      event.preventDefault();
      this.session.name.set(name);
      saveNamed(saved.profiles, this.session.profile);
      toasts.say(`Saved ${name}`);
    };
    return html`<form class="inset" @submit=${save}>
      ${textField({
        label: 'Name for this port and these settings',
        placeholder: 'Name',
        inputMode: 'text',
        value: typed,
        problem: '',
        onInput: (value) => (this.profileName = value),
      })}
      <button class="button" ?disabled=${name === ''}>
        ${exists ? 'Update the profile' : 'Save as a profile'}
      </button>
    </form>`;
  }

  private renderLook(): TemplateResult {
    const { textSize, screenReader } = this.context.saved;
    this.watch(screenReader);
    return html`<div class="inset">
      ${numberField({ label: 'Text size', value: this.watch(textSize), range: TEXT_SIZE_RANGE, onChange: (size) => textSize.set(size) })}
      ${toggle('Screen reader', screenReader, 'Announce output as it comes. It slows the terminal down.')}
    </div>`;
  }
}
