import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import { hasError } from '../../../core/diagnostics/diagnostic.ts';
import { buildRequest, checkResponse, type RndAction } from '../../../core/sailfish/ssu/rnd.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { Watched } from '../../../platform/watched.ts';
import { diagnosticList } from '../../../ui/diagnostics/diagnostic-list.ts';
import '../../../ui/editor/editor.ts';
import { choiceField } from '../../../ui/forms/choice-fields.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import '../../../ui/silica/header.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { commandBlock, notice, section } from '../../../ui/silica/widgets.ts';
import { DeviceController } from './controller.ts';
import { typedAddress } from './typed-address.ts';

const DEFAULT_URLS: Readonly<Record<RndAction, string>> = {
  register: 'https://ssu.example.org/ssu/device/%1/register.xml',
  credentials: 'https://ssu.example.org/ssu/device/%1/credentials.xml',
};
const SettingsSchema = v.object({ user: v.string(), model: v.string(), domain: v.string() });

/** A response holds a private key or a password, so it is kept only in memory. */
const response = new Watched('');

/** Shows what ssu would send to a registration server, and whether it would accept a response. */
@customElement('device-rnd')
export class RndPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  private readonly action = new ViewState<RndAction>(
    this,
    'action',
    v.picklist(['register', 'credentials']),
    'register',
  );
  private readonly settings = new ViewState(this, 'settings', SettingsSchema, {
    user: '',
    model: '',
    domain: '',
  });

  protected override render(): TemplateResult {
    return html`
      <silica-header
        heading=${msg('RnD protocol')}
        .detail=${msg('Nothing here is sent')}
      ></silica-header>
      <div class="columns even">
        <div>${section(msg('Request'), this.renderRequest())}</div>
        <div>${section(msg('Response'), this.renderResponse())}</div>
      </div>
    `;
  }

  private renderRequest(): TemplateResult {
    const [action, settings] = [this.action.value, this.settings.value];
    const address = typedAddress(`rnd.${action}`);
    const url = this.watch(address) ?? DEFAULT_URLS[action];
    let [result, problem]: [unknown, string] = [nothing, ''];
    try {
      const { http, curl } = buildRequest(action, { ...settings, url });
      result = html`<pre class="request">${http}</pre>
        <p class="hint">
          ${action === 'register' ? msg('curl asks for the password.') : msg('It is signed with the certificate and key that registering gave, which a page cannot do.')}
          ${msg(html`Set <code>uid</code> to the device’s id first.`)}
        </p>
        ${commandBlock([curl], msg('Copy the command'), this.page.context.copy)}`;
    } catch (error) {
      problem = errorMessage(error);
    }
    const labels = { user: msg('Account'), model: msg('Device model'), domain: msg('Domain') };
    const fields = (['user', 'model', 'domain'] as const).map((key) =>
      textField({
        label: labels[key],
        value: settings[key],
        onInput: (text) => this.settings.set({ ...settings, [key]: text }),
      }),
    );
    return html`<div class="inset">
      ${choiceField<RndAction>({
        label: msg('Which request'),
        options: [
          ['register', msg('Register')],
          ['credentials', msg('Update credentials')],
        ],
        value: action,
        onChange: (chosen) => this.action.set(chosen),
      })}
      ${textField({ label: `${action}-url`, value: url, inputMode: 'url', error: problem, onInput: (text) => address.set(text) })}
      ${action === 'register' ? html`<div class="form-row short-fields">${fields}</div>` : nothing}
      ${result}
    </div>`;
  }

  private renderResponse(): TemplateResult {
    const text = this.watch(response);
    const verdict = text.trim() ? checkResponse(text) : undefined;
    const diagnostics = verdict?.diagnostics ?? [];
    return html`<div class="inset">
        <p class="hint">
          ${msg('Paste a server’s XML, with or without its headers. It is never stored.')}
        </p>
        <code-editor
          label=${msg('The server’s response')}
          .text=${text}
          .diagnostics=${diagnostics}
          .onChange=${(typed: string) => response.set(typed)}
        ></code-editor>
      </div>
      ${verdict && !hasError(diagnostics) ? notice('info', `${msg('ssu would accept it.')} ${verdict.summary.join(' ')}`) : nothing}
      ${diagnosticList(diagnostics, { onShow: ({ line }) => this.querySelector('code-editor')?.goTo(line) })}`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-rnd': RndPage;
  }
}
