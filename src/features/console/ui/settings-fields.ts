import { html, nothing, type TemplateResult } from 'lit';
import { numberField, selectField } from '../../../ui/forms/fields.ts';
import { toggle } from '../../../ui/silica/widgets.ts';
import { BAUD_RANGE, DELAY_RANGE, type PortSettings } from '../settings.ts';

const USUAL_BAUD_RATES = [
  1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 1500000,
];

const RAISED_AT_OPENING =
  'With Web Serial, both go on for a moment whenever the port opens, as it does for a new baud rate.';

type Change = (changes: Partial<PortSettings>) => void;
type KeyOfType<T> = {
  [K in keyof PortSettings]: PortSettings[K] extends T ? K : never;
}[keyof PortSettings];

/** Fields that each show and change one setting. */
export class SettingFields {
  constructor(
    private readonly settings: PortSettings,
    private readonly change: Change,
  ) {}

  select<K extends keyof PortSettings>(
    key: K,
    label: string,
    ...options: [PortSettings[K], string][]
  ): TemplateResult {
    const onChoose = (value: PortSettings[K]): void => this.change({ [key]: value });
    return selectField({ label, options, chosen: this.settings[key], onChoose });
  }

  number(
    key: KeyOfType<number>,
    label: string,
    range: readonly [number, number],
    suggestions?: readonly number[],
  ): TemplateResult {
    const onChange = (value: number): void => this.change({ [key]: value });
    return numberField({ label, range, suggestions, value: this.settings[key], onChange });
  }

  toggle(key: KeyOfType<boolean>, label: string, hint = ''): TemplateResult {
    return toggle(
      label,
      { value: this.settings[key], set: (value) => this.change({ [key]: value }) },
      hint,
    );
  }
}

export function lineFields(
  settings: PortSettings,
  change: Change,
  isWebSerial: boolean,
): TemplateResult {
  const fields = new SettingFields(settings, change);
  return html`
    ${fields.number('baudRate', 'Baud rate', BAUD_RANGE, USUAL_BAUD_RATES)}
    ${fields.select('dataBits', 'Data bits', [8, '8'], [7, '7'])}
    ${fields.select('parity', 'Parity', ['none', 'None'], ['even', 'Even'], ['odd', 'Odd'])}
    ${fields.select('stopBits', 'Stop bits', [1, '1'], [2, '2'])}
    ${isWebSerial ? fields.select('flowControl', 'Flow control', ['none', 'None'], ['hardware', 'RTS/CTS']) : nothing}
    <div class="signals">${fields.toggle('dtr', 'DTR')} ${fields.toggle('rts', 'RTS')}</div>
    ${isWebSerial && !(settings.dtr && settings.rts) ? html`<p class="hint">${RAISED_AT_OPENING}</p>` : nothing}
  `;
}

export function terminalFields(settings: PortSettings, change: Change): TemplateResult {
  const fields = new SettingFields(settings, change);
  return html`
    ${fields.select('timestamps', 'Timestamps', ['off', 'Off'], ['clock', 'Time of day'], ['elapsed', 'From the start'], ['gap', 'From last line'])}
    ${fields.select('enter', 'Enter sends', ['cr', 'CR'], ['lf', 'LF'], ['crlf', 'CR LF'])}
    ${fields.select('backspace', 'Backspace sends', ['del', 'DEL'], ['bs', 'Ctrl+H'])}
    ${fields.select('lineEnd', 'Device ends lines with', ['crlf', 'CR LF'], ['lf', 'LF'], ['cr', 'CR'])}
    ${fields.number('characterDelayMs', 'Character delay, ms', DELAY_RANGE)}
    ${fields.number('lineDelayMs', 'Line delay, ms', DELAY_RANGE)}
    ${fields.toggle('localEcho', 'Local echo', 'Show what is typed, for a device that does not.')}
    ${fields.toggle('reconnect', 'Reconnect', 'After an unplug or a reboot.')}
  `;
}
