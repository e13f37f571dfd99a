import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { catalogueLinks, sourceLabel } from '../../catalogue/index.ts';
import { CHANNEL_TITLES, CHANNELS } from '../../../core/chum/releases.ts';
import { type PickedFile, saveFile } from '../../../platform/files.ts';
import { MAX_NAME_LIST_BYTES, readNameList } from '../../../core/rpm/name-list.ts';
import type { InstalledPackage } from '../../../core/rpm/tool-output.ts';
import { formatEvr } from '../../../core/rpm/version.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import type { SsuState } from '../../../core/sailfish/ssu/cli.ts';
import { DropZone } from '../../../ui/files/drop-zone.ts';
import { filePicker, textField } from '../../../ui/forms/fields.ts';
import '../../../ui/silica/long-list.ts';
import {
  button,
  emptyState,
  iconButton,
  notice,
  section,
  toggle,
} from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { counted, errorMessage } from '../../../core/text/format.ts';
import type { Device } from '../device.ts';
import { installFilesJob, installJob, updateAllJob } from '../jobs/install.ts';
import { APP_LIST, removeJob, saveAppsJob } from '../jobs/packages.ts';
import { chumChannelOf, chumJob } from '../jobs/ssu.ts';
import { DELETE_STAGED, listStaged } from '../jobs/staged-packages.ts';
import type { Supply } from '../supply.ts';
import { DevicePage } from './device-page.ts';
import { answerOf } from './parts.ts';

@customElement('device-packages')
export class PackagesPage extends DevicePage {
  protected readonly heading = 'Packages';
  protected override readonly tool = 'rpm';
  @state() private query = '';
  @state() private showsAll = false;
  @state() private problem = '';
  protected readonly drops = new DropZone(this, {
    invitation: () => (this.isReady ? 'Drop .rpm files to install them' : undefined),
    onDrop: (files) => this.installFiles(files),
  });

  private get supply(): Supply | undefined {
    return this.watch(this.context.manager.supply);
  }

  protected renderDevice(device: Device, facts: DeviceFacts): TemplateResult {
    const retry = (): void => device.expire();
    const save = (content: Blob): void => saveFile('laituri-apps.json', content);
    const staged = this.read(
      device.reading(`staged ${facts.home}`, (commands) => listStaged(commands, facts)),
    );
    const installed = this.read(device.installed);
    return html`<div class="columns">
      <div>${answerOf(installed, retry, (all) => this.renderInstalled([...all.values()]))}</div>
      <div class="side-first">
        ${facts.tools.has('ssu') ? section('Chum on the device', html`${answerOf(this.read(device.ssu), retry, (ssu) => this.renderChum(ssu))}`) : nothing}
        ${section(
          'From this computer',
          html`<div class="buttons inset">
              ${filePicker('Install .rpm files', 'files', (files) => this.installFiles(files))}
              ${button('Save the app list', () => this.start(saveAppsJob(this.supply, save)), 'download')}
              ${filePicker('Restore an app list', 'file', (files) => this.restore(files))}
            </div>
            ${this.problem ? notice('error', this.problem) : nothing}`,
        )}
        ${this.renderStaged(staged.value ?? [])}
      </div>
    </div>`;
  }

  private renderUpdates(all: readonly InstalledPackage[]): TemplateResult {
    const { supply } = this;
    const updates = supply?.updatesAmong(all) ?? [];
    const { title = '', detail = '' } = supply ? sourceLabel(supply.source) : {};
    const heldBack = all.filter((rpm) => supply?.hasNewer(rpm)).length - updates.length;
    const others =
      heldBack > 0 ? ` ${counted(heldBack, 'newer build')} left out, as marked below.` : '';
    const status = supply
      ? `${updates.length > 0 ? counted(updates.length, 'update') : 'No updates'} in ${title} (${detail}).${others}`
      : 'No catalogue is open, so there is nothing to compare with. Open one on the first page.';
    return html`<p class="hint" role="status">${status}</p>
      ${supply && updates.length > 0 ? html`<div class="buttons">${button('Update all', () => this.start(updateAllJob(supply)), 'download')}</div>` : nothing}`;
  }

  private renderStaged(names: readonly string[]): unknown {
    const work = this.watch(this.context.manager.work);
    if (work) this.watch(work.phase);
    if (names.length === 0 || work?.isUnderWay) return nothing;
    return section(
      'Leftover files',
      html`<div class="inset">
        <p class="hint">
          An install that did not finish left these on the device: ${visibleText(names.join(', '))}.
        </p>
        <div class="buttons">
          ${button('Delete them', () => this.start(DELETE_STAGED), 'trash')}
        </div>
      </div>`,
    );
  }

