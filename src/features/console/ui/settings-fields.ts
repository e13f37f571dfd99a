import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { selectField, switchField } from '../../../ui/forms/choice-fields.ts';
import { numberField } from '../../../ui/forms/text-fields.ts';
import { BAUD_RANGE, DELAY_RANGE, type PortSettings } from '../settings.ts';

const USUAL_BAUD_RATES = [
  1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 1500000,
];

interface SettingField<T> {
  readonly label: string;
  readonly layout: 'inline';
  readonly value: T;
  readonly onChange: (value: T) => void;
}

/** Gives what a field needs to show and change one setting. */
type Bind = <K extends keyof PortSettings>(key: K, label: string) => SettingField<PortSettings[K]>;

export function bindSettings(
  settings: PortSettings,
  change: (changes: Partial<PortSettings>) => void,
): Bind {
  return (key, label) => ({
    label,
    layout: 'inline',
    value: settings[key],
    onChange: (value) => change({ [key]: value }),
  });
}

function select<T>(field: SettingField<T>, ...options: [NoInfer<T>, string][]): TemplateResult {
  return selectField({ ...field, options });
}

export function lineFields(
  bind: Bind,
  can: { readonly flowControl?: true; readonly reopensForCoding?: true },
): TemplateResult {
  const [dtr, rts] = [bind('dtr', 'DTR'), bind('rts', 'RTS')];
  const raisedAtOpening = msg(
    'With Web Serial, both go on for a moment whenever the port opens, as it does for a new baud rate.',
  );
  return html`
    ${numberField({ ...bind('baudRate', msg('Baud rate')), range: BAUD_RANGE, suggestions: USUAL_BAUD_RATES })}
    ${select(bind('dataBits', msg('Data bits')), [8, '8'], [7, '7'])}
    ${select(bind('parity', msg('Parity')), ['none', msg('None')], ['even', msg('Even')], ['odd', msg('Odd')])}
    ${select(bind('stopBits', msg('Stop bits')), [1, '1'], [2, '2'])}
    ${can.flowControl ? select(bind('flowControl', msg('Flow control')), ['none', msg('None')], ['hardware', 'RTS/CTS']) : nothing}
    <div class="signals">${switchField(dtr)} ${switchField(rts)}</div>
    ${can.reopensForCoding && !(dtr.value && rts.value) ? html`<p class="hint">${raisedAtOpening}</p>` : nothing}
  `;
}

export function terminalFields(bind: Bind): TemplateResult {
  return html`
    ${select(bind('timestamps', msg('Timestamps')), ['off', msg('Off')], ['clock', msg('Time of day')], ['elapsed', msg('From the start')], ['gap', msg('From last line')])}
    ${select(bind('enter', msg('Enter sends')), ['cr', 'CR'], ['lf', 'LF'], ['crlf', 'CR LF'])}
    ${select(bind('backspace', msg('Backspace sends')), ['del', 'DEL'], ['bs', 'Ctrl+H'])}
    ${select(bind('lineEnd', msg('Device ends lines with')), ['crlf', 'CR LF'], ['lf', 'LF'], ['cr', 'CR'])}
    ${numberField({ ...bind('characterDelayMs', msg('Character delay, ms')), range: DELAY_RANGE })}
    ${numberField({ ...bind('lineDelayMs', msg('Line delay, ms')), range: DELAY_RANGE })}
    ${switchField({ ...bind('localEcho', msg('Local echo')), help: msg('Show what is typed, for a device that does not.') })}
    ${switchField({ ...bind('reconnect', msg('Reconnect')), help: msg('After an unplug or a reboot.') })}
  `;
}
