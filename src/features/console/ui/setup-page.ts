import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { saveFile } from '../../../platform/files.ts';
import '../../../ui/silica/header.ts';
import { button, commandBlock, notice, section } from '../../../ui/silica/widgets.ts';
import { links } from '../links.ts';
import SCRIPT from '../setup/laituri-serial.sh?raw';
import { ConsoleElement } from './context.ts';

const SCRIPT_NAME = 'laituri-serial.sh';

const ROUTES = [
  ['Xperia 10 IV and V, X', 'acm, as a serial port'],
  ['PinePhone, Pi Zero', 'acm, as a serial port'],
  ['Jolla C2', 'gser, as a USB device'],
  ['Xperia 10 II, III, XA2', 'cser, as a USB device'],
] as const;

/** The guide to putting a login on a device's USB port, with the script that does it. */
@customElement('console-setup')
export class SetupPage extends ConsoleElement {
  protected override render(): TemplateResult {
    return html`
      <silica-header heading="Set up a device"></silica-header>
      <p class="inset">
        A stock phone shows no serial port. One script, run once as root, puts a login prompt on its
        USB port. It changes nothing where it is unsure, and never sets up autologin.
      </p>
      ${notice('info', 'The script has not been tried on a phone or a physical board, only on an emulated machine.')}
      <div class="columns">
        <div>${section('Steps', this.renderSteps())}</div>
        <div>
          ${section(
            'What to expect',
            html`<div class="inset">
              <dl class="facts">
                ${ROUTES.map(
                  ([devices, route]) =>
                    html`<dt>${devices}</dt>
                      <dd>${route}</dd>`,
                )}
              </dl>
              <p class="hint">
                This goes by their published kernel settings. The script asks the device itself.
              </p>
            </div>`,
          )}
          ${section(
            'Undo',
            html`<div class="inset">
              <p class="hint">Removes all that the script wrote.</p>
              ${this.commands(`devel-su sh ${SCRIPT_NAME} undo`)}
            </div>`,
          )}
        </div>
      </div>
      ${section(SCRIPT_NAME, html`<pre class="script" tabindex="0" role="region" aria-label="The script">${SCRIPT}</pre>`)}
    `;
  }

  private renderSteps(): TemplateResult {
    const download = (): void =>
      saveFile(SCRIPT_NAME, new Blob([SCRIPT], { type: 'application/x-sh' }));
    return html`<ol class="steps inset">
      <li>
        <p>
          On a Sailfish OS phone, turn on Developer mode and Remote connection in Settings, and set
          a strong password.
        </p>
      </li>
      <li>
        <p>Read the script below, and copy it to the device.</p>
        <div class="buttons">
          ${button('Download the script', download, 'download')}
          ${button('Copy the script', () => this.context.copy(SCRIPT), 'copy')}
        </div>
        ${this.commands(`scp ${SCRIPT_NAME} defaultuser@192.168.2.15:`)}
      </li>
      <li>
        <p>
          On the device, see what it would do, then do it. On other boards, use sudo for devel-su.
        </p>
        ${this.commands(`devel-su sh ${SCRIPT_NAME} check`)}
        ${this.commands(`devel-su sh ${SCRIPT_NAME}`)}
      </li>
      <li>
        <p>
          Unlock the phone, plug it in, and switch its USB mode. This ends SSH over the cable. Other
          boards need no switch.
        </p>
        ${this.commands('/usr/sbin/usb_moded_util -s serial_mode')}
      </li>
      <li>
        <p>
          In <a href=${links.console}>the console</a>, press the button that the script named, then
          Enter, and log in.
        </p>
      </li>
    </ol>`;
  }

  private commands(command: string): TemplateResult {
    return commandBlock([command], `Copy “${command}”`, this.context.copy);
  }
}
