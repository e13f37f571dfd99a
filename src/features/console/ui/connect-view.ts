import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { type LinkError, toLinkError } from '../../../io/transports/link.ts';
import {
  describeAddress,
  type Port,
  type Transport,
  TRANSPORT_NAMES,
} from '../../../io/transports/port.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { button, commandBlock, iconButton, linkRow, section } from '../../../ui/silica/widgets.ts';
import type { RelayService } from '../../../core/text/relay.ts';
import { formatIds } from '../../../core/usb/descriptors.ts';
import { explain, type Explanation, missingApi, RELAY_COMMANDS } from '../failures.ts';
import { links } from '../links.ts';
import type { Profile } from '../saved.ts';
import { describeLine } from '../settings.ts';
import { ConsoleElement } from './context.ts';
import { explanationNotice } from './explanation.ts';
import { lineFields, terminalFields } from './settings-fields.ts';

const LIST_MS = 2000;
/** USB/IP's list waits for its server, and must not push another row from under the pointer. */
const RELAY_ORDER = ['ssh', 'usbip'] as const;

const CHOOSERS = {
  serial: {
    label: 'Choose a serial port',
    hint: 'For acm gadgets and serial adapters: Xperia 10 IV and V, PinePhone, Pi Zero.',
  },
  usb: {
    label: 'Choose a USB device',
    hint: 'For gser, cser and obex, which get no serial port: Jolla C2, Xperia 10 II and III, XA2.',
  },
} as const;

const RELAY_HINTS = {
  ssh: 'For any phone in developer mode, with no set-up, from any browser. Start the launcher with the phone’s address:',
  usbip:
    'For a gadget on another machine or in QEMU, from any browser. Start the launcher with its server’s address:',
} as const;

/** The ports that can be opened, the saved profiles, and the way to the guides. */
@customElement('console-connect')
export class ConnectView extends ConsoleElement {
  /** Why the last chooser gave no port. */
  @state() private refusal: { route: Transport; error: LinkError } | undefined;
  protected readonly listing = new Ticker(this, LIST_MS, () => this.context.ports.refresh());

  protected override render(): TemplateResult {
    const { saved, sources, surroundings, ports } = this.context;
    const profiles = this.watch(saved.profiles);
    const listings = this.watch(ports.listings);
    const relayed = (isOffered: boolean): unknown =>
      repeat(
        RELAY_ORDER.filter((service) => !!listings[service]?.target === isOffered),
        (service) => service,
        (service) => this.renderRelayed(service),
      );
    const local =
      sources.serial || sources.usb
        ? [this.renderChooser('serial'), this.renderChooser('usb')]
        : this.notice('info', missingApi('Web Serial or WebUSB', surroundings.isSecure));
    return html`<div class="columns">
      <div>${relayed(true)} ${local} ${relayed(false)}</div>
      <div>
        ${
          profiles.length > 0
            ? section(
                'Profiles',
                html`<ul>
                  ${profiles.map((profile) => this.renderProfile(profile))}
                </ul>`,
              )
            : nothing
        }
        ${section(
          'More',
          html`${linkRow(links.setup, 'plug', 'Set up a device')}
          ${linkRow(links.logs, 'office', 'Logs')} ${linkRow(links.help, 'help', 'Console help')}
          ${this.renderDefaults()}`,
        )}
      </div>
    </div>`;
  }

  private renderChooser(route: keyof typeof CHOOSERS): TemplateResult {
    const { sources, surroundings } = this.context;
    const { label, hint } = CHOOSERS[route];
    const choose = sources[route]?.choose;
    return section(
      TRANSPORT_NAMES[route],
      html`${this.renderPorts(route)}
        <div class="inset">
          <p class="hint">${hint}</p>
          ${choose ? html`<div class="buttons">${button(label, () => this.choose(route, choose), 'plus')}</div>` : nothing}
        </div>
        ${choose ? nothing : this.notice('info', missingApi(TRANSPORT_NAMES[route], surroundings.isSecure))}
        ${this.refusal?.route === route ? this.problem(route, this.refusal.error) : nothing}`,
    );
  }

