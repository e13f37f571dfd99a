import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { LinkError, toLinkError } from '../../../../io/transports/link.ts';
import type { SharedUsbDevice } from '../../../../io/transports/shared-usb-device.ts';
import { filePicker } from '../../../../ui/files/picker.ts';
import { button } from '../../../../ui/forms/button.ts';
import { textField } from '../../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../../ui/silica/element.ts';
import '../../../../ui/silica/header.ts';
import { busyNotice, commandBlock, section } from '../../../../ui/silica/widgets.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { readInputText } from '../../../../core/usb/decode/input/index.ts';
import { MAX_TEXT_BYTES } from '../../../../core/usb/decode/input/limits.ts';
import { type Kind, kindNamed } from '../../../../core/usb/decode/kinds.ts';
import { DeviceController } from '../../../device/index.ts';
import { gadgetContext } from '../../context.ts';
import { type Inspection, inspectionOf } from '../../inspect/inspection.ts';
import { readDevice } from '../../inspect/read-device.ts';
import { links } from '../../links.ts';
import type { GadgetServices } from '../../services.ts';
import { shownPassage } from '../../shown-text.ts';
import { addressOf } from '../../usb-devices.ts';
import { explained } from '../commands.ts';
import '../file-receiver.ts';
import { FocusKeeper } from '../focus-keeper.ts';
import { openInWorkbench } from '../open-in-workbench.ts';
import '../usb-picker.ts';
import './inspection-view.ts';

const WHERE_BYTES_ARE = [
  'xxd /sys/bus/usb/devices/1-1/descriptors',
  'xxd /sys/class/hidraw/hidraw0/device/report_descriptor',
];

@customElement('gadget-inspect')
class InspectPage extends SilicaElement {
  @property({ attribute: false }) query!: URLSearchParams;
  @state() private text = '';
  /** Why the text gave no bytes. */
  @state() private problem = '';
  @state() private device: SharedUsbDevice | undefined;
  @state() private reading: AbortController | LinkError | undefined;
  @state() private inspection: Inspection | undefined;
  @state() private kind: Kind | undefined;
  @consume({ context: gadgetContext }) private readonly services!: GadgetServices;
  private readonly devices = new DeviceController(this);
  protected readonly focusKeeper = new FocusKeeper(this);
  private followedQuery: string | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopReading();
  }

  protected override willUpdate(): void {
    this.followQuery();
    const { descriptors } = this.services;
    const file = this.watch(descriptors);
    if (!file) return;
    descriptors.set(undefined);
    this.begin('');
    void this.show(inspectionOf(file.input, file.name));
  }

  protected override render(): TemplateResult {
    const { services, inspection } = this;
    return html`
      <silica-header heading="Inspect" .detail=${'USB descriptors, byte by byte'}></silica-header>
      <gadget-file-receiver page=${links.inspect}></gadget-file-receiver>
      <div class="columns even">
        <div>${section('From a device', this.renderDevices())}</div>
        <div>${section('From bytes', this.renderBytes())}</div>
      </div>
      ${
        inspection
          ? html`<gadget-inspection
              .inspection=${inspection}
              .kind=${this.kind}
              .onKind=${(kind: Kind) => this.chooseKind(kind)}
            ></gadget-inspection>`
          : section(
              'Where to find the bytes',
              html`<div class="inset">
                <p class="hint">
                  A Linux host keeps each device’s descriptors, and each HID report descriptor, in a
                  file. C arrays, Wireshark’s hex and FunctionFS blobs are read too.
                </p>
                ${commandBlock(WHERE_BYTES_ARE, 'Copy the commands', services.frame.copy)}
              </div>`,
            )
      }
    `;
  }

  private renderDevices(): TemplateResult {
    const { device, reading } = this;
    const { console } = this.devices.context;
    const hasFailed = device && reading instanceof LinkError;
    return html`
      <gadget-usb-picker
        .chosen=${device}
        .onChoose=${(chosen: SharedUsbDevice) => this.openDevice(chosen)}
      ></gadget-usb-picker>
      ${reading instanceof AbortController ? busyNotice('refresh', 'Reading the descriptors…', undefined, () => this.begin('')) : nothing}
      ${hasFailed ? explained('error', console.explain(reading, addressOf(device)), this.services.frame.copy) : nothing}
    `;
  }

  private renderBytes(): TemplateResult {
    return html`<div class="inset" @paste=${() => (this.kind = undefined)}>
      ${textField({
        label: 'Descriptors as hex',
        layout: 'bare',
        placeholder: 'Paste hex, a dump or a C array',
        rows: 4,
        isCode: true,
        value: this.text,
        error: shownPassage(this.problem),
        onInput: (text) => this.edit(text),
      })}
      <div class="buttons">
        ${filePicker('Open a file', 'file', (files) => openInWorkbench(this.services, files, links.inspect))}
        ${button('Build FunctionFS blobs', { href: links.ffs }, { glyph: 'tools' })}
        ${this.text ? button('Clear', () => this.edit('')) : nothing}
      </div>
    </div>`;
  }

  /** Shows a link's bytes if there are any, or else the kept text. Only an edit replaces the kept text. */
  private followQuery(): void {
    const query = this.query.toString();
    if (query === this.followedQuery) return;
    this.followedQuery = query;
    const hex = this.query.get('hex');
    const { text, kind } =
      hex === null ? this.services.pasted.value : { text: hex, kind: this.query.get('kind') };
    this.takeText(text);
    this.kind = kindNamed(kind);
  }

  private edit(text: string): void {
    this.takeText(text);
    this.keep();
  }

  private chooseKind(kind: Kind): void {
    this.kind = kind;
    if (this.text) this.keep();
  }

  private keep(): void {
    const { text, kind, services } = this;
    if (text.length <= MAX_TEXT_BYTES) services.pasted.set({ text, kind });
    // Take the link's bytes out of the address, or a reload would show them in place of the edit.
    if (this.followedQuery) {
      this.followedQuery = '';
      this.query = new URLSearchParams();
      services.frame.navigation.replace(links.inspect);
    }
  }

  /** Clears what the previous source left, and cancels a read that is under way. */
  private begin(text: string, device?: SharedUsbDevice): void {
    this.stopReading();
    // A choice of kind outlasts typing, but not a paste or another source.
    if (!text.trim()) this.kind = undefined;
    this.text = text;
    this.device = device;
    this.problem = '';
    this.reading = this.inspection = undefined;
  }

  private stopReading(): void {
    if (this.reading instanceof AbortController) this.reading.abort();
  }

  private takeText(text: string): void {
    this.begin(text);
    try {
      if (text.trim()) this.inspection = inspectionOf(readInputText(text));
    } catch (error) {
      this.problem = errorMessage(error);
    }
  }

  private async openDevice(device: SharedUsbDevice): Promise<void> {
    // The picker also calls this for a device that is plugged in again while another page is shown.
    if (!this.devices.isShown) return;
    this.begin('', device);
    const { signal } = (this.reading = new AbortController());
    try {
      const inspection = await readDevice(device, signal);
      if (!signal.aborted) await this.show(inspection);
    } catch (error) {
      if (!signal.aborted) this.reading = toLinkError(error, 'transfer-failed');
    }
  }

  private async show(inspection: Inspection): Promise<void> {
    this.reading = undefined;
    this.inspection = inspection;
    await this.updateComplete;
    // On a phone the result starts below the fold.
    if (!this.services.frame.wide.value) this.querySelector('gadget-inspection')?.scrollIntoView();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'gadget-inspect': InspectPage;
  }
}
