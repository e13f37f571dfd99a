import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { ConsoleContext } from '../../console/index.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { isOnShownPage, SilicaElement } from '../../../ui/silica/element.ts';
import type { Frame } from '../../../ui/silica/frame.ts';
import { iconButton } from '../../../ui/silica/widgets.ts';
import { ConfigDrafts } from '../config-drafts.ts';
import type { Device } from '../device.ts';
import { IniFiles } from '../ini-files.ts';
import type { Job } from '../job.ts';
import { Manager } from '../manager.ts';
import type { Read, Reading } from '../reading.ts';
import type { DeviceFeature } from './routes.ts';

export interface DeviceContext extends Frame {
  readonly manager: Manager;
  readonly console: ConsoleContext;
  readonly setupScript: string;
  readonly drafts: ConfigDrafts;
  readonly iniFiles: IniFiles;
}

const contexts = new WeakMap<DeviceFeature, DeviceContext>();

/** Starts the manager at the first call. */
export function contextOf(feature: DeviceFeature): DeviceContext {
  const context = contexts.get(feature) ?? createContext(feature);
  contexts.set(feature, context);
  return context;
}

function createContext(feature: DeviceFeature): DeviceContext {
  const { frame, host, terminal } = feature;
  if (!terminal) throw new Error('The console must be loaded before the device’s pages.');
  const drafts = new ConfigDrafts(host.userData);
  return {
    ...frame,
    manager: new Manager(feature, terminal.context.tabs),
    console: terminal.context,
    setupScript: terminal.setupScript,
    drafts,
    iniFiles: new IniFiles(drafts),
  };
}

/** The base of the device's elements. Its getters watch what they read. */
export class DeviceElement extends SilicaElement {
  @property({ attribute: false }) feature!: DeviceFeature;

  protected get context(): DeviceContext {
    return contextOf(this.feature);
  }

  protected get device(): Device | undefined {
    return this.watch(this.context.manager.managed)?.device;
  }

  protected get facts(): DeviceFacts | undefined {
    const { device } = this;
    return device && this.watch(device.facts).value;
  }

  protected get isReady(): boolean {
    const { device } = this;
    return device !== undefined && this.watch(device.shell.state) === 'ready';
  }

  /** Pages under the top one stay in the document, and must leave the device alone. */
  protected get isShown(): boolean {
    this.watch(this.context.navigation.stack);
    return isOnShownPage(this);
  }

  /** The latest answer. It is asked for again whenever the page is opened, and if it goes stale. */
  protected read<T>(reading: Reading<T>): Read<T> {
    if (this.isReady && this.isShown) reading.freshenFor(this.context.navigation.stack.value);
    return this.watch(reading);
  }

  /** A header's detail, with a button that reads the device again. */
  protected withRefresh(detail: string): TemplateResult | string {
    const { device } = this;
    if (!device || !this.isReady) return detail;
    const refresh = (): void => {
      device.expire();
      this.context.toasts.say('Reading the device again');
    };
    return html`<span class="refreshable"
      >${detail}${iconButton('refresh', 'Refresh', refresh)}</span
    >`;
  }

  protected start(job: Job): void {
    this.context.manager.start(job);
  }
}
