import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import * as v from 'valibot';
import { CHANNEL_TITLES, CHANNELS } from '../../../core/chum/releases.ts';
import { MAX_NAME_LIST_BYTES, readNameList } from '../../../core/rpm/name-list.ts';
import type { InstalledPackage } from '../../../core/rpm/tool-output.ts';
import { formatEvr } from '../../../core/rpm/version.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import type { SsuState } from '../../../core/sailfish/ssu/cli.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { errorMessage, formatCount } from '../../../core/text/format.ts';
import { type PickedFile, saveFile } from '../../../platform/files.ts';
import { plural } from '../../../platform/plural.ts';
import { filePicker } from '../../../ui/files/picker.ts';
import { FileReceiver } from '../../../ui/files/receiver.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { switchField } from '../../../ui/forms/choice-fields.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { longList } from '../../../ui/silica/long-list.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { emptyState, notice, section } from '../../../ui/silica/widgets.ts';
import { catalogueLinks, sourceLabel } from '../../catalogue/index.ts';
import type { Device } from '../device.ts';
import { installFilesJob, installJob, installOneJob, updateAllJob } from '../jobs/install.ts';
import { APP_LIST, removeJob, saveAppsJob } from '../jobs/packages.ts';
import { chumChannelOf, chumJob } from '../jobs/ssu.ts';
import { deleteStagedJob, listStaged } from '../jobs/staged-packages.ts';
import type { PackageSource } from '../package-source.ts';
import { answerOf } from './answer.ts';
import { DeviceController } from './controller.ts';
import { devicePage } from './device-page.ts';

