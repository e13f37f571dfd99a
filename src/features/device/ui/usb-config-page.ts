import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { PickedFile } from '../../../platform/files.ts';
import {
  BUILT_IN,
  type ConfigFile,
  newFile,
  type Setting,
} from '../../../core/sailfish/usb-moded/config-files.ts';
import type { FileKind } from '../../../core/sailfish/usb-moded/keys.ts';
import { DropZone } from '../../../ui/files/drop-zone.ts';
import { filePicker, selectField } from '../../../ui/forms/fields.ts';
import '../../../ui/silica/header.ts';
import { emptyState, notice, section, toggle } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { counted } from '../../../core/text/format.ts';
import { baseName } from '../../../core/text/path.ts';
import type { CheckedFile } from '../config-view.ts';
import { links } from '../links.ts';
import { ConfigElement } from './config-element.ts';
import './opening-notices.ts';
import { valueForm } from './parts.ts';

const GROUPS: readonly { kind: FileKind; isDiagnostic: boolean; title: string; one: string }[] = [
  { kind: 'mode', isDiagnostic: false, title: 'Modes', one: 'Mode' },
  { kind: 'service', isDiagnostic: false, title: 'Services that modes start', one: 'Service' },
  { kind: 'settings', isDiagnostic: false, title: 'Settings files', one: 'Settings' },
  { kind: 'mode', isDiagnostic: true, title: 'Diagnostic modes', one: 'Diagnostic mode' },
  { kind: 'service', isDiagnostic: true, title: 'Diagnostic services', one: 'Diagnostic service' },
];

/** All of usb-moded's files, and the settings that they add up to. */
@customElement('device-usb-config')
export class UsbConfigPage extends ConfigElement {
  @state() private showsDefaults = false;
  @state() private newKind = GROUPS[0];
  protected readonly drops = new DropZone(this, {
    invitation: () => 'Drop usb-moded’s ini files, or their folder',
    isWanted: (name) => name.endsWith('.ini'),
    onDrop: (files) => this.open(files),
  });

  protected override render(): TemplateResult {
    const { view } = this;
    const files = [...view.files, ...view.deleted].sort((a, b) => (a.path < b.path ? -1 : 1));
    const { unreadable } = this.config;
    const groups = GROUPS.map(({ kind, isDiagnostic, title }) => {
      const own = files.filter((file) => file.kind === kind && file.isDiagnostic === isDiagnostic);
      return own.length > 0
        ? section(
            title,
            html`<ul>
              ${own.map((file) => this.renderFile(file))}
            </ul>`,
          )
        : nothing;
    });
    return html`
      <silica-header
        heading="usb-moded’s files"
        .detail=${this.onDevice.value?.files.size === 0 ? 'With no device' : this.withRefresh(this.facts?.model ?? 'Not connected')}
      ></silica-header>
      ${this.renderAccess()}
      <device-opening owner="usb-moded"></device-opening>
      ${unreadable.length > 0 ? notice('error', `These could not be read, and are left out: ${visibleText(unreadable.join(', '))}.`) : nothing}
      ${this.renderUnwritten()}
      <div class="columns even">
        <div>
          ${files.length > 0 || !this.onDevice.value ? groups : emptyState('No files yet', 'Open or drop a port’s ini files or its usb-moded folder, or edit a phone’s own.', this.device ? undefined : html`<a class="button" href=${links.device}>Connect a phone</a>`)}
          ${section('Add', this.renderAdding())}
        </div>
        <div>${section('Settings in effect', this.renderSettings(view.settings))}</div>
      </div>
    `;
  }

  private renderFile({
    path,
    kind,
    ini,
    diagnostics = [],
  }: ConfigFile & Partial<CheckedFile>): TemplateResult {
    const about = {
      mode: [ini.get('mode', 'name'), ini.get('options', 'sysfs_value')],
      service: [ini.get('info', 'name'), ini.get('info', 'mode')],
      settings: [[...ini.sections.keys()].join(', ')],
    }[kind];
    const worst = (['error', 'warning', 'note'] as const).find((severity) =>
      diagnostics.some((each) => each.severity === severity),
    );
    const count = diagnostics.filter(({ severity }) => severity === worst).length;
    const change = this.pendingChange(path);
    return html`<li>
      <a class="link-row port-row" href=${links.usbFile(path)}>
        <span
          >${visibleText(baseName(path))}
          ${change ? html`<span class="chip">${change}</span>` : nothing}
          <small>${visibleText(about.filter(Boolean).join(' · '))}</small></span
        >
        ${worst ? html`<small data-level=${worst}>${counted(count, worst)}</small>` : nothing}
      </a>
    </li>`;
  }

  private pendingChange(path: string): string | undefined {
    const draft = this.context.drafts.all.get(path);
    const { files } = this.config;
    if (draft?.text === null) return 'To be deleted';
    if (!draft || files.size === 0) return undefined;
    return files.has(path) ? 'Edited' : 'New';
  }

  private renderAdding(): TemplateResult {
    const create = (name: string): void => {
      if (!this.newKind) return;
      const { path, text } = newFile(this.newKind, name);
      const { drafts, navigation } = this.context;
      if (!drafts.all.get(path) && !this.config.files.has(path))
        drafts.edit(path, text, this.config);
      navigation.push(links.usbFile(path));
    };
    return html`<div class="inset">
      <div class="buttons">
        ${filePicker('Open files', 'files', (files) => this.open(files))}
        ${filePicker('Open a folder', 'folder', (files) => this.open(files.filter(({ path }) => path.endsWith('.ini'))))}
      </div>
      ${selectField({
        label: 'Or make a new file',
        options: GROUPS.map((group) => [group, group.one] as const),
        chosen: this.newKind,
        onChoose: (group) => (this.newKind = group),
      })}
      ${valueForm('Its name', '', create, 'Create')}
    </div>`;
  }

  private renderSettings(settings: readonly Setting[]): TemplateResult {
    const origin = (path: string): unknown =>
      path.startsWith('/')
        ? html`<a href=${links.usbFile(path)}>${visibleText(baseName(path))}</a>`
        : path;
    const shown = settings.filter((setting) => this.showsDefaults || setting.origin !== BUILT_IN);
    return html`<div class="inset">
      <p class="hint">Merged in the daemon’s order, in which the later file wins.</p>
      ${toggle('Built-in defaults too', { value: this.showsDefaults, set: (value) => (this.showsDefaults = value) })}
      ${[...new Set(shown.map((setting) => setting.section))].map(
        (name) =>
          html`<h3 class="ini-heading">[${visibleText(name)}]</h3>
            <dl class="merged">
              ${shown
                .filter((setting) => setting.section === name)
                .map(
                  ({ key, value, origin: from, overridden }) =>
                    html`<dt><code>${visibleText(`${key} = ${value}`)}</code></dt>
                      <dd>
                        ${origin(from)}${overridden.map((old) => html`, over <code>${visibleText(old.value)}</code> in ${origin(old.origin)}`)}
                      </dd>`,
                )}
            </dl>`,
      )}
    </div>`;
  }

  private open(picked: readonly PickedFile[]): void {
    void this.context.iniFiles.open(picked, 'usb-moded', this.config);
  }
}
