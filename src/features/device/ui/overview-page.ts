import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { catalogueLinks } from '../../catalogue/index.ts';
import { consoleLinks } from '../../console/index.ts';
import { TRANSPORT_NAMES } from '../../../io/transports/port.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { selectField } from '../../../ui/forms/fields.ts';
import { button, factList, linkRow, meter, section } from '../../../ui/silica/widgets.ts';
import { visibleText } from '../../../core/text/exact-text.ts';
import { counted, formatBytes } from '../../../core/text/format.ts';
import type { Device } from '../device.ts';
import { holds } from '../job.ts';
import { addKeyJob, listsKey, removeKeyJob, serialLoginJob } from '../jobs/access.ts';
import { links } from '../links.ts';
import type { Read } from '../reading.ts';
import { DevicePage } from './device-page.ts';

const BACKENDS = {
  configfs: 'Set up through configfs.',
  android_usb: 'Set up through android_usb.',
};

@customElement('device-overview')
export class OverviewPage extends DevicePage {
  protected readonly heading = 'Device';

  protected override factsOf(device: Device): Read<DeviceFacts> {
    return this.read(device.facts);
  }

  protected renderDevice(device: Device, facts: DeviceFacts): TemplateResult {
    const { system, arch, kernel, user, battery, volumes, functions, backend } = facts;
    const storage = volumes.map(
      ({ mountPoint, bytes, freeBytes }) =>
        html`<li>
          <p>
            ${mountPoint === '/' ? 'System' : visibleText(mountPoint)}
            <small>${formatBytes(freeBytes)} free of ${formatBytes(bytes)}</small>
          </p>
          ${meter(1 - freeBytes / bytes, `Used of ${mountPoint}`)}
        </li>`,
    );
    return html`<div class="columns even">
      <div>
        ${section('Manage', this.renderLinks(device))}
        ${section(
          'About',
          factList({
            System: system,
            Architecture: visibleText(arch),
            Kernel: kernel,
            User: visibleText(user),
            Battery:
              battery &&
              [`${battery.percent}%`, visibleText(battery.status).toLowerCase()]
                .filter(Boolean)
                .join(', '),
          }),
        )}
        ${
          storage.length > 0
            ? section(
                'Storage',
                html`<ul class="volumes inset">
                  ${storage}
                </ul>`,
              )
            : nothing
        }
      </div>
      <div>
        ${section(
          'USB gadget functions',
          html`<div class="inset">
            <div class="chips">
              ${functions?.map((name) => html`<span class="chip">${visibleText(name)}</span>`)}
            </div>
            <p class="hint">
              ${functions ? '' : 'The kernel does not tell which it has.'}
              ${backend ? BACKENDS[backend] : facts.isConfigfsClosed ? 'Only root can tell whether a gadget is set up.' : 'No gadget is set up.'}
            </p>
          </div>`,
        )}
        ${section('Access', this.renderAccess(device, facts))}
      </div>
    </div>`;
  }

  protected override renderTools(): TemplateResult {
    return html`${linkRow(links.usbFiles, 'edit', 'Edit usb-moded’s files')}
    ${linkRow(links.ssuFiles, 'office', 'Read ssu’s files, and expand addresses')}
    ${linkRow(links.rnd, 'science', 'Try the RnD protocol')}`;
  }

  private renderLinks(device: Device): TemplateResult {
    const supply = this.watch(this.context.manager.supply);
    const { value } = this.facts?.tools.has('rpm') ? this.read(device.installed) : {};
    const installed = [...(value?.values() ?? [])];
    const updates = supply?.updatesAmong(installed).length ?? 0;
    return html`${linkRow(catalogueLinks.home, 'search', 'Find apps')}
    ${linkRow(links.packages, 'package', 'Packages', updates > 0 ? counted(updates, 'update') : '')}
    ${linkRow(links.files(), 'folder', 'Files')} ${linkRow(links.journal, 'list', 'Journal')}
    ${linkRow(links.usb, 'plug', 'USB modes', 'usb-moded')}
    ${linkRow(links.ssu, 'layers', 'Repositories', 'ssu')}
    ${linkRow(consoleLinks.console, 'terminal', 'Console')}`;
  }

  private renderKey(device: Device): unknown {
    const { key } = this.context.console.ssh;
    const listed = device.reading('own key', async (commands) => {
      const line = (await key.find()) ? await key.publicLine() : '';
      return line && (await holds(listsKey(line))(commands)) ? line : '';
    });
    const line = this.read(listed).value;
    return line
      ? button('Remove this browser’s SSH key', () => this.start(removeKeyJob(line)))
      : button('Add this browser’s SSH key', () => this.start(addKeyJob(() => key.publicLine())));
  }

  private renderAccess(device: Device, { hasSerialLogin, isRoot }: DeviceFacts): TemplateResult {
    const { manager, setupScript } = this.context;
    const session = manager.managed.value?.session;
    const { rootTools, rootTool } = device;
    this.watch(device.preferredRootTool);
    return html`<div class="inset">
      <p class="hint">
        Connected over ${session && TRANSPORT_NAMES[session.connection.address.route]}.
        ${hasSerialLogin ? 'The serial login is set up.' : html`A <a href=${consoleLinks.setup}>serial login</a> works with no launcher and no network.`}
      </p>
      <div class="buttons">
        ${button(hasSerialLogin ? 'Remove the serial login' : 'Set up the serial login', () => this.start(serialLoginJob(setupScript, !hasSerialLogin)))}
        ${this.renderKey(device)}
      </div>
      ${
        rootTools.length > 1 && !isRoot
          ? selectField({
              label: 'Become root with',
              options: rootTools.map((tool) => [tool, tool] as const),
              chosen: rootTool,
              onChoose: (tool) => device.preferredRootTool.set(tool),
            })
          : nothing
      }
      <div class="buttons">
        ${button('Disconnect', () => session?.disconnect())}
        ${button('Another device', () => manager.release())}
      </div>
    </div>`;
  }
}
