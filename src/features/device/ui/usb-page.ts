import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { clockTime } from '../../../platform/clock.ts';
import {
  ASK,
  BUSY,
  CHARGING,
  type Mode,
  type ModedState,
  modeTitle,
  SIGNAL_TITLES,
} from '../../../core/sailfish/usb-moded/api.ts';
import { selectField } from '../../../ui/forms/fields.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { button, factList, linkRow, section, toggle } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import type { Device } from '../device.ts';
import {
  ALLOW_ALL,
  allowJob,
  clearUserJob,
  defaultModeJob,
  hideJob,
  networkJob,
  RESCUE_OFF,
  switchJob,
} from '../jobs/usb-moded.ts';
import { links } from '../links.ts';
import { SignalLog } from '../signals.ts';
import { DevicePage } from './device-page.ts';
import { answerOf, valueForm } from './parts.ts';

const POLL_MS = 1000;

const titleOf = (mode: string): string => visibleText(modeTitle(mode));

@customElement('device-usb')
export class UsbPage extends DevicePage {
  protected readonly heading = 'USB modes';
  protected override readonly tool = 'dbus-send';
  private log: SignalLog | undefined;
  protected readonly ticker = new Ticker(this, POLL_MS, () => this.log?.poll());

  protected renderDevice(device: Device): unknown {
    if (this.log?.device !== device) this.log = new SignalLog(device);
    const { log } = this;
    return answerOf(
      this.read(device.moded),
      () => device.expire(),
      (state) =>
        html`<div class="columns">
          <div>
            ${section('Now', this.renderNow(state))}
            ${section(
              'Modes',
              html`<p class="hint inset">
                  An offered mode is in the phone’s own USB menu. One that is not allowed cannot be
                  switched to.
                </p>
                <ul class="inset">
                  ${state.modes.map((mode) => this.renderMode(mode, state))}
                </ul>
                ${state.modes.some(({ isAllowed }) => !isAllowed) ? html`<div class="buttons inset">${button('Allow every mode', () => this.start(ALLOW_ALL))}</div>` : nothing}`,
            )}
            ${section('More', this.renderTools())}
          </div>
          <div>
            ${section('Signals', this.renderSignals(log))}
            ${section('Network', this.renderNetwork(state))}
            ${section(
              'Rarely needed',
              html`<div class="inset">
                ${valueForm('Another user’s id, to forget their default', '', (id) => this.start(clearUserJob(id)), 'Forget')}
                <div class="buttons">
                  ${button('Turn rescue mode off', () => this.start(RESCUE_OFF))}
                </div>
              </div>`,
            )}
          </div>
        </div>`,
    );
  }

  protected override renderTools(): TemplateResult {
    return html`${linkRow(links.usbFiles, 'edit', 'Edit usb-moded’s files')}
    ${this.isReady ? linkRow(links.unitJournal('usb-moded'), 'list', 'Its journal') : nothing}`;
  }

  private renderNow(state: ModedState): TemplateResult {
    const { current, target, targetConfig, modes } = state;
    const choices = new Set([
      ASK,
      ...modes.filter(({ isAllowed }) => isAllowed).map(({ name }) => name),
      state.default,
    ]);
    // The daemon names an interface also for a mode that brings none up.
    const unsaid = ['mode_name', ...(targetConfig.get('network') ? [] : ['network_interface'])];
    const settings = [...targetConfig].filter(([key, value]) => value && !unsaid.includes(key));
    return html`<div class="inset">
      <p class="mode-now" role="status">
        ${titleOf(current)}${current === BUSY ? ` to ${titleOf(target)}` : ''}
      </p>
      <p class="hint">
        ${visibleText(settings.map(([key, value]) => (value === 1 ? key : `${key} ${String(value)}`)).join(' · '))}
      </p>
      ${selectField({
        label: 'When a cable is plugged in',
        options: [...choices].map((name) => [name, titleOf(name)] as const),
        chosen: state.default,
        onChoose: (name) => this.start(defaultModeJob(name)),
      })}
    </div>`;
  }

  private renderMode(
    { name, isHidden, isAllowed, isForUser }: Mode,
    { current }: ModedState,
  ): TemplateResult {
    const title = titleOf(name);
    const notes = [
      ...(modeTitle(name) === name ? [] : [name]),
      ...(isForUser ? [] : ['not for this user']),
    ];
    return html`<li class="setting-row mode-row">
      <div role="group" aria-label=${title}>
        <p>${title} <small>${notes.join(' · ')}</small></p>
        ${
          name === CHARGING
            ? nothing
            : html`${toggle('Offered', { value: !isHidden, set: (isOn) => this.start(hideJob(name, !isOn)) })}
              ${toggle('Allowed', { value: isAllowed, set: (isOn) => this.start(allowJob(name, isOn)) })}`
        }
        ${name === current ? html`<span class="chip" data-badge>Active</span>` : button('Switch', () => this.start(switchJob(name)))}
      </div>
    </li>`;
  }

  private renderNetwork({ network }: ModedState): TemplateResult {
    const labels = { ip: 'The phone’s address', gateway: 'Gateway', interface: 'Interface' };
    return html`<div class="inset">
        ${(['ip', 'gateway', 'interface'] as const).map((key) => valueForm(labels[key], network[key], (value) => this.start(networkJob(key, value))))}
      </div>
      ${factList({ Netmask: visibleText(network.netmask), 'NAT by': visibleText(network.nat_interface) })}`;
  }

  private renderSignals(log: SignalLog): TemplateResult {
    // The old signal only repeats what two newer ones say.
    const all = this.watch(log.signals);
    const newer = all.filter(({ member }) => member !== 'sig_usb_state_ind');
    const signals = newer.length > 0 ? newer : all;
    if (signals.length === 0)
      return html`<p class="hint inset">What usb-moded announces appears here, as it happens.</p>`;
    return html`<div
      class="signal-log"
      tabindex="0"
      role="region"
      aria-label="Signals, the newest first"
    >
      <ol class="journal inset">
        ${signals.map(
          ({ time, member, values }) =>
            html`<li title=${member} data-level=${member.includes('error') ? 'error' : nothing}>
              <time>${clockTime(time * 1000).slice(0, 8)}</time>
              <strong>${SIGNAL_TITLES.get(member) ?? member}</strong>
              <span>${visibleText(values.join(' '))}</span>
            </li>`,
        )}
      </ol>
    </div>`;
  }
}
