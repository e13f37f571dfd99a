import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { LinkError, toLinkError } from '../../../../io/transports/link.ts';
import type { SharedUsbDevice } from '../../../../io/transports/shared-usb-device.ts';
import { filePicker } from '../../../../ui/forms/fields.ts';
import '../../../../ui/silica/header.ts';
import { icon } from '../../../../ui/silica/icons.ts';
import {
  busyNotice,
  button,
  commandBlock,
  notice,
  section,
} from '../../../../ui/silica/widgets.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { fieldsOf, textIn } from '../../../../core/text/json.ts';
import { readInputText } from '../../../../core/usb/decode/input/index.ts';
import { MAX_TEXT_BYTES } from '../../../../core/usb/decode/input/limits.ts';
import { type Kind, kindNamed } from '../../../../core/usb/decode/kinds.ts';
import { type Inspection, inspectionOf } from '../../inspect/inspection.ts';
import { readDevice } from '../../inspect/read-device.ts';
import { links } from '../../links.ts';
import { shownPassage } from '../../shown-text.ts';
import { addressOf } from '../../usb-devices.ts';
import { ConnectedElement } from '../element.ts';
import '../file-receiver.ts';
import { explained } from '../parts.ts';
import { perFeature } from '../per-feature.ts';
import { openInWorkbench } from '../open-in-workbench.ts';
import '../usb-picker.ts';
import './inspection-view.ts';

const WHERE_BYTES_ARE = [
  'xxd /sys/bus/usb/devices/1-1/descriptors',
  'xxd /sys/class/hidraw/hidraw0/device/report_descriptor',
];

/** What the user has typed or pasted, and the kind that they chose for it. */
const pastedOf = perFeature(({ host }) =>
  host.tabPreferences.define(
    'gadget.pasted',
    (stored): { text: string; kind: Kind | undefined } => {
      const { text, kind } = fieldsOf(stored);
      return { text: textIn(text) ?? '', kind: kindNamed(textIn(kind)) };
    },
  ),
);

@customElement('gadget-inspect')
export class InspectPage extends ConnectedElement {
  @property({ attribute: false }) query!: URLSearchParams;
  @state() private text = '';
  /** Why the text gave no bytes. */
  @state() private problem = '';
  @state() private device: SharedUsbDevice | undefined;
  @state() private reading: AbortController | LinkError | undefined;
  @state() private inspection: Inspection | undefined;
  @state() private kind: Kind | undefined;
  private followedQuery: string | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopReading();
  }

  protected override willUpdate(): void {
    this.followQuery();
    const { descriptors } = this.feature;
    const file = this.watch(descriptors);
    if (!file) return;
    descriptors.set(undefined);
    this.begin('');
    void this.show(inspectionOf(file.input, file.name));
  }

  protected override render(): TemplateResult {
    const { feature, inspection } = this;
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
                ${commandBlock(WHERE_BYTES_ARE, 'Copy the commands', feature.frame.copy)}
              </div>`,
            )
      }
    `;
  }

  private renderDevices(): TemplateResult {
    const { device, reading } = this;
    const { console, copy } = this.connected;
    const hasFailed = device && reading instanceof LinkError;
    return html`
      <gadget-usb-picker
        .chosen=${device}
        .onChoose=${(chosen: SharedUsbDevice) => this.openDevice(chosen)}
      ></gadget-usb-picker>
      ${reading instanceof AbortController ? busyNotice('refresh', 'Reading the descriptors…', undefined, () => this.begin('')) : nothing}
      ${hasFailed ? explained('error', console.explain(reading, addressOf(device)), copy) : nothing}
    `;
  }

  private renderBytes(): TemplateResult {
    const type = ({ target }: Event): void => this.edit((target as HTMLTextAreaElement).value);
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
          ${filePicker('Open a file', 'file', (files) => openInWorkbench(this.feature, files, links.inspect))}
          <a class="button" href=${links.ffs}>${icon('tools')}Build FunctionFS blobs</a>
          ${this.text ? button('Clear', () => this.edit('')) : nothing}
        </div>
      </div>
      ${this.problem ? notice('error', shownPassage(this.problem)) : nothing}`;
  }

  /** A link's bytes come before those that were pasted, and replace them only once they are edited. */
  private followQuery(): void {
    const query = this.query.toString();
    if (query === this.followedQuery) return;
    this.followedQuery = query;
    const hex = this.query.get('hex');
    const { text, kind } =
      hex === null
        ? pastedOf(this.feature).value
        : { text: hex, kind: kindNamed(this.query.get('kind')) };
    this.takeText(text);
    this.kind = kind;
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
    const { text, kind, feature } = this;
    if (text.length <= MAX_TEXT_BYTES) pastedOf(feature).set({ text, kind });
    // Or a reload would bring the link's bytes back.
    if (this.followedQuery) {
      this.followedQuery = '';
      this.query = new URLSearchParams();
      feature.frame.navigation.replace(links.inspect);
    }
  }

  /** Forgets the source before. */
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
    // The picker follows a device that is plugged in again, even from under another page.
    if (!this.isShown) return;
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
    if (!this.feature.frame.wide.value) this.querySelector('gadget-inspection')?.scrollIntoView();
  }
}