  private renderInstalled(all: readonly InstalledPackage[]): TemplateResult {
    const { supply } = this;
    const query = this.query.trim().toLowerCase();
    const sortKey = (rpm: InstalledPackage): string =>
      `${supply?.hasNewer(rpm) ? 0 : 1}${this.titleOf(rpm.name).toLowerCase()}`;
    const shown = all
      .filter(
        ({ name }) => this.showsAll || name.startsWith('harbour-') || supply?.catalogue.find(name),
      )
      .filter(({ name }) => `${name} ${this.titleOf(name)}`.toLowerCase().includes(query))
      .map((rpm) => ({ rpm, key: sortKey(rpm) }))
      .sort((a, b) => (a.key < b.key ? -1 : 1))
      .map(({ rpm }) => rpm);
    return section(
      'Installed',
      html`<div class="inset">
          ${this.renderUpdates(all)}
          ${textField({
            label: `${shown.length} of ${counted(all.length, 'package')}`,
            placeholder: 'Filter',
            value: this.query,
            inputMode: 'text',
            problem: '',
            onInput: (value) => (this.query = value),
          })}
          ${toggle('The system’s packages too', { value: this.showsAll, set: (value) => (this.showsAll = value) })}
        </div>
        <silica-long-list
          .items=${shown}
          .row=${(rpm: InstalledPackage) => this.renderRow(rpm)}
        ></silica-long-list>
        ${shown.length > 0 ? nothing : this.renderNone(query)}`,
    );
  }

  private renderNone(query: string): TemplateResult {
    if (query)
      return emptyState(
        'No match',
        `Try other words${this.showsAll ? '' : ', or the system’s packages too'}.`,
      );
    return emptyState(
      'No apps yet',
      'Open one in the catalogue, and press Install.',
      html`<a class="button" href=${catalogueLinks.home}>Find apps</a>`,
    );
  }

  private renderRow(rpm: InstalledPackage): TemplateResult {
    const { name } = rpm;
    const supply = this.context.manager.supply.value;
    const summary = supply?.catalogue.find(name);
    const title = this.titleOf(name);
    const hasNewer = supply?.hasNewer(rpm);
    const detail = [
      hasNewer ? `${formatEvr(rpm)} → ${summary?.evr ?? ''}` : formatEvr(rpm),
      hasNewer && supply?.whyHeldBack(rpm),
      title !== name && name,
    ].filter(Boolean);
    const text = html`<span class="fades">${title}</span>
      <small class="fades">${visibleText(detail.join(' · '))}</small>`;
    return html`<div class="entry-row">
      ${summary ? html`<a href=${catalogueLinks.package(name)}>${text}</a>` : html`<div>${text}</div>`}
      ${supply && hasNewer ? iconButton('download', `Update ${title}`, () => this.start(installJob(`Update ${title}`, `Updated ${title}`, [name], supply))) : nothing}
      ${iconButton('trash', `Remove ${title}`, () => this.start(removeJob(name, title)))}
    </div>`;
  }

  private renderChum(ssu: SsuState): TemplateResult {
    const used = chumChannelOf(ssu);
    return html`<div class="inset">
      <p class="hint">
        ${used ? `The device has ${CHANNEL_TITLES[used]} among its repositories.` : 'Laituri installs without it. With it, the device can also update these apps by itself.'}
      </p>
      <div class="buttons">
        ${CHANNELS.filter((channel) => channel !== used).map((channel) =>
          button(`${used ? 'Switch to' : 'Add'} ${CHANNEL_TITLES[channel]}`, () =>
            this.start(chumJob(channel)),
          ),
        )}
        ${used ? button('Remove Chum', () => this.start(chumJob(undefined))) : nothing}
      </div>
    </div>`;
  }

  private titleOf(name: string): string {
    return this.context.manager.supply.value?.catalogue.find(name)?.title ?? visibleText(name);
  }

  private installFiles(picked: readonly PickedFile[]): void {
    this.problem = picked.length > 0 ? '' : 'There was no file in what was dropped.';
    if (picked.length > 0)
      this.start(
        installFilesJob(
          picked.map(({ file }) => file),
          this.supply,
        ),
      );
  }

  private async restore([picked]: readonly PickedFile[]): Promise<void> {
    const { supply } = this;
    if (!picked) return;
    try {
      const bytes = await picked.file.slice(0, MAX_NAME_LIST_BYTES + 1).arrayBuffer();
      const names = await readNameList(APP_LIST, new Uint8Array(bytes));
      if (!supply) throw new Error('Open a catalogue to install from first.');
      if (names.length === 0) throw new Error('It names no package.');
      this.problem = '';
      this.start(installJob('Restore the apps', 'Restored the apps', names, supply));
    } catch (error) {
      this.problem = `${picked.path} was not restored. ${errorMessage(error)}`;
    }
  }
}
