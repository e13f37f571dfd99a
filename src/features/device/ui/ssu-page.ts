import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import type { SsuState } from '../../../core/sailfish/ssu/cli.ts';
import { frozenModeIn, MODE_BITS } from '../../../core/sailfish/ssu/config.ts';
import type { Repository } from '../../../core/sailfish/ssu/repositories.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { when } from '../../../platform/watched.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { form } from '../../../ui/forms/form.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { factList, notice, section } from '../../../ui/silica/widgets.ts';
import type { Device } from '../device.ts';
import * as jobs from '../jobs/ssu.ts';
import { addressPair } from './address-parts.ts';
import { answerOf } from './answer.ts';
import { DeviceController } from './controller.ts';
import { devicePage } from './device-page.ts';
import { ssuToolLinks } from './tool-links.ts';
import { typedAddress } from './typed-address.ts';
import { valueForm } from './value-form.ts';

type ModeName = keyof typeof MODE_BITS;

const modeHints = (): Record<ModeName, string> => ({
  DisableRepoManager: msg('ssu leaves the system’s repositories alone.'),
  RndMode: msg('The RnD repositories take the place of the release ones.'),
  ReleaseMode: msg('The usual mode.'),
  LenientMode: msg('Repository files that are not ssu’s are kept.'),
  UpdateMode: msg('Only the system’s repositories, as in an upgrade.'),
  AppInstallMode: msg('Your own repositories are left out.'),
});

@customElement('device-ssu')
export class SsuPage extends SilicaElement {
  private readonly page = new DeviceController(this);

  protected override render(): TemplateResult {
    return devicePage(this.page, {
      heading: msg('Repositories'),
      tool: 'ssu',
      offlineLinks: ssuToolLinks(),
      content: (device, facts) => this.renderDevice(device, facts),
    });
  }

  private renderDevice(device: Device, facts: DeviceFacts): unknown {
    return answerOf(
      this.page.read(device.ssu),
      () => device.expire(),
      (ssu) => {
        const list = (isUsers: boolean): TemplateResult =>
          html`<ul class="inset">
            ${ssu.repositories.filter((each) => each.isUsers === isUsers).map((each) => this.renderRepository(each))}
          </ul>`;
        return html`${this.renderMismatch(ssu, facts)} ${this.renderFrozen(ssu)}
          <div class="columns">
            <div>
              ${section(msg('Your own'), html`${list(true)} ${this.renderAdding()}`)}
              ${section(msg('The system’s'), list(false))} ${section(msg('More'), ssuToolLinks())}
            </div>
            <div>
              ${section(msg('Status'), this.renderStatus(ssu))}
              ${section(msg('Mode'), this.renderMode(ssu))}
              ${section(msg('RnD registration'), this.renderRegistration(ssu))}
            </div>
          </div>`;
      },
    );
  }

  private renderMismatch({ release, isRnd }: SsuState, facts: DeviceFacts): unknown {
    if (release === facts.release || !facts.isSailfish || isRnd) return nothing;
    return notice(
      'error',
      msg(
        str`ssu is set to ${visibleText(release)}, but ${visibleText(facts.release)} is installed. Unless an upgrade is under way, installing now can mix two systems.`,
      ),
      button(msg(str`Set ${visibleText(facts.release)}`), () =>
        this.page.start(jobs.releaseJob(facts.release)),
      ),
    );
  }

  private renderFrozen({ mode }: SsuState): unknown {
    const name = frozenModeIn(mode);
    if (!name) return nothing;
    return notice(
      'info',
      msg(
        str`ssu is in ${name}. Until that is off, it leaves your own repositories out, ignores the switches, and adds and removes nothing.`,
      ),
    );
  }

  private renderRepository({
    name,
    url,
    template,
    isEnabled,
    isUsers,
  }: Repository): TemplateResult {
    return html`<li class="setting-row">
      <div>
        ${switchField({ label: visibleText(name), value: isEnabled, onChange: (isOn) => this.page.start(jobs.enableRepositoryJob(name, isOn)) })}
        ${isUsers ? iconButton('trash', msg(str`Remove ${visibleText(name)}`), () => this.page.start(jobs.removeRepositoryJob(name))) : nothing}
      </div>
      ${addressPair(template, url)}
    </li>`;
  }

  private renderAdding(): TemplateResult {
    const address = typedAddress('repository-address');
    // The fields keep their text until the job has succeeded, so that a refused one can be corrected.
    const add = async ({ name = '', url = '' }): Promise<boolean> => {
      const job = jobs.addRepositoryJob(name.trim(), url.trim());
      this.page.start(job);
      const run = this.page.context.manager.run.value;
      if (run?.job !== job) return false;
      await when(run.phase, (phase) => phase === 'done');
      address.set(undefined);
      return true;
    };
    return form(
      { className: 'inset', onSubmit: add },
      html`<p class="hint">
          ${msg('Add a repository, and the device can install and update from it by itself.')}
        </p>
        <div class="form-row">
          ${textField({ name: 'name', label: msg('A new repository’s name'), keep: 'device.repository-name', isRequired: true })}
          ${textField({ name: 'url', label: msg('Its address, which may hold %(arch)'), inputMode: 'url', isRequired: true, value: this.watch(address), onInput: (text) => address.set(text) })}
        </div>
        <div class="buttons">${button(msg('Add'), 'submit')}</div>`,
    );
  }

  private renderStatus({
    modelTitle,
    model,
    brand,
    release,
    flavour,
    domain,
    isRnd,
  }: SsuState): TemplateResult {
    return html`${factList({ [msg('Model')]: visibleText(`${modelTitle} (${model})`), [msg('Brand')]: visibleText(brand) })}
      <div class="inset">
        ${valueForm({ label: isRnd ? msg('RnD release') : msg('Release'), key: 'release', value: release, onSubmit: (value) => this.page.start(jobs.releaseJob(value)) })}
        ${valueForm({ label: msg('Flavour'), key: 'flavour', value: flavour, onSubmit: (value) => this.page.start(jobs.flavourJob(value)) })}
        ${valueForm({ label: msg('Domain'), key: 'domain', value: domain, onSubmit: (value) => this.page.start(jobs.domainJob(value)) })}
      </div>`;
  }

  private renderMode({ mode }: SsuState): TemplateResult {
    return html`<div class="inset">
      ${(Object.keys(MODE_BITS) as ModeName[]).map((name) =>
        switchField({
          label: name,
          help: modeHints()[name],
          value: (mode & MODE_BITS[name]) !== 0,
          onChange: (isOn) => this.page.start(jobs.modeBitJob(name, isOn)),
        }),
      )}
    </div>`;
  }

  private renderRegistration({ isRegistered }: SsuState): TemplateResult {
    return html`<div class="inset">
      ${
        isRegistered
          ? html`<p class="hint">${msg('The device is registered.')}</p>
              <div class="buttons">
                ${button(msg('Update the credentials'), () => this.page.start(jobs.updateCredentialsJob()))}
                ${button(msg('Unregister'), () => this.page.start(jobs.unregisterJob()))}
              </div>`
          : html`<p class="hint">
                ${msg('Not registered, which is normal: it is for the vendor’s staff and testers.')}
              </p>
              ${valueForm({ label: msg('Account, or account@domain'), key: 'account', action: msg('Register'), onSubmit: (user) => this.page.start(jobs.registerJob(user)) })}`
      }
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-ssu': SsuPage;
  }
}
