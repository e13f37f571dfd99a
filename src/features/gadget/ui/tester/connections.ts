import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { SharedUsbDevice } from '../../../../io/transports/shared-usb-device.ts';
import { busyNotice, button, notice, section } from '../../../../ui/silica/widgets.ts';
import { shownName, shownPassage } from '../../shown-text.ts';
import { addressOf } from '../../usb-devices.ts';
import { action, explained } from '../parts.ts';
import '../usb-picker.ts';
import { TestElement } from './element.ts';

/** The two ways to the gadget: as its host, and through its shell. */
@customElement('gadget-test-connections')
export class Connections extends TestElement {
  @state() private wantsShell = false;

  protected override render(): TemplateResult {
    const { bench } = this.tester;
    const { usb, survey, problem, stop } = this.watch(bench.chosen) ?? {};
    const { console, copy } = this.connected;
    return html`
      ${section(
        'USB device',
        html`<gadget-usb-picker .chosen=${usb} .onChoose=${this.choose}></gadget-usb-picker>
          ${stop ? busyNotice('refresh', 'Reading the descriptors…', undefined, stop) : nothing}
          ${usb && !survey && !problem && !stop ? notice('info', 'It has not been read. Choose it again to read it.') : nothing}
          ${usb && problem && problem.code !== 'absent' ? explained('error', console.explain(problem, addressOf(usb)), copy) : nothing}`,
      )}
      ${section('The device’s shell', this.renderShell())}
    `;
  }

  private readonly choose = (usb: SharedUsbDevice): void => this.tester.bench.choose(usb);

  private renderShell(): TemplateResult {
    const { manager } = this.connected;
    const managed = this.watch(manager.managed);
    if (this.readyDevice && managed) {
      return html`${this.renderGadget(shownName(managed.session.name.value))}
        ${this.isBusy ? nothing : html`<device-question></device-question>`}
        <div class="buttons inset">
          ${action('Read again', () => this.tester.bench.refresh(), { glyph: 'refresh', isDisabled: this.isBusy })}
          ${action('Use another shell', () => manager.release(), { isDisabled: this.isBusy })}
        </div>`;
    }
    const gate = html`<device-gate></device-gate>`;
    if (managed) return gate;
    const toggle = (): boolean => (this.wantsShell = !this.wantsShell);
    return html`<div class="inset">
        <p class="hint">
          With a shell, the page reads the gadget’s settings and runs the device’s side of each
          test. Without one, it shows you the commands.
        </p>
        <div class="buttons">
          ${this.wantsShell ? button('Go on without', toggle) : button('Connect a shell', toggle, 'terminal')}
        </div>
      </div>
      ${this.wantsShell ? gate : nothing}`;
  }

  private renderGadget(connection: string): TemplateResult {
    const { present } = this.tester.bench;
    if (this.isShown && !this.isBusy) present?.freshen();
    const { value, problem, stop } = present ? this.watch(present) : {};
    const { folder, kernel } = this.target;
    if (problem) {
      return notice(
        'error',
        `Its gadgets could not be read. ${shownPassage(problem)} “Read again” asks for root where that is needed.`,
      );
    }
    if (value && folder === undefined) {
      const lack =
        value.gadgets.length > 0
          ? 'does not have the chosen USB device among its gadgets'
          : 'has no gadget in configfs';
      return notice(
        'info',
        `The device at ${connection} ${lack}, so the page shows you the commands instead.`,
      );
    }
    if (folder === undefined)
      return busyNotice('refresh', 'Reading the device’s gadgets…', undefined, stop);
    return html`<p class="hint inset" role="status">
      The gadget “${folder}” on Linux ${kernel}, through ${connection}.
    </p>`;
  }
}
