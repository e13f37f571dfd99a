import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { LinkError, toLinkError } from '../../../io/transports/link.ts';
import type { SharedUsbDevice, UsbTransport } from '../../../io/transports/shared-usb-device.ts';
import { TRANSPORTS } from '../../../io/transports/table.ts';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { formatIds } from '../../../core/usb/descriptors.ts';
import { type DeviceContext, deviceContext } from '../../device/index.ts';
import { shownName } from '../shown-text.ts';
import { listedDevices, successorOf } from '../usb-devices.ts';
import { explained } from './commands.ts';
import { FocusKeeper } from './focus-keeper.ts';

const LIST_MS = 2000;

/**
 * The USB devices of WebUSB and USB/IP, to choose one from. A chosen device that is plugged in again
 * is a new object, and `onChoose` is then called with that.
 */
@customElement('gadget-usb-picker')
class UsbPicker extends SilicaElement {
  @property({ attribute: false }) chosen: SharedUsbDevice | undefined;
  @property({ attribute: false }) onChoose!: (device: SharedUsbDevice) => void;
  /** Why the last chooser gave no device. */
  @state() private refusal: LinkError | undefined;
  @consume({ context: deviceContext }) private readonly devices!: DeviceContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  protected readonly focusKeeper = new FocusKeeper(this);
  protected readonly listing = new Ticker(this, LIST_MS, () =>
    this.devices.console.ports.refresh(),
  );

  protected override render(): TemplateResult {
    const { console } = this.devices;
    const { usbip } = this.watch(console.ports.listings);
    const devices = listedDevices(console);
    const { usb } = console.sources;
    const isRelayed = Boolean(usbip?.target ?? usbip?.problem);
    return html`
      <ul>
        ${repeat(
          devices,
          (device) => device,
          (device) => this.renderDevice(device),
        )}
      </ul>
      <div class="inset">
        ${usbip ? this.renderHint(devices, usbip.problem ? undefined : usbip.target) : nothing}
        ${usb ? html`<div class="buttons">${button('Choose a USB device', () => this.choose(), { glyph: 'plus' })}</div>` : nothing}
      </div>
      ${usbip && !usb && !isRelayed ? this.problem('info', 'usb', new LinkError('no-api')) : nothing}
      ${this.refusal ? this.problem('error', 'usb', this.refusal) : nothing}
      ${usbip?.problem ? this.problem('error', 'usbip', usbip.problem) : nothing}
    `;
  }

  protected override updated(): void {
    const successor = this.chosen && successorOf(this.chosen, listedDevices(this.devices.console));
    if (successor) this.onChoose(successor);
  }

  private renderDevice(shared: SharedUsbDevice): TemplateResult {
    const { vendorId, productId, serialNumber } = shared.device;
    const isChosen = shared === this.chosen;
    const details = [
      formatIds(vendorId, productId),
      serialNumber,
      TRANSPORTS[shared.transport].label,
    ];
    return html`<li>
      <button
        class="link-row usb-row"
        aria-pressed=${isChosen}
        @click=${() => this.onChoose(shared)}
      >
        ${icon('plug')}
        <span
          >${shownName(shared.name)}
          <small>${shownName(details.filter(Boolean).join(', '))}</small></span
        >
        ${isChosen ? icon('check') : nothing}
      </button>
    </li>`;
  }

  private renderHint(devices: readonly SharedUsbDevice[], server: string | undefined): unknown {
    const { chosen } = this;
    const isEmpty = devices.length === 0;
    const sentences = [
      chosen && !devices.includes(chosen) && `${shownName(chosen.name)} has been unplugged.`,
      isEmpty &&
        server &&
        `${server} offers no device now. One that another program has attached is not listed.`,
      isEmpty &&
        !chosen &&
        this.devices.console.sources.usb &&
        'Plug a gadget in and choose it. The browser lists only the devices that you have allowed.',
    ].filter(Boolean);
    return sentences.length > 0 ? html`<p class="hint">${sentences.join(' ')}</p>` : nothing;
  }

  private problem(
    tone: 'info' | 'error',
    transport: UsbTransport,
    error: LinkError,
  ): TemplateResult {
    return explained(
      tone,
      this.devices.console.explain(error, { route: transport }),
      this.frame.copy,
    );
  }

  private async choose(): Promise<void> {
    const { sources, ports } = this.devices.console;
    this.refusal = undefined;
    try {
      const device = await sources.usb?.chooseDevice();
      await ports.refresh();
      if (device) this.onChoose(device);
    } catch (error) {
      this.refusal = toLinkError(error, 'blocked');
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-usb-picker': UsbPicker;
  }
}
