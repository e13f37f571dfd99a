import { html, nothing, type TemplateResult } from 'lit';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import '../../../ui/silica/header.ts';
import { button, emptyState, section } from '../../../ui/silica/widgets.ts';
import type { Device } from '../device.ts';
import type { Read } from '../reading.ts';
import { DeviceElement } from './context.ts';
import './gate.ts';
import { answerOf } from './parts.ts';

/** The base of the pages that need a device. Until its shell is ready they show the way to one. */
export abstract class DevicePage extends DeviceElement {
  protected abstract readonly heading: string;
  /** The program that the page cannot do without. */
  protected readonly tool: string | undefined;
  /** It follows the device by itself, so there is nothing to refresh. */
  protected readonly isLive: boolean = false;

  protected abstract renderDevice(device: Device, facts: DeviceFacts): unknown;

  /** What works with no device too. */
  protected renderTools(): TemplateResult | undefined {
    return undefined;
  }

  /** Most pages only go by the facts, and do not wait for them to be read again. */
  protected factsOf(device: Device): Read<DeviceFacts> {
    return this.watch(device.facts);
  }

  protected override render(): TemplateResult {
    const { device, isReady, tool } = this;
    const session = this.watch(this.context.manager.managed)?.session;
    const name = this.facts?.model ?? session?.name.value ?? 'Not connected';
    const tools = !isReady && this.renderTools();
    const content =
      device &&
      answerOf(
        this.factsOf(device),
        () => device.expire(),
        (facts) =>
          tool && !facts.tools.has(tool)
            ? emptyState(
                `No ${tool} here`,
                `This page needs ${tool}, and ${facts.model} does not have it. Install it there, and look again.`,
                button('Look again', () => device.expire(), 'refresh'),
              )
            : this.renderDevice(device, facts),
      );
    return html`
      <silica-header
        heading=${this.heading}
        .detail=${this.isLive ? name : this.withRefresh(name)}
      ></silica-header>
      ${device ? nothing : html`<p class="inset">Connect to a phone or a board below, to manage its apps, files and USB modes.</p>`}
      <device-gate></device-gate>
      <div ?hidden=${!isReady}>${content}</div>
      ${
        tools
          ? html`<div class="columns">
              <div>${section('With no device', tools)}</div>
              ${device ? nothing : html`<div></div>`}
            </div>`
          : nothing
      }
    `;
  }
}
