import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { SharedUsbDevice } from '../../../../io/transports/shared-usb-device.ts';
import { button } from '../../../../ui/forms/button.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../../ui/silica/frame.ts';
import { busyNotice, notice, section } from '../../../../ui/silica/widgets.ts';
import { DeviceController } from '../../../device/index.ts';
import { shownName, shownPassage } from '../../shown-text.ts';
import { testerContext } from '../../tester/context.ts';
import type { Tester } from '../../tester/tester.ts';
import { addressOf } from '../../usb-devices.ts';
import { explained } from '../commands.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import '../usb-picker.ts';

/** The two ways to reach the gadget: as its host, and through its shell. */
@customElement('gadget-test-setup')
class SetupSection extends SilicaElement {
  @state() private wantsShell = false;
  @consume({ context: testerContext }) private readonly tester!: Tester;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  private readonly devices = new DeviceController(this);
  protected readonly focusKeeper = new FocusKeeper(this);

  private get isBusy(): boolean {
    return this.watch(this.tester.activity) !== undefined;
  }

  protected override render(): TemplateResult {
    const { tracker } = this.tester;
    const { usb, hostView, problem, stop } = this.watch(tracker.chosen) ?? {};
    const { console } = this.devices.context;
    return html`
      ${section(
        'USB device',
        html`<gadget-usb-picker .chosen=${usb} .onChoose=${this.choose}></gadget-usb-picker>
          ${stop ? busyNotice('refresh', 'Reading the descriptors…', undefined, stop) : nothing}
          ${usb && !hostView && !problem && !stop ? notice('info', 'It has not been read. Choose it again to read it.') : nothing}
          ${usb && problem && problem.code !== 'absent' ? explained('error', console.explain(problem, addressOf(usb)), this.frame.copy) : nothing}`,
      )}
      ${section('The device’s shell', this.renderShell())}
    `;
  }

  private readonly choose = (usb: SharedUsbDevice): void => this.tester.tracker.choose(usb);

  private renderShell(): TemplateResult {
    const { manager } = this.devices.context;
    const managed = this.watch(manager.managed);
    if (this.devices.isReady && managed) {
      return html`${this.renderGadget(shownName(managed.session.name.value))}
        ${this.isBusy ? nothing : html`<device-question></device-question>`}
        <div class="buttons inset">
          ${button('Read again', () => this.tester.tracker.refresh(), { glyph: 'refresh', isDisabled: this.isBusy })}
          ${button('Use another shell', () => manager.release(), { isDisabled: this.isBusy })}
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
          ${this.wantsShell ? button('Go on without', toggle) : button('Connect a shell', toggle, { glyph: 'terminal' })}
        </div>
      </div>
      ${this.wantsShell ? gate : nothing}`;
  }

  private renderGadget(shellName: string): TemplateResult {
    const { present } = this.tester.tracker;
    if (this.devices.isShown && !this.isBusy) present?.freshen();
    const { value, problem, stop } = present ? this.watch(present) : {};
    const { folder, kernel } = this.watch(this.tester.tracker.target);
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
        `The device at ${shellName} ${lack}, so the page shows you the commands instead.`,
      );
    }
    if (folder === undefined)
      return busyNotice('refresh', 'Reading the device’s gadgets…', undefined, stop);
    return html`<p class="hint inset" role="status">
      The gadget “${folder}” on Linux ${kernel}, through ${shellName}.
    </p>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-test-setup': SetupSection;
  }
}
