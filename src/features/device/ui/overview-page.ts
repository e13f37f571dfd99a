import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { formatBytes } from '../../../core/text/format.ts';
import { transportOf } from '../../../io/transports/table.ts';
import { plural } from '../../../platform/plural.ts';
import { button } from '../../../ui/forms/button.ts';
import { selectField } from '../../../ui/forms/choice-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { factList, linkRow, meter, section } from '../../../ui/silica/widgets.ts';
import { consoleLinks } from '../../console/index.ts';
import type { Device } from '../device.ts';
import { holds } from '../job.ts';
import { addKeyJob, listsKey, removeKeyJob, serialLoginJob } from '../jobs/access.ts';
import { links } from '../links.ts';
import { DeviceController } from './controller.ts';
import { devicePage } from './device-page.ts';
import { ssuToolLinks, usbFilesLink } from './tool-links.ts';

@customElement('device-overview')
export class OverviewPage extends SilicaElement {
  private readonly page = new DeviceController(this);

  protected override render(): TemplateResult {
    // Other pages make do with the facts as they were, but this one shows them.
    if (this.page.device) this.page.read(this.page.device.facts);
    return devicePage(this.page, {
      heading: msg('Device'),
      offlineLinks: html`${usbFilesLink()} ${ssuToolLinks()}`,
      content: (device, facts) => this.renderDevice(device, facts),
    });
  }

  private renderDevice(device: Device, facts: DeviceFacts): TemplateResult {
    const { system, arch, kernel, user, battery, volumes, functions, backend } = facts;
    const storage = volumes.map(
      ({ mountPoint, bytes, freeBytes }) =>
        html`<li>
          <p>
            ${mountPoint === '/' ? msg('System') : visibleText(mountPoint)}
            <small>${msg(str`${formatBytes(freeBytes)} free of ${formatBytes(bytes)}`)}</small>
          </p>
          ${meter(1 - freeBytes / bytes, msg(str`Used of ${mountPoint}`))}
        </li>`,
    );
    return html`<div class="columns even">
      <div>
        ${section(msg('Manage'), this.renderLinks(device))}
        ${section(
          msg('About'),
          factList({
            [msg('System')]: system,
            [msg('Architecture')]: visibleText(arch),
            [msg('Kernel')]: kernel,
            [msg('User')]: visibleText(user),
            [msg('Battery')]:
              battery &&
              [`${battery.percent}%`, visibleText(battery.status).toLowerCase()]
                .filter(Boolean)
                .join(', '),
          }),
        )}
        ${
          storage.length > 0
            ? section(
                msg('Storage'),
                html`<ul class="volumes inset">
                  ${storage}
                </ul>`,
              )
            : nothing
        }
      </div>
      <div>
        ${section(
          msg('USB gadget functions'),
          html`<div class="inset">
            <div class="chips">
              ${functions?.map((name) => html`<span class="chip">${visibleText(name)}</span>`)}
            </div>
            <p class="hint">
              ${functions ? '' : msg('The kernel does not tell which it has.')}
              ${backend ? msg(str`Set up through ${backend}.`) : facts.isConfigfsClosed ? msg('Only root can tell whether a gadget is set up.') : msg('No gadget is set up.')}
            </p>
          </div>`,
        )}
        ${section(msg('Access'), this.renderAccess(device, facts))}
      </div>
    </div>`;
  }

  private renderLinks(device: Device): TemplateResult {
    const packageSource = this.watch(this.page.context.manager.packageSource);
    const { value } = this.page.facts?.tools.has('rpm') ? this.page.read(device.installed) : {};
    const installed = [...(value?.values() ?? [])];
    const updates = packageSource?.updatesAmong(installed).length ?? 0;
    return html`${linkRow(links.packages, 'package', msg('Packages'), updates > 0 ? plural(updates, msg('one {# update} other {# updates}')) : '')}
    ${linkRow(links.files(), 'folder', msg('Files'))}
    ${linkRow(links.journal, 'list', msg('Journal'))}
    ${linkRow(links.usb, 'plug', msg('USB modes'), 'usb-moded')}
    ${linkRow(links.ssu, 'layers', msg('Repositories'), 'ssu')}`;
  }

  private renderKey(device: Device): unknown {
    const { key } = this.page.context.console.ssh;
    const listed = device.reading('own key', async (commands) => {
      const line = (await key.find()) ? await key.publicLine() : '';
      return line && (await holds(listsKey(line))(commands)) ? line : '';
    });
    const line = this.page.read(listed).value;
    return line
      ? button(msg('Remove this browser’s SSH key'), () => this.page.start(removeKeyJob(line)))
      : button(msg('Add this browser’s SSH key'), () =>
          this.page.start(addKeyJob(() => key.publicLine())),
        );
  }

  private renderAccess(device: Device, { hasSerialLogin, isRoot }: DeviceFacts): TemplateResult {
    const {
      manager,
      console: { setupScript },
    } = this.page.context;
    const session = manager.managed.value?.session;
    const { rootTools, rootTool } = device;
    this.watch(device.preferredRootTool);
    return html`<div class="inset">
      <p class="hint">
        ${session && msg(str`Connected over ${transportOf(session.connection.address).label}.`)}
        ${hasSerialLogin ? msg('The serial login is set up.') : msg(html`A <a href=${consoleLinks.setup}>serial login</a> works with no launcher and no network.`)}
      </p>
      <div class="buttons">
        ${button(hasSerialLogin ? msg('Remove the serial login') : msg('Set up the serial login'), () => this.page.start(serialLoginJob(setupScript, !hasSerialLogin)))}
        ${this.renderKey(device)}
      </div>
      ${
        rootTools.length > 1 && !isRoot
          ? selectField({
              label: msg('Become root with'),
              options: rootTools.map((tool) => [tool, tool] as const),
              value: rootTool,
              onChange: (tool) => device.preferredRootTool.set(tool),
            })
          : nothing
      }
      <div class="buttons">
        ${button(msg('Disconnect'), () => session?.disconnect())}
        ${button(msg('Another device'), () => manager.release())}
      </div>
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'device-overview': OverviewPage;
  }
}
