import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import {
  buildRequest,
  checkResponse,
  type RndAction,
  type RndSettings,
} from '../../../core/sailfish/ssu/rnd.ts';
import { textField } from '../../../ui/forms/fields.ts';
import { diagnosticList } from '../../../ui/editor/text-editor.ts';
import '../../../ui/silica/header.ts';
import { choices, commandBlock, notice, section } from '../../../ui/silica/widgets.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { DeviceElement } from './context.ts';

const LABELS = { user: 'Account', model: 'Device model', domain: 'Domain' };

/** For those who run a registration server: what ssu would send, and whether it would take an answer. */
@customElement('device-rnd')
export class RndPage extends DeviceElement {
  @state() private action: RndAction = 'register';
  @state() private settings: Omit<RndSettings, 'url'> = { user: '', model: '', domain: '' };
  @state() private urls: Record<RndAction, string> = {
    register: 'https://ssu.example.org/ssu/device/%1/register.xml',
    credentials: 'https://ssu.example.org/ssu/device/%1/credentials.xml',
  };
  @state() private response = '';

  protected override render(): TemplateResult {
    return html`
      <silica-header
        heading="RnD protocol"
        .detail=${'Nothing here is sent or kept'}
      ></silica-header>
      <div class="columns even">
        <div>${section('Request', this.renderRequest())}</div>
        <div>${section('Response', this.renderResponse())}</div>
      </div>
    `;
  }

  private renderRequest(): TemplateResult {
    const { action, settings, urls } = this;
    let [result, problem]: [unknown, string] = [nothing, ''];
    try {
      const { http, curl } = buildRequest(action, { ...settings, url: urls[action] });
      result = html`<pre class="request">${http}</pre>
        <p class="hint">
          ${action === 'register' ? 'curl asks for the password.' : 'It is signed with the certificate and key that registering gave, which a page cannot do.'}
          Set <code>uid</code> to the device’s id first.
        </p>
        ${commandBlock([curl], 'Copy the command', this.context.copy)}`;
    } catch (error) {
      problem = errorMessage(error);
    }
    const fields = (Object.keys(LABELS) as (keyof typeof LABELS)[]).map((key) =>
      textField({
        label: LABELS[key],
        value: settings[key],
        placeholder: '',
        inputMode: 'text',
        problem: '',
        onInput: (value) => (this.settings = { ...settings, [key]: value }),
      }),
    );
    return html`<div class="inset no-legend">
      ${choices<RndAction>({
        legend: 'Which request',
        options: [
          { value: 'register', label: 'Register' },
          { value: 'credentials', label: 'Update credentials' },
        ],
        chosen: action,
        onChoose: (value) => (this.action = value),
      })}
      ${textField({ label: `${action}-url`, value: urls[action], placeholder: '', inputMode: 'url', problem, onInput: (value) => (this.urls = { ...urls, [action]: value }) })}
      ${action === 'register' ? html`<div class="field-pair narrow">${fields}</div>` : nothing}
      ${result}
    </div>`;
  }

  private renderResponse(): TemplateResult {
    const verdict = this.response.trim() ? checkResponse(this.response) : undefined;
    const isTaken = verdict?.diagnostics.every(({ severity }) => severity !== 'error');
    return html`<div class="inset">
        <div class="editor">
          <textarea
            aria-label="The server’s response"
            placeholder="Paste a server’s XML, with or without its headers"
            autocomplete="off"
            spellcheck="false"
            wrap="off"
            rows="12"
            @input=${({ target }: Event) => (this.response = (target as HTMLTextAreaElement).value)}
          ></textarea>
        </div>
      </div>
      ${verdict && isTaken ? notice('info', `ssu would accept it. ${verdict.summary.join(' ')}`) : nothing}
      ${diagnosticList(verdict?.diagnostics ?? [])}`;
  }
}