  private renderRelayed(service: RelayService): TemplateResult {
    const { ports = [], target, problem } = this.watch(this.context.ports.listings)[service] ?? {};
    const usbipHint = (from: string): string =>
      ports.length > 0
        ? `From ${from}.`
        : `${from} offers no serial port now. A device that another program has attached is not listed.`;
    const hint = !target
      ? html`<p class="hint">${RELAY_HINTS[service]}</p>
          ${commandBlock([RELAY_COMMANDS[service]], `Copy the ${TRANSPORT_NAMES[service]} command`, this.context.copy)}`
      : service === 'usbip'
        ? html`<p class="hint">${usbipHint(target)}</p>`
        : nothing;
    return section(
      TRANSPORT_NAMES[service],
      problem
        ? this.problem(service, problem)
        : html`${this.renderPorts(service)}
            <div class="inset">${hint}</div>`,
    );
  }

  private renderPorts(route: Transport): TemplateResult {
    const { ports, tabs, saved } = this.context;
    const row = (port: Port): TemplateResult => {
      const { vendorId, productId = 0, interfaceNumber } = port.address;
      const details = [
        vendorId === undefined
          ? route === 'ssh'
            ? `As ${this.watch(this.context.ssh.user)}`
            : 'Not on USB'
          : formatIds(vendorId, productId),
        ...(interfaceNumber === undefined ? [] : [`interface ${interfaceNumber}`]),
      ];
      return html`<li>
        <button class="link-row port-row" @click=${() => tabs.openPort(port, saved.defaults.value)}>
          ${icon('terminal')}
          <span
            >${port.name} ${port.kind ? html`<span class="chip">${port.kind}</span>` : nothing}
            <small>${details.join(', ')}</small></span
          >
          <strong>${tabs.holderOf(port) ? 'Show' : 'Connect'}</strong>
        </button>
      </li>`;
    };
    return html`<ul data-route=${route}>
      ${repeat(this.watch(ports.listings)[route]?.ports ?? [], (port) => port, row)}
    </ul>`;
  }

  private renderProfile(profile: Profile): TemplateResult {
    const { tabs, saved, remorse } = this.context;
    const { name, address, settings } = profile;
    const remove = (): void =>
      remorse.start(`Deleting ${name}`, () => saved.profiles.remove([name]));
    return html`<li class="row-with-action">
      <button class="link-row port-row" @click=${() => tabs.open(profile)}>
        ${icon('star')}<span
          >${name} <small>${describeAddress(address)}, ${describeLine(settings)}</small></span
        >
      </button>
      ${iconButton('trash', `Delete ${name}`, remove)}
    </li>`;
  }

  private renderDefaults(): TemplateResult {
    const { defaults } = this.context.saved;
    const settings = this.watch(defaults);
    const change = (changes: object): void => defaults.set({ ...settings, ...changes });
    return html`<details>
      <summary class="link-row">
        ${icon('settings')}<span>Settings for new connections</span>
        <small>${describeLine(settings)}</small>
      </summary>
      <div class="inset">
        ${lineFields(settings, change, true)} ${terminalFields(settings, change)}
      </div>
    </details>`;
  }

  private problem(route: Transport, error: LinkError): TemplateResult {
    return this.notice('error', explain(error, { route }, this.context.surroundings));
  }

  private notice(tone: 'info' | 'error', explanation: Explanation): TemplateResult {
    return explanationNotice(tone, explanation, this.context.copy);
  }

  private async choose(route: Transport, choose: () => Promise<Port[]>): Promise<void> {
    const { ports, tabs, saved, toasts } = this.context;
    this.refusal = undefined;
    try {
      const [first, second] = await choose();
      if (second) toasts.say('This device has several ports. Choose one from the list');
      else if (first) tabs.openPort(first, saved.defaults.value);
    } catch (error) {
      this.refusal = { route, error: toLinkError(error, 'blocked') };
    }
    await ports.refresh();
  }
}
