import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import type { SsuState } from '../../../core/sailfish/ssu/cli.ts';
import { frozenModeIn, MODE_BITS } from '../../../core/sailfish/ssu/config.ts';
import type { Repository } from '../../../core/sailfish/ssu/repositories.ts';
import { formValues, plainField } from '../../../ui/forms/fields.ts';
import {
  button,
  factList,
  iconButton,
  linkRow,
  notice,
  section,
  toggle,
} from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import type { Device } from '../device.ts';
import * as jobs from '../jobs/ssu.ts';
import { links } from '../links.ts';
import { addressPair } from './address-parts.ts';
import { DevicePage } from './device-page.ts';
import { answerOf, valueForm } from './parts.ts';

type ModeName = keyof typeof MODE_BITS;

const MODE_HINTS: Readonly<Record<ModeName, string>> = {
  DisableRepoManager: 'ssu leaves the system’s repositories alone.',
  RndMode: 'The RnD repositories take the place of the release ones.',
  ReleaseMode: 'The usual mode.',
  LenientMode: 'Repository files that are not ssu’s are kept.',
  UpdateMode: 'Only the system’s repositories, as in an upgrade.',
  AppInstallMode: 'Your own repositories are left out.',
};

@customElement('device-ssu')
export class SsuPage extends DevicePage {
  protected readonly heading = 'Repositories';
  protected override readonly tool = 'ssu';

  protected renderDevice(device: Device, facts: DeviceFacts): unknown {
    return answerOf(
      this.read(device.ssu),
      () => device.expire(),
      (ssu) => {
        const list = (isUsers: boolean): TemplateResult =>
          html`<ul class="inset">
            ${ssu.repositories.filter((each) => each.isUsers === isUsers).map((each) => this.renderRepository(each))}
          </ul>`;
        return html`${this.renderMismatch(ssu, facts)} ${this.renderFrozen(ssu)}
          <div class="columns">
            <div>
              ${section('Your own', html`${list(true)} ${this.renderAdding()}`)}
              ${section('The system’s', list(false))} ${section('More', this.renderTools())}
            </div>
            <div>
              ${section('Status', this.renderStatus(ssu))} ${section('Mode', this.renderMode(ssu))}
              ${section('RnD registration', this.renderRegistration(ssu))}
            </div>
          </div>`;
      },
    );
  }

  protected override renderTools(): TemplateResult {
    return html`${linkRow(links.ssuFiles, 'office', 'Read ssu’s files, and expand addresses')}
    ${linkRow(links.rnd, 'science', 'Try the RnD protocol')}`;
  }

  private renderMismatch({ release, isRnd }: SsuState, facts: DeviceFacts): unknown {
    if (release === facts.release || !facts.isSailfish || isRnd) return nothing;
    return notice(
      'error',
      `ssu is set to ${visibleText(release)}, but ${visibleText(facts.release)} is installed. Unless an upgrade is under way, installing now can mix two systems.`,
      button(`Set ${visibleText(facts.release)}`, () => this.start(jobs.releaseJob(facts.release))),
    );
  }

  private renderFrozen({ mode }: SsuState): unknown {
    const name = frozenModeIn(mode);
    if (!name) return nothing;
    return notice(
      'info',
      `ssu is in ${name}. Until that is off, it leaves your own repositories out, ignores the switches, and adds and removes nothing.`,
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
        ${toggle(visibleText(name), { value: isEnabled, set: (isOn) => this.start(jobs.enableRepositoryJob(name, isOn)) })}
        ${isUsers ? iconButton('trash', `Remove ${visibleText(name)}`, () => this.start(jobs.removeRepositoryJob(name))) : nothing}
      </div>
      ${addressPair(template, url)}
    </li>`;
  }

  private renderAdding(): TemplateResult {
    const submit = (event: Event): void => {
      const { name = '', url = '' } = formValues(event);
      this.start(jobs.addRepositoryJob(name.trim(), url.trim()));
    };
    return html`<form class="inset" @submit=${submit}>
      <p class="hint">Add a repository, and the device can install and update from it by itself.</p>
      <div class="field-pair">
        ${plainField({ name: 'name', label: 'A new repository’s name' })}
        ${plainField({ name: 'url', label: 'Its address, which may hold %(arch)' })}
      </div>
      <div class="buttons"><button class="button">Add</button></div>
    </form>`;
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
    return html`${factList({ Model: visibleText(`${modelTitle} (${model})`), Brand: visibleText(brand) })}
      <div class="inset">
        ${valueForm(isRnd ? 'RnD release' : 'Release', release, (value) => this.start(jobs.releaseJob(value)))}
        ${valueForm('Flavour', flavour, (value) => this.start(jobs.flavourJob(value)))}
        ${valueForm('Domain', domain, (value) => this.start(jobs.domainJob(value)))}
      </div>`;
  }

  private renderMode({ mode }: SsuState): TemplateResult {
    return html`<div class="inset">
      ${(Object.keys(MODE_BITS) as ModeName[]).map((name) =>
        toggle(
          name,
          {
            value: (mode & MODE_BITS[name]) !== 0,
            set: (isOn) => this.start(jobs.modeBitJob(name, isOn)),
          },
          MODE_HINTS[name],
        ),
      )}
    </div>`;
  }

  private renderRegistration({ isRegistered }: SsuState): TemplateResult {
    return html`<div class="inset">
      ${
        isRegistered
          ? html`<p class="hint">The device is registered.</p>
              <div class="buttons">
                ${button('Update the credentials', () => this.start(jobs.UPDATE_CREDENTIALS))}
                ${button('Unregister', () => this.start(jobs.UNREGISTER))}
              </div>`
          : html`<p class="hint">
                Not registered, which is normal: it is for the vendor’s staff and testers.
              </p>
              ${valueForm('Account, or account@domain', '', (user) => this.start(jobs.registerJob(user)), 'Register')}`
      }
    </div>`;
  }
}
