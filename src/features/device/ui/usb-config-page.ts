import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import * as v from 'valibot';
import { hasError } from '../../../core/diagnostics/diagnostic.ts';
import {
  BUILT_IN,
  type ConfigFile,
  newFile,
  type Setting,
} from '../../../core/sailfish/usb-moded/config-files.ts';
import type { FileKind } from '../../../core/sailfish/usb-moded/keys.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { baseName } from '../../../core/text/path.ts';
import { diagnosticSummary } from '../../../ui/diagnostics/wording.ts';
import { FileReceiver } from '../../../ui/files/receiver.ts';
import { button } from '../../../ui/forms/button.ts';
import { selectField, switchField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import '../../../ui/silica/header.ts';
import { ViewState } from '../../../ui/silica/view-state.ts';
import { emptyState, notice, section } from '../../../ui/silica/widgets.ts';
import { editDraft } from '../config-drafts.ts';
import type { CheckedFile } from '../config-view.ts';
import { links } from '../links.ts';
import {
  configAccess,
  configView,
  conflictNotices,
  deviceConfig,
  readDeviceConfig,
  unwrittenNotice,
} from './config-parts.ts';
import { DeviceController } from './controller.ts';
import { withRefresh } from './device-page.ts';
import './opening-notices.ts';
import { valueForm } from './value-form.ts';

/** `title` heads the group's files, and `one` names a new file of its kind. */
const groups = (): { kind: FileKind; isDiagnostic: boolean; title: string; one: string }[] => [
  { kind: 'mode', isDiagnostic: false, title: msg('Modes'), one: msg('Mode') },
  {
    kind: 'service',
    isDiagnostic: false,
    title: msg('Services that modes start'),
    one: msg('Service'),
  },
  { kind: 'settings', isDiagnostic: false, title: msg('Settings files'), one: msg('Settings') },
  { kind: 'mode', isDiagnostic: true, title: msg('Diagnostic modes'), one: msg('Diagnostic mode') },
  {
    kind: 'service',
    isDiagnostic: true,
    title: msg('Diagnostic services'),
    one: msg('Diagnostic service'),
  },
];

/** All of usb-moded's files, and the settings that they add up to. */
@customElement('device-usb-config')
export class UsbConfigPage extends SilicaElement {
  private readonly page = new DeviceController(this);
  private readonly showsDefaults = new ViewState(this, 'defaults', v.boolean(), false);
  private readonly newGroup = new ViewState(this, 'group', v.number(), 0);
  private readonly files = new FileReceiver(this, {
    invitation: () => msg('Drop usb-moded’s ini files, or their folder'),
    isWanted: (name) => name.endsWith('.ini'),
    onFiles: (files) =>
      this.page.context.iniFiles.open(files, 'usb-moded', deviceConfig(this.page)),
    onError: (message) => this.page.context.toasts.say(message),
  });

  protected override render(): TemplateResult {
    const view = configView(this.page);
    const onDevice = readDeviceConfig(this.page);
    const files = [...view.files, ...view.deleted].sort((a, b) => (a.path < b.path ? -1 : 1));
    const { unreadable } = deviceConfig(this.page);
    const lists = groups().map(({ kind, isDiagnostic, title }) => {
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
    const header = html`<silica-header
        heading=${msg('usb-moded’s files')}
        .detail=${onDevice.value?.files.size === 0 ? msg('With no device') : withRefresh(this.page, this.page.facts?.model ?? msg('Not connected'))}
      ></silica-header>
      ${configAccess(this.page)}`;
    // Controls under the wait's notice would have to keep their place, and leave a gap when it goes.
    if (this.page.isReady && !onDevice.value && !onDevice.problem) return header;
    return html`
      ${header}
      <device-opening owner="usb-moded"></device-opening>
      ${unreadable.length > 0 ? notice('error', msg(str`These could not be read, and are left out: ${visibleText(unreadable.join(', '))}.`)) : nothing}
      ${conflictNotices(this.page)} ${unwrittenNotice(this.page)}
      <div class="columns even">
        <div>
          ${files.length > 0 || !onDevice.value ? lists : emptyState(msg('No files yet'), msg('Open or drop a port’s ini files or its usb-moded folder, or edit a phone’s own.'), this.page.device ? undefined : button(msg('Connect a phone'), { href: links.device }))}
          ${section(msg('Add'), this.renderAdding())}
        </div>
        <div>${section(msg('Settings in effect'), this.renderSettings(view.settings))}</div>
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
    const level = hasError(diagnostics) ? 'error' : nothing;
    const change = this.pendingChange(path);
    return html`<li>
      <a class="link-row config-row" href=${links.usbFile(path)}>
        <span
          >${visibleText(baseName(path))}
          ${change ? html`<span class="chip">${change}</span>` : nothing}
          <small>${visibleText(about.filter(Boolean).join(' · '))}</small></span
        >
        ${diagnostics.length > 0 ? html`<small data-level=${level}>${diagnosticSummary(diagnostics)}</small>` : nothing}
      </a>
    </li>`;
  }

  private pendingChange(path: string): string | undefined {
    const draft = this.page.context.drafts.get(path);
    const { files } = deviceConfig(this.page);
    if (draft?.text === null) return msg('To be deleted');
    if (!draft || files.size === 0) return undefined;
    return files.has(path) ? msg('Edited') : msg('New');
  }

  private renderAdding(): TemplateResult {
    const create = (name: string): void => {
      const group = groups()[this.newGroup.value];
      if (!group) return;
      const { path, text } = newFile(group, name);
      const { drafts, navigation } = this.page.context;
      const config = deviceConfig(this.page);
      if (!drafts.get(path) && !config.files.has(path)) editDraft(drafts, path, { text }, config);
      navigation.push(links.usbFile(path));
    };
    return html`<div class="inset">
      <div class="buttons">
        ${this.files.picker(msg('Open files'), 'files')}
        ${this.files.picker(msg('Open a folder'), 'folder')}
      </div>
      ${selectField({
        label: msg('Or make a new file'),
        options: groups().map(({ one }, at) => [at, one] as const),
        value: this.newGroup.value,
        onChange: (at) => this.newGroup.set(at),
      })}
      ${valueForm({ label: msg('Its name'), key: 'new-file', action: msg('Create'), onSubmit: create })}
    </div>`;
  }

  private renderSettings(settings: readonly Setting[]): TemplateResult {
    const origin = (path: string): unknown =>
      path.startsWith('/')
        ? html`<a href=${links.usbFile(path)}>${visibleText(baseName(path))}</a>`
        : path;
    const shown = settings.filter(
      (setting) => this.showsDefaults.value || setting.origin !== BUILT_IN,
    );
    return html`<div class="inset">
      <p class="hint">${msg('Merged in the daemon’s order, in which the later file wins.')}</p>
      ${switchField({ label: msg('Built-in defaults too'), value: this.showsDefaults.value, onChange: (isOn) => this.showsDefaults.set(isOn) })}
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
                        ${msg(html`From ${origin(from)}`)}${overridden.map((old) => html`, ${msg(html`over <code>${visibleText(old.value)}</code> in ${origin(old.origin)}`)}`)}
                      </dd>`,
                )}
            </dl>`,
      )}
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-usb-config': UsbConfigPage;
  }
}
