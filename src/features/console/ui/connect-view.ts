import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { type LinkError, toLinkError } from '../../../io/transports/link.ts';
import type { Port, Transport } from '../../../io/transports/port.ts';
import {
  describeAddress,
  LOCAL_TRANSPORTS,
  RELAYED_TRANSPORTS,
  TRANSPORTS,
} from '../../../io/transports/table.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { Ticker } from '../../../ui/silica/ticker.ts';
import { commandBlock, linkRow, section } from '../../../ui/silica/widgets.ts';
import { formatIds } from '../../../core/usb/descriptors.ts';
import { type ConsoleContext, consoleContext } from './context.ts';
import { explain, type Explanation, missingApi } from '../failures.ts';
import { links } from '../links.ts';
import type { Profile } from '../saved.ts';
import { describeLine } from '../settings.ts';
import { explanationNotice } from './explanation.ts';
import { bindSettings, lineFields, terminalFields } from './settings-fields.ts';

const LIST_MS = 2000;

/** The ports that can be opened, the saved profiles, and the way to the guides. */
@customElement('console-connect')
export class ConnectView extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;

  /** Why the last chooser gave no port. */
  @state() private refusal: { transport: Transport; error: LinkError } | undefined;
  protected readonly listing = new Ticker(this, LIST_MS, () => this.context.ports.refresh());

  protected override render(): TemplateResult {
    const { saved, sources, surroundings, ports } = this.context;
    const profiles = this.watch(saved.profiles);
    const listings = this.watch(ports.listings);
    const relayed = (isOffered: boolean): unknown =>
      repeat(
        RELAYED_TRANSPORTS.filter((id) => !!listings[id]?.target === isOffered),
        (id) => id,
        (id) => this.renderRelayed(id),
      );
    const local = LOCAL_TRANSPORTS.some((id) => sources[id])
      ? LOCAL_TRANSPORTS.map((id) => this.renderLocal(id))
      : this.notice('info', missingApi(surroundings.isSecure));
    return html`<div class="columns">
      <div>${relayed(true)} ${local} ${relayed(false)}</div>
      <div>
        ${
          profiles.length > 0
            ? section(
                msg('Profiles'),
                html`<ul>
                  ${profiles.map((profile) => this.renderProfile(profile))}
                </ul>`,
              )
            : nothing
        }
        ${section(
          msg('More'),
          html`${linkRow(links.setup, 'plug', msg('Set up a device'))}
          ${linkRow(links.logs, 'office', msg('Logs'))}
          ${linkRow(links.help, 'help', msg('Console help'))} ${this.renderDefaults()}`,
        )}
      </div>
    </div>`;
  }

  private renderLocal(id: Transport): TemplateResult {
    const { sources, surroundings } = this.context;
    const transport = TRANSPORTS[id];
    const { purpose, choose: label = transport.label } = transport.hints();
    const choose = sources[id]?.choose;
    return section(
      transport.label,
      html`${this.renderPorts(id)}
        <div class="inset">
          <p class="hint">${purpose}</p>
          ${choose ? html`<div class="buttons">${button(label, () => this.choose(id, choose), { glyph: 'plus' })}</div>` : nothing}
        </div>
        ${sources[id] ? nothing : this.notice('info', missingApi(surroundings.isSecure, transport))}
        ${this.refusal?.transport === id ? this.problem(id, this.refusal.error) : nothing}`,
    );
  }

  private renderRelayed(id: Transport): TemplateResult {
    const { label, relay, hints } = TRANSPORTS[id];
    const { ports = [], target, problem } = this.watch(this.context.ports.listings)[id] ?? {};
    if (problem) return section(label, this.problem(id, problem));
    const hint = target ? hints().listed?.(target, ports.length === 0) : hints().purpose;
    return section(
      label,
      html`${this.renderPorts(id)}
        <div class="inset">
          ${hint ? html`<p class="hint">${hint}</p>` : nothing}
          ${relay && !target ? commandBlock([relay.command], msg(str`Copy the ${label} command`), this.frame.copy) : nothing}
        </div>`,
    );
  }

  private renderPorts(id: Transport): TemplateResult {
    const { ports, tabs, saved, sources } = this.context;
    const user = sources[id]?.user;
    const row = (port: Port): TemplateResult => {
      const { vendorId, productId = 0, interfaceNumber } = port.address;
      const ids = vendorId === undefined ? msg('Not on USB') : formatIds(vendorId, productId);
      const details = [
        user ? msg(str`As ${this.watch(user)}`) : ids,
        ...(interfaceNumber === undefined ? [] : [msg(str`interface ${interfaceNumber}`)]),
      ];
      return html`<li>
        <button class="link-row port-row" @click=${() => tabs.openPort(port, saved.defaults.value)}>
          ${icon('terminal')}
          <span
            >${port.name} ${port.kind ? html`<span class="chip">${port.kind}</span>` : nothing}
            <small>${details.join(', ')}</small></span
          >
          <strong>${tabs.holderOf(port) ? msg('Show') : msg('Connect')}</strong>
        </button>
      </li>`;
    };
    return html`<ul data-transport=${id}>
      ${repeat(this.watch(ports.listings)[id]?.ports ?? [], (port) => port, row)}
    </ul>`;
  }

  private renderProfile(profile: Profile): TemplateResult {
    const { tabs, saved } = this.context;
    const { name, address, settings } = profile;
    const remove = (): void =>
      this.frame.remorse.start(msg(str`Deleting ${name}`), () => saved.profiles.remove([name]));
    return html`<li class="row-with-action">
      <button class="link-row port-row" @click=${() => tabs.open(profile)}>
        ${icon('star')}<span
          >${name} <small>${describeAddress(address)}, ${describeLine(settings)}</small></span
        >
      </button>
      ${iconButton('trash', msg(str`Delete ${name}`), remove)}
    </li>`;
  }

  private renderDefaults(): TemplateResult {
    const { defaults } = this.context.saved;
    const settings = this.watch(defaults);
    const bind = bindSettings(settings, (changes) => defaults.set({ ...settings, ...changes }));
    return html`<details>
      <summary class="link-row">
        ${icon('settings')}<span>${msg('Settings for new connections')}</span>
        <small>${describeLine(settings)}</small>
      </summary>
      <div class="inset">
        ${lineFields(bind, TRANSPORTS.serial.capabilities)} ${terminalFields(bind)}
      </div>
    </details>`;
  }

  private problem(transport: Transport, error: LinkError): TemplateResult {
    return this.notice('error', explain(error, { route: transport }, this.context.surroundings));
  }

  private notice(tone: 'info' | 'error', explanation: Explanation): TemplateResult {
    return explanationNotice(tone, explanation, this.frame.copy);
  }

  private async choose(transport: Transport, choose: () => Promise<Port[]>): Promise<void> {
    const { ports, tabs, saved } = this.context;
    this.refusal = undefined;
    try {
      const [first, second] = await choose();
      if (second)
        this.frame.toasts.say(msg('This device has several ports. Choose one from the list'));
      else if (first) tabs.openPort(first, saved.defaults.value);
    } catch (error) {
      this.refusal = { transport, error: toLinkError(error, 'blocked') };
    }
    await ports.refresh();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-connect': ConnectView;
  }
}
