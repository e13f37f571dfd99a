import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import { checkSsuFile, templateProblems } from '../../../core/sailfish/ssu/check.ts';
import {
  type Choices,
  choicesIn,
  groupSsuFiles,
  SsuConfig,
  type SsuFileKind,
  ssuKindOf,
} from '../../../core/sailfish/ssu/config.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { redact } from '../../../core/text/redact.ts';
import { diagnosticList } from '../../../ui/diagnostics/diagnostic-list.ts';
import { FileReceiver } from '../../../ui/files/receiver.ts';
import { iconButton } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import '../../../ui/silica/header.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { section } from '../../../ui/silica/widgets.ts';
import { addressPair, expansionText } from './address-parts.ts';
import { DeviceController } from './controller.ts';
import './opening-notices.ts';
import { typedAddress } from './typed-address.ts';

const kindTitles = (): Record<SsuFileKind, string> => ({
  settings: msg('A device’s settings'),
  defaults: msg('Default settings'),
  repos: msg('Repositories and domains'),
  features: msg('A feature’s repositories'),
  board: msg('Board mappings'),
});
const EXAMPLE_ADDRESS = 'https://example.org/%(releaseMajorMinor)_%(arch)/';
const ChoicesSchema = v.partial(
  v.object({
    release: v.string(),
    arch: v.string(),
    model: v.string(),
    domain: v.string(),
    flavour: v.string(),
    isRnd: v.boolean(),
  }),
);

/** Reads ssu's files and expands addresses as it would. */
@customElement('device-ssu-config')
export class SsuConfigPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  private readonly chosen = new ViewState(this, 'choices', ChoicesSchema, {});
  private readonly files = new FileReceiver(this, {
    invitation: () => msg('Drop ssu’s ini files'),
    isWanted: (name) => name.endsWith('.ini'),
    onFiles: (files) => this.page.context.iniFiles.open(files, 'ssu'),
    onError: (message) => this.page.context.toasts.say(message),
  });

  protected override render(): TemplateResult {
    const files = groupSsuFiles(this.watch(this.page.context.iniFiles.ssu));
    const stored = choicesIn(files);
    const choices: Choices = {
      ...stored,
      model: '',
      release: stored.release || '5.0.0.71',
      arch: stored.arch || 'aarch64',
      ...this.chosen.value,
    };
    const config = new SsuConfig(files, choices);
    const repositories = config.names.map((name) => {
      const template = config.template(name) ?? '';
      return html`<li class="setting-row">
        <p>${visibleText(name)}</p>
        ${addressPair(template, expansionText(config.expand(template, name)))}
      </li>`;
    });
    return html`
      <silica-header heading=${msg('ssu’s files')} .detail=${msg('With no device')}></silica-header>
      <div class="columns">
        <div>
          ${section(msg('Try an address'), this.renderExpansion(config))}
          ${section(msg('Files'), this.renderFiles())}
          ${
            repositories.length > 0
              ? section(
                  msg('Repositories'),
                  html`<ul class="inset">
                    ${repositories}
                  </ul>`,
                )
              : nothing
          }
        </div>
        <div>
          ${section(msg('The device to assume'), this.renderChoices(choices))}
          ${section(
            msg('Variables'),
            html`<dl class="merged inset">
              ${[...config.variables()]
                .filter(([, value]) => value)
                .map(
                  ([name, value]) =>
                    html`<dt><code>%(${visibleText(name)})</code></dt>
                      <dd>${visibleText(redact(value))}</dd>`,
                )}
            </dl>`,
          )}
        </div>
      </div>
    `;
  }

  private renderExpansion(config: SsuConfig): TemplateResult {
    const address = typedAddress('ssu-address');
    const template = this.watch(address) ?? EXAMPLE_ADDRESS;
    return html`<div class="inset">
      ${textField({
        label: msg('An address with variables'),
        help: '%(name), %(name:-default), %(name:+other), %(%(name):=value?yes|no)',
        value: template,
        inputMode: 'url',
        isCode: true,
        error: templateProblems(template)
          .map(({ message }) => message)
          .join(' '),
        onInput: (text) => address.set(text),
      })}
      <output class="expanded"><code>${expansionText(config.expand(template))}</code></output>
    </div>`;
  }

  private renderFiles(): TemplateResult {
    const { iniFiles } = this.page.context;
    return html`<div class="inset">
        <p class="hint">
          ${msg('ssu.ini, repos.ini, board mappings and features. They are never stored, and no secret in them is shown.')}
        </p>
        <div class="buttons">${this.files.picker(msg('Open files'), 'files')}</div>
      </div>
      <device-opening owner="ssu"></device-opening>
      ${iniFiles.ssu.value.map(({ name, ini }) => {
        const kind = ssuKindOf(ini);
        return html`<div class="entry-row">
            <div>
              <span class="fades">${visibleText(name)}</span>
              <small>${kind ? kindTitles()[kind] : msg('It has no section that ssu reads')}</small>
            </div>
            ${iconButton('close', msg(str`Close ${name}`), () => iniFiles.closeSsuFile(name))}
          </div>
          ${diagnosticList(checkSsuFile(ini))}`;
      })}`;
  }

  private renderChoices(choices: Choices): TemplateResult {
    const choose = (changes: Partial<Choices>): void =>
      this.chosen.set({ ...this.chosen.value, ...changes });
    const labels = [
      ['release', msg('Release')],
      ['arch', msg('Architecture')],
      ['model', msg('Model')],
      ['domain', msg('Domain')],
      ['flavour', msg('Flavour')],
    ] as const;
    return html`<div class="inset">
      <div class="form-row short-fields">
        ${labels.map(([key, label]) => textField({ label, value: choices[key], onInput: (text) => choose({ [key]: text }) }))}
      </div>
      ${switchField({ label: msg('RnD mode'), value: choices.isRnd, onChange: (isRnd) => choose({ isRnd }) })}
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-ssu-config': SsuConfigPage;
  }
}
