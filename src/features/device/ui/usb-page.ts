import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import {
  ASK,
  BUSY,
  CHARGING,
  type Mode,
  type ModedState,
} from '../../../core/sailfish/usb-moded/api.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { clockTime } from '../../../platform/clock.ts';
import { button } from '../../../ui/forms/button.ts';
import { selectField, switchField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { factList, linkRow, section } from '../../../ui/silica/widgets.ts';
import type { Device } from '../device.ts';
import {
  allowAllJob,
  allowJob,
  clearUserJob,
  defaultModeJob,
  hideJob,
  networkJob,
  rescueOffJob,
  switchJob,
} from '../jobs/usb-moded.ts';
import { links } from '../links.ts';
import { modeTitle, signalTitle } from '../mode-titles.ts';
import { SignalLog } from '../signals.ts';
import { answerOf } from './answer.ts';
import { DeviceController } from './controller.ts';
import { devicePage } from './device-page.ts';
import { usbFilesLink } from './tool-links.ts';
import { valueForm } from './value-form.ts';

const POLL_MS = 1000;

const titleOf = (mode: string): string => visibleText(modeTitle(mode));

@customElement('device-usb')
export class UsbPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  private log: SignalLog | undefined;
  protected readonly ticker = new Ticker(this, POLL_MS, () => this.log?.poll());

  protected override render(): TemplateResult {
    return devicePage(this.page, {
      heading: msg('USB modes'),
      tool: 'dbus-send',
      offlineLinks: usbFilesLink(),
      content: (device) => this.renderDevice(device),
    });
  }

  private renderDevice(device: Device): unknown {
    if (this.log?.device !== device) this.log = new SignalLog(device);
    const { log } = this;
    return answerOf(
      this.page.read(device.moded),
      () => device.expire(),
      (state) =>
        html`<div class="columns">
          <div>
            ${section(msg('Now'), this.renderNow(state))}
            ${section(
              msg('Modes'),
              html`<p class="hint inset">
                  ${msg('An offered mode is in the phone’s own USB menu. One that is not allowed cannot be switched to.')}
                </p>
                <ul class="inset">
                  ${state.modes.map((mode) => this.renderMode(mode, state))}
                </ul>
                ${state.modes.some(({ isAllowed }) => !isAllowed) ? html`<div class="buttons inset">${button(msg('Allow every mode'), () => this.page.start(allowAllJob()))}</div>` : nothing}`,
            )}
            ${section(msg('More'), html`${usbFilesLink()} ${linkRow(links.unitJournal('usb-moded'), 'list', msg('Its journal'))}`)}
          </div>
          <div>
            ${section(msg('Signals'), this.renderSignals(log))}
            ${section(msg('Network'), this.renderNetwork(state))}
            ${section(
              msg('Rarely needed'),
              html`<div class="inset">
                ${valueForm({ label: msg('Another user’s id, to forget their default'), key: 'user-id', action: msg('Forget'), onSubmit: (id) => this.page.start(clearUserJob(id)) })}
                <div class="buttons">
                  ${button(msg('Turn rescue mode off'), () => this.page.start(rescueOffJob()))}
                </div>
              </div>`,
            )}
          </div>
        </div>`,
    );
  }

  private renderNow(state: ModedState): TemplateResult {
    const { current, target, targetConfig, modes } = state;
    const choices = new Set([
      ASK,
      ...modes.filter(({ isAllowed }) => isAllowed).map(({ name }) => name),
      state.default,
    ]);
    // The daemon names an interface also for a mode that brings none up.
    const omitted = ['mode_name', ...(targetConfig.get('network') ? [] : ['network_interface'])];
    const settings = [...targetConfig].filter(([key, value]) => value && !omitted.includes(key));
    return html`<div class="inset">
      <p class="mode-now" role="status">
        ${current === BUSY ? msg(str`Switching to ${titleOf(target)}`) : titleOf(current)}
      </p>
      <p class="hint">
        ${visibleText(settings.map(([key, value]) => (value === 1 ? key : `${key} ${String(value)}`)).join(' · '))}
      </p>
      ${selectField({
        label: msg('When a cable is plugged in'),
        options: [...choices].map((name) => [name, titleOf(name)] as const),
        value: state.default,
        onChange: (name) => this.page.start(defaultModeJob(name)),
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
      ...(isForUser ? [] : [msg('not for this user')]),
    ];
    return html`<li class="setting-row mode-row">
      <div role="group" aria-label=${title}>
        <p>${title} <small>${notes.join(' · ')}</small></p>
        ${
          name === CHARGING
            ? nothing
            : html`${switchField({ label: msg('Offered'), value: !isHidden, onChange: (isOn) => this.page.start(hideJob(name, !isOn)) })}
              ${switchField({ label: msg('Allowed'), value: isAllowed, onChange: (isOn) => this.page.start(allowJob(name, isOn)) })}`
        }
        ${name === current ? html`<span class="chip" data-badge>${msg('Active')}</span>` : button(msg('Switch'), () => this.page.start(switchJob(name)))}
      </div>
    </li>`;
  }

  private renderNetwork({ network }: ModedState): TemplateResult {
    const labels = {
      ip: msg('The phone’s address'),
      gateway: msg('Gateway'),
      interface: msg('Interface'),
    };
    return html`<div class="inset">
        ${(['ip', 'gateway', 'interface'] as const).map((key) => valueForm({ label: labels[key], key: `network.${key}`, value: network[key], onSubmit: (value) => this.page.start(networkJob(key, value)) }))}
      </div>
      ${factList({ [msg('Netmask')]: visibleText(network.netmask), [msg('NAT by')]: visibleText(network.nat_interface) })}`;
  }

  private renderSignals(log: SignalLog): TemplateResult {
    // The old signal only repeats what two newer ones say.
    const all = this.watch(log.signals);
    const newer = all.filter(({ member }) => member !== 'sig_usb_state_ind');
    const signals = newer.length > 0 ? newer : all;
    if (signals.length === 0)
      return html`<p class="hint inset">
        ${msg('What usb-moded announces appears here, as it happens.')}
      </p>`;
    return html`<div
      class="signal-log"
      tabindex="0"
      role="region"
      aria-label=${msg('Signals, the newest first')}
    >
      <ol class="journal inset">
        ${signals.map(
          ({ time, member, values }) =>
            html`<li title=${member} data-level=${member.includes('error') ? 'error' : nothing}>
              <time>${clockTime(time * 1000).slice(0, 8)}</time>
              <strong>${signalTitle(member)}</strong>
              <span>${visibleText(values.join(' '))}</span>
            </li>`,
        )}
      </ol>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-usb': UsbPage;
  }
}
