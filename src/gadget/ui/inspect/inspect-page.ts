import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { type LinkError, toLinkError } from '../../../link/link.ts';
import type { SharedUsbDevice } from '../../../link/shared-usb-device.ts';
import type { PickedFile } from '../../../platform/files.ts';
import { DropZone } from '../../../silica/drop-zone.ts';
import { filePicker } from '../../../silica/fields.ts';
import '../../../silica/header.ts';
import { icon } from '../../../silica/icons.ts';
import { button, commandBlock, notice, section } from '../../../silica/widgets.ts';
import { errorMessage } from '../../../text/format.ts';
import { readInputFile, readInputText } from '../../../usb/decode/input/index.ts';
import { MAX_TEXT_BYTES } from '../../../usb/decode/input/limits.ts';
import { type Kind, kindNamed } from '../../../usb/decode/kinds.ts';
import { type Inspection, inspectionOf } from '../../inspect/inspection.ts';
import { readDevice } from '../../inspect/read-device.ts';
import { links } from '../../links.ts';
import { addressOf } from '../../usb-devices.ts';
import { ConnectedElement } from '../element.ts';
import { explained } from '../explained.ts';
import '../usb-picker.ts';
import './inspection-view.ts';

const WHERE_BYTES_ARE = [
  'xxd /sys/bus/usb/devices/1-1/descriptors',
  'xxd /sys/class/hidraw/hidraw0/device/report_descriptor',
];

@customElement('gadget-inspect')
export class InspectPage extends ConnectedElement {
  @property({ attribute: false }) query!: URLSearchParams;
  @state() private text = '';
  /** Why the text or the file gave no bytes. */
  @state() private problem = '';
  @state() private device: SharedUsbDevice | undefined;
  @state() private reading: 'under-way' | LinkError | undefined;
  @state() private inspection: Inspection | undefined;
  @state() private kind: Kind | undefined;
  private followedQuery = '';
  /** Counts the sources taken up, so that a slow one cannot replace a later one. */
  private turn = 0;

  protected readonly drops = new DropZone(this, {
    invitation: () => 'Drop a file of descriptors, as hex or binary',
    onDrop: (files) => this.openFile(files),
  });

  protected override willUpdate(): void {
    const query = this.query.toString();
    if (query === this.followedQuery) return;
    this.followedQuery = query;
    this.takeText(this.query.get('hex') ?? '');
    this.kind = kindNamed(this.query.get('kind'));
  }

  protected override render(): TemplateResult {
    const { feature, inspection } = this;
    return html`
      <silica-header heading="Inspect" .detail=${'USB descriptors, byte by byte'}></silica-header>
      <div class="columns even">
        <div>${section('From a device', this.renderDevices())}</div>
        <div>${section('From bytes', this.renderBytes())}</div>
      </div>
      ${
        inspection
          ? html`<gadget-inspection
              .feature=${feature}
              .inspection=${inspection}
              .kind=${this.kind}
              .onKind=${(kind: Kind) => (this.kind = kind)}
            ></gadget-inspection>`
          : section(
              'Where to find the bytes',
              html`<div class="inset">
                <p class="hint">
                  A Linux host keeps each device’s descriptors, and each HID report descriptor, in a
                  file. C arrays, Wireshark’s hex and FunctionFS blobs are read too.
                </p>
                ${commandBlock(WHERE_BYTES_ARE, 'Copy the commands', feature.frame.copy)}
              </div>`,
            )
      }
    `;
  }

  private renderDevices(): TemplateResult {
    const { device, reading } = this;
    const { console, copy } = this.connected;
    const hasFailed = device && reading && reading !== 'under-way';
    return html`
      <gadget-usb-picker
        .feature=${this.feature}
        .chosen=${device}
        .onChoose=${(chosen: SharedUsbDevice) => this.openDevice(chosen)}
      ></gadget-usb-picker>
      ${reading === 'under-way' ? notice('info', 'Reading the descriptors…') : nothing}
      ${hasFailed ? explained('error', console.explain(reading, addressOf(device)), copy) : nothing}
    `;
  }

  private renderBytes(): TemplateResult {
    const type = ({ target }: Event): void => this.takeText((target as HTMLTextAreaElement).value);
    return html`<div class="inset">
        <textarea
          class="inspect-paste"
          aria-label="Descriptors as hex"
          aria-invalid=${this.problem && this.text ? 'true' : nothing}
          placeholder="Paste hex, a dump or a C array"
          rows="4"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          .value=${live(this.text)}
          @input=${type}
          @paste=${() => (this.kind = undefined)}
        ></textarea>
        <div class="buttons">
          ${filePicker('Open a file', 'file', (files) => this.openFile(files))}
          <a class="button" href=${links.ffs}>${icon('tools')}Build FunctionFS blobs</a>
          ${this.text ? button('Clear', () => this.takeText('')) : nothing}
        </div>
      </div>
      ${this.problem ? notice('error', this.problem) : nothing}`;
  }

  /** Forgets the source before. Gives a test of whether this one is still the latest. */
  private begin(text: string, device?: SharedUsbDevice): () => boolean {
    const turn = ++this.turn;
    // A choice of kind outlasts typing, but not a paste or another source.
    if (!text.trim()) this.kind = undefined;
    this.text = text;
    this.device = device;
    this.problem = '';
    this.reading = this.inspection = undefined;
    return () => turn === this.turn;
  }

  private takeText(text: string): void {
    this.begin(text);
    try {
      if (text.trim()) this.inspection = inspectionOf(readInputText(text));
    } catch (error) {
      this.problem = errorMessage(error);
    }
  }

  private async openFile([picked, ...others]: PickedFile[]): Promise<void> {
    const isLatest = this.begin('');
    if (!picked || others.length > 0) {
      this.problem = picked
        ? 'Drop one file at a time.'
        : 'The browser could not read what was dropped.';
      return;
    }
    const { file } = picked;
    try {
      const bytes = new Uint8Array(await file.slice(0, MAX_TEXT_BYTES + 1).arrayBuffer());
      if (isLatest()) await this.show(inspectionOf(readInputFile(bytes), file.name));
    } catch (error) {
      if (isLatest()) this.problem = `${file.name}: ${errorMessage(error)}`;
    }
  }

  private async openDevice(device: SharedUsbDevice): Promise<void> {
    // The picker follows a device that is plugged in again, even from under another page.
    if (!this.isShown) return;
    const isLatest = this.begin('', device);
    this.reading = 'under-way';
    try {
      const inspection = await readDevice(device);
      if (isLatest()) await this.show(inspection);
    } catch (error) {
      if (isLatest()) this.reading = toLinkError(error, 'transfer-failed');
    }
  }

  private async show(inspection: Inspection): Promise<void> {
    this.reading = undefined;
    this.inspection = inspection;
    await this.updateComplete;
    // On a phone the result starts below the fold.
    if (!this.feature.frame.wide.value) this.querySelector('gadget-inspection')?.scrollIntoView();
  }
}