@customElement('device-packages')
export class PackagesPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  private readonly query = new ViewState(this, 'query', v.string(), '');
  private readonly showsAll = new ViewState(this, 'all', v.boolean(), false);
  private readonly files = new FileReceiver(this, {
    invitation: () => (this.page.isReady ? msg('Drop .rpm files to install them') : undefined),
    onFiles: (files) => this.installFiles(files),
    onError: (message) => (this.problem = message),
  });
  @state() private problem = '';

  private get packageSource(): PackageSource | undefined {
    return this.watch(this.page.context.manager.packageSource);
  }

  protected override render(): TemplateResult {
    return devicePage(this.page, {
      heading: msg('Packages'),
      tool: 'rpm',
      content: (device, facts) => this.renderDevice(device, facts),
    });
  }

  private renderDevice(device: Device, facts: DeviceFacts): TemplateResult {
    const retry = (): void => device.expire();
    const save = (content: Blob): void => saveFile('laituri-apps.json', content);
    const staged = this.page.read(
      device.reading(`staged ${facts.home}`, (commands) => listStaged(commands, facts)),
    );
    const installed = this.page.read(device.installed);
    return html`<div class="columns">
      <div>${answerOf(installed, retry, (all) => this.renderInstalled([...all.values()]))}</div>
      <div class="packages-side">
        ${facts.tools.has('ssu') ? section(msg('Chum on the device'), html`${answerOf(this.page.read(device.ssu), retry, (ssu) => this.renderChum(ssu))}`) : nothing}
        ${section(
          msg('From this computer'),
          html`<div class="buttons inset">
              ${this.files.picker(msg('Install .rpm files'), 'files')}
              ${button(msg('Save the app list'), () => this.page.start(saveAppsJob(this.packageSource, save)), { glyph: 'download' })}
              ${filePicker(msg('Restore an app list'), 'file', (files) => this.restore(files))}
            </div>
            ${this.problem ? notice('error', this.problem) : nothing}`,
        )}
        ${this.renderStaged(staged.value ?? [])}
      </div>
    </div>`;
  }

  private renderUpdates(all: readonly InstalledPackage[]): TemplateResult {
    const { packageSource } = this;
    const updates = packageSource?.updatesAmong(all) ?? [];
    const { title = '', detail = '' } = packageSource ? sourceLabel(packageSource.source) : {};
    const heldBack = all.filter((rpm) => packageSource?.hasNewer(rpm)).length - updates.length;
    const status = packageSource
      ? plural(
          updates.length,
          msg(
            '=0 {No updates in {source}.} one {# update in {source}.} other {# updates in {source}.}',
          ),
          { source: `${title} (${detail})` },
        )
      : msg('No catalogue is open, so there is nothing to compare with. Open one under Apps.');
    const others =
      heldBack > 0
        ? plural(
            heldBack,
            msg(
              'one {# newer build left out, as marked below.} other {# newer builds left out, as marked below.}',
            ),
          )
        : '';
    return html`<p class="hint" role="status">${status} ${others}</p>
      ${packageSource && updates.length > 0 ? html`<div class="buttons">${button(msg('Update all'), () => this.page.start(updateAllJob(packageSource)), { glyph: 'download' })}</div>` : nothing}`;
  }

  private renderStaged(names: readonly string[]): unknown {
    const run = this.watch(this.page.context.manager.run);
    if (run) this.watch(run.phase);
    if (names.length === 0 || run?.isActive) return nothing;
    return section(
      msg('Leftover files'),
      html`<div class="inset">
        <p class="hint">
          ${msg(str`An install that did not finish left these on the device: ${visibleText(names.join(', '))}.`)}
        </p>
        <div class="buttons">
          ${button(msg('Delete them'), () => this.page.start(deleteStagedJob()), { glyph: 'trash' })}
        </div>
      </div>`,
    );
  }

  private renderInstalled(all: readonly InstalledPackage[]): TemplateResult {
    const { packageSource } = this;
    const query = this.query.value.trim().toLowerCase();
    const sortKey = (rpm: InstalledPackage): string =>
      `${packageSource?.hasNewer(rpm) ? 0 : 1}${this.titleOf(rpm.name).toLowerCase()}`;
    const shown = all
      .filter(
        ({ name }) =>
          this.showsAll.value || name.startsWith('harbour-') || packageSource?.catalogue.find(name),
      )
      .filter(({ name }) => `${name} ${this.titleOf(name)}`.toLowerCase().includes(query))
      .map((rpm) => ({ rpm, key: sortKey(rpm) }))
      .sort((a, b) => (a.key < b.key ? -1 : 1))
      .map(({ rpm }) => rpm);
    return section(
      msg('Installed'),
      html`<div class="inset">
          ${this.renderUpdates(all)}
          ${textField({
            label: plural(
              all.length,
              msg('one {{shown} of # package} other {{shown} of # packages}'),
              { shown: formatCount(shown.length) },
            ),
            type: 'search',
            placeholder: msg('Filter'),
            value: this.query.value,
            onInput: (text) => this.query.set(text),
          })}
          ${switchField({ label: msg('The system’s packages too'), value: this.showsAll.value, onChange: (isOn) => this.showsAll.set(isOn) })}
        </div>
        ${longList(shown, (rpm) => this.renderRow(rpm))}
        ${shown.length > 0 ? nothing : this.renderNone(query)}`,
    );
  }

  private renderNone(query: string): TemplateResult {
    if (query)
      return emptyState(
        msg('No match'),
        this.showsAll.value
          ? msg('Try other words.')
          : msg('Try other words, or the system’s packages too.'),
      );
    return emptyState(
      msg('No apps yet'),
      msg('Open one in the catalogue, and press Install.'),
      button(msg('Find apps'), { href: catalogueLinks.home }),
    );
  }

  private renderRow(rpm: InstalledPackage): TemplateResult {
    const { name } = rpm;
    const packageSource = this.page.context.manager.packageSource.value;
    const summary = packageSource?.catalogue.find(name);
    const title = this.titleOf(name);
    const hasNewer = packageSource?.hasNewer(rpm);
    const detail = [
      hasNewer ? `${formatEvr(rpm)} → ${summary?.evr ?? ''}` : formatEvr(rpm),
      hasNewer && packageSource?.whyHeldBack(rpm),
      title !== name && name,
    ].filter(Boolean);
    const text = html`<span class="fades">${title}</span>
      <small class="fades">${visibleText(detail.join(' · '))}</small>`;
    return html`<div class="entry-row">
      ${summary ? html`<a href=${catalogueLinks.package(name)}>${text}</a>` : html`<div>${text}</div>`}
      ${packageSource && hasNewer ? iconButton('download', msg(str`Update ${title}`), () => this.page.start(installOneJob({ name, title }, true, packageSource))) : nothing}
      ${iconButton('trash', msg(str`Remove ${title}`), () => this.page.start(removeJob(name, title)))}
    </div>`;
  }

  private renderChum(ssu: SsuState): TemplateResult {
    const used = chumChannelOf(ssu);
    return html`<div class="inset">
      <p class="hint">
        ${used ? msg(str`The device has ${CHANNEL_TITLES[used]} among its repositories.`) : msg('Laituri installs without it. With it, the device can also update these apps by itself.')}
      </p>
      <div class="buttons">
        ${CHANNELS.filter((channel) => channel !== used).map((channel) =>
          button(
            used
              ? msg(str`Switch to ${CHANNEL_TITLES[channel]}`)
              : msg(str`Add ${CHANNEL_TITLES[channel]}`),
            () => this.page.start(chumJob(channel)),
          ),
        )}
        ${used ? button(msg('Remove Chum'), () => this.page.start(chumJob(undefined))) : nothing}
      </div>
    </div>`;
  }

  private titleOf(name: string): string {
    return (
      this.page.context.manager.packageSource.value?.catalogue.find(name)?.title ??
      visibleText(name)
    );
  }

  private installFiles(picked: readonly PickedFile[]): void {
    this.problem = picked.length > 0 ? '' : msg('There was no file in what was dropped.');
    if (picked.length > 0)
      this.page.start(
        installFilesJob(
          picked.map(({ file }) => file),
          this.packageSource,
        ),
      );
  }

  private async restore([picked]: readonly PickedFile[]): Promise<void> {
    const { packageSource } = this;
    if (!picked) return;
    try {
      const bytes = await picked.file.slice(0, MAX_NAME_LIST_BYTES + 1).arrayBuffer();
      const names = await readNameList(APP_LIST, new Uint8Array(bytes));
      if (!packageSource) throw new Error(msg('Open a catalogue to install from first.'));
      if (names.length === 0) throw new Error(msg('It names no package.'));
      this.problem = '';
      this.page.start(
        installJob(msg('Restore the apps'), msg('Restored the apps'), names, packageSource),
      );
    } catch (error) {
      this.problem = msg(str`${picked.path} was not restored. ${errorMessage(error)}`);
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-packages': PackagesPage;
  }
}
