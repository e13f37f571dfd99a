import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import { LinkError, type LinkErrorCode } from '../../../io/transports/link.ts';
import { choiceField, type Options } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import '../../../ui/silica/header.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { type KeyList, keyList, section } from '../../../ui/silica/widgets.ts';
import { type ConsoleContext, consoleContext } from './context.ts';
import {
  explain,
  type Explanation,
  missingApi,
  modemManager,
  type System,
  SYSTEMS,
} from '../failures.ts';
import { fixList } from './explanation.ts';

const keys = (): KeyList => [
  [['Ctrl+Shift+C'], msg('Copy the selection, or else the screen')],
  [['Ctrl+Shift+V'], msg('Paste')],
  [['Ctrl+Shift+F'], msg('Find')],
  [['Ctrl+Shift+X'], msg('Move from the terminal to its toolbar')],
  [['Ctrl+C'], msg('Copy a selection. With none, interrupt, and cancel a paste or a file')],
  [['Shift+PgUp'], msg('Scroll back')],
];

const systems = (): Options<System> => [
  ['linux', 'Linux'],
  ['windows', 'Windows'],
  ['android', 'Android'],
  ['other', msg('Other')],
];

const inTheTerminal = (): Record<string, Explanation> => ({
  [msg('The terminal stays empty')]: {
    cause: msg('The device printed its prompt before the port was opened, or runs no login on it.'),
    fixes: [
      { text: msg('Press Enter. If nothing comes, run the set-up script’s check on the device.') },
    ],
  },
  [msg('vi or top uses only a part of the window')]: {
    cause: msg('A serial line does not carry the terminal’s size.'),
    fixes: [
      { text: msg('At a shell prompt, press the size at the right end of the status line.') },
    ],
  },
  [msg('Pasted text loses characters')]: {
    cause: msg('The device reads more slowly than its baud rate, and has no flow control.'),
    fixes: [{ text: msg('Set a character delay or a line delay under Port.') }],
  },
  [msg('Lines run like stairs, or over each other')]: {
    cause: msg('The device ends its lines with LF or CR alone.'),
    fixes: [{ text: msg('Choose which under Port.') }],
  },
});

@customElement('console-help')
export class HelpPage extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly system = new ViewState(
    this,
    'system',
    v.optional(v.picklist(SYSTEMS)),
    undefined,
  );

  protected override render(): TemplateResult {
    const { surroundings } = this.context;
    const system = this.system.value ?? surroundings.system;
    const failure = (code: LinkErrorCode): Explanation =>
      explain(new LinkError(code), { route: 'usb' }, { ...surroundings, system });
    const symptoms = {
      [msg('The device is not in the browser’s list')]: failure('no-serial-function'),
      [msg('There is no button to choose a port')]: missingApi(true),
      [msg('A serial port does not open')]: failure('serial-refused'),
      [msg('A USB device does not open')]: failure('usb-forbidden'),
      ...(system !== 'windows' && {
        [msg('A USB interface cannot be claimed')]: failure('usb-claimed'),
      }),
      ...(system === 'linux' && {
        [msg('The login prompt fills with AT commands')]: modemManager({ route: 'serial' }),
      }),
      ...inTheTerminal(),
    };
    return html`
      <silica-header heading=${msg('Console help')}></silica-header>
      <div class="columns">
        <div>
          ${section(
            msg('Troubleshooting'),
            html`<div class="inset">
              ${choiceField({ label: msg('This computer runs'), options: systems(), value: system, onChange: (chosen) => this.system.set(chosen) })}
              ${Object.entries(symptoms).map(
                ([symptom, { cause, fixes }]) =>
                  html`<details class="disclosure">
                    <summary>${symptom}</summary>
                    <p>${cause}</p>
                    ${fixList(fixes, this.frame.copy)}
                  </details>`,
              )}
              <p class="hint">
                ${msg('The rules here have 1d6b:0104 as an example. A failed connection shows them with its own ids.')}
              </p>
            </div>`,
          )}
        </div>
        <div>${section(msg('Keys'), keyList(keys()))}</div>
      </div>
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-help': HelpPage;
  }
}
