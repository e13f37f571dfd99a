import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import '../../../ui/silica/header.ts';
import { emptyState, section } from '../../../ui/silica/widgets.ts';
import type { Device } from '../device.ts';
import { answerOf } from './answer.ts';
import type { DeviceController } from './controller.ts';
import './gate.ts';

interface DevicePage {
  readonly heading: string;
  /** The program that the page cannot do without. */
  readonly tool?: string;
  /** The page follows the device by itself, so there is nothing to refresh. */
  readonly isLive?: boolean;
  /** Links to the pages that work with no device. They are shown until there is one. */
  readonly offlineLinks?: TemplateResult;
  readonly content: (device: Device, facts: DeviceFacts) => unknown;
}

/** A page that needs a device. Until the device's shell is ready, it shows the way to one. */
export function devicePage(page: DeviceController, options: DevicePage): TemplateResult {
  const { heading, tool, isLive, offlineLinks, content } = options;
  const { device, facts, isReady } = page;
  const session = page.context.manager.managed.value?.session;
  const name = facts?.model ?? session?.name.value ?? msg('Not connected');
  const refresh = (): void => device?.expire();
  const withFacts = (known: Device, read: DeviceFacts): unknown =>
    tool && !read.tools.has(tool)
      ? emptyState(
          msg(str`No ${tool} here`),
          msg(
            str`This page needs ${tool}, and ${name} does not have it. Install it there, and look again.`,
          ),
          button(msg('Look again'), refresh, { glyph: 'refresh' }),
        )
      : content(known, read);
  return html`
    <silica-header
      heading=${heading}
      .detail=${isLive ? name : withRefresh(page, name)}
    ></silica-header>
    ${device ? nothing : html`<p class="inset">${msg('Connect to a phone or a board below, to manage its apps, files and USB modes.')}</p>`}
    <device-gate></device-gate>
    <div ?hidden=${!isReady}>
      ${device && answerOf(device.facts.value, refresh, (read) => withFacts(device, read))}
    </div>
    ${
      offlineLinks && !isReady
        ? html`<div class="columns">
            <div>${section(msg('With no device'), offlineLinks)}</div>
            ${device ? nothing : html`<div></div>`}
          </div>`
        : nothing
    }
  `;
}

/** A header's detail, with a button that reads the device again. */
export function withRefresh(page: DeviceController, detail: string): TemplateResult | string {
  const { device, isReady, context } = page;
  if (!device || !isReady) return detail;
  const refresh = (): void => {
    device.expire();
    context.toasts.say(msg('Reading the device again'));
  };
  // prettier-ignore
  return html`<span class="refreshable">${detail}${iconButton('refresh', msg('Refresh'), refresh)}</span>`;
}
