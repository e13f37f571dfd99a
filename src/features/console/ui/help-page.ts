import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { LinkError, type LinkErrorCode } from '../../../io/transports/link.ts';
import '../../../ui/silica/header.ts';
import { choices, keyList, section } from '../../../ui/silica/widgets.ts';
import { explain, type Explanation, missingApi, modemManager, type System } from '../failures.ts';
import { ConsoleElement } from './context.ts';
import { fixList } from './explanation.ts';

const KEYS = [
  [['Ctrl+Shift+C'], 'Copy the selection, or else the screen'],
  [['Ctrl+Shift+V'], 'Paste'],
  [['Ctrl+Shift+F'], 'Find'],
  [['Ctrl+Shift+X'], 'Move from the terminal to its toolbar'],
  [['Ctrl+C'], 'Copy a selection. With none, interrupt, and cancel a paste or a file'],
  [['Shift+PgUp'], 'Scroll back'],
] as const;

const SYSTEMS = [
  { value: 'linux', label: 'Linux' },
  { value: 'windows', label: 'Windows' },
  { value: 'android', label: 'Android' },
  { value: 'other', label: 'Other' },
] as const;

const IN_THE_TERMINAL: Readonly<Record<string, Explanation>> = {
  'The terminal stays empty': {
    cause: 'The device printed its prompt before the port was opened, or runs no login on it.',
    fixes: [
      { text: 'Press Enter. If nothing comes, run the set-up script’s check on the device.' },
    ],
  },
  'vi or top uses only a part of the window': {
    cause: 'A serial line does not carry the terminal’s size.',
    fixes: [{ text: 'At a shell prompt, press the size at the right end of the status line.' }],
  },
  'Pasted text loses characters': {
    cause: 'The device reads more slowly than its baud rate, and has no flow control.',
    fixes: [{ text: 'Set a character delay or a line delay under Port.' }],
  },
  'Lines run like stairs, or over each other': {
    cause: 'The device ends its lines with LF or CR alone.',
    fixes: [{ text: 'Choose which under Port.' }],
  },
};

@customElement('console-help')
export class HelpPage extends ConsoleElement {
  @state() private chosenSystem: System | undefined;

  protected override render(): TemplateResult {
    const { surroundings, copy } = this.context;
    const system = this.chosenSystem ?? surroundings.system;
    const failure = (code: LinkErrorCode): Explanation =>
      explain(new LinkError(code), { route: 'usb' }, { ...surroundings, system });
    const symptoms = {
      'The device is not in the browser’s list': failure('no-serial-function'),
      'There is no button to choose a port': missingApi('Web Serial or WebUSB', true),
      'A serial port does not open': failure('serial-refused'),
      'A USB device does not open': failure('usb-forbidden'),
      ...(system !== 'windows' && { 'A USB interface cannot be claimed': failure('usb-claimed') }),
      ...(system === 'linux' && {
        'The login prompt fills with AT commands': modemManager({ route: 'serial' }),
      }),
      ...IN_THE_TERMINAL,
    };
    return html`
      <silica-header heading="Console help"></silica-header>
      <div class="columns">
        <div>
          ${section(
            'Troubleshooting',
            html`<div class="inset">
              ${choices({ legend: 'This computer runs', options: SYSTEMS, chosen: system, onChoose: (chosen) => (this.chosenSystem = chosen) })}
              ${Object.entries(symptoms).map(
                ([symptom, { cause, fixes }]) =>
                  html`<details class="disclosure">
                    <summary>${symptom}</summary>
                    <p>${cause}</p>
                    ${fixList(fixes, copy)}
                  </details>`,
              )}
              <p class="hint">
                The rules here have 1d6b:0104 as an example. A failed connection shows them with its
                own ids.
              </p>
            </div>`,
          )}
        </div>
        <div>${section('Keys', keyList(KEYS))}</div>
      </div>
    `;
  }
}
