import { msg, str } from '@lit/localize';
import * as v from 'valibot';
import { catalogueLinks, type CatalogueServices, type Installer } from '../catalogue/index.ts';
import { architectureIn } from '../../core/chum/default-target.ts';
import { folderName, folderRelease, parseFolderName } from '../../core/chum/releases.ts';
import { type ConsoleContext, isConsoleHash, type TerminalSession } from '../console/index.ts';
import { askBeforeLeaving } from '../../platform/leaving.ts';
import { freshGet } from '../../platform/http.ts';
import { type Unsubscribe, Watched } from '../../platform/watched.ts';
import type { DeviceFacts } from '../../core/sailfish/device-facts.ts';
import { ROOT_TOOLS, type RootTool } from '../../io/remote-shell/wire.ts';
import { transportOf } from '../../io/transports/table.ts';
import type { FeatureHost, Status } from '../define.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { Device } from './device.ts';
import type { Job } from './job.ts';
import { installOneJob } from './jobs/install.ts';
import { removeJob } from './jobs/packages.ts';
import { links } from './links.ts';
import { PackageSource } from './package-source.ts';
import { jobStatus } from './status.ts';
import { JobRun } from './job-run.ts';

export interface Managed {
  readonly session: TerminalSession;
  readonly device: Device;
}

/** Manages the device in one of the console's tabs, and runs one job at a time on it. */
export class Manager {
  readonly managed = new Watched<Managed | undefined>(undefined);
  /** The latest job, which may have ended. */
  readonly run = new Watched<JobRun | undefined>(undefined);
  readonly packageSource = new Watched<PackageSource | undefined>(undefined);
  /** What the frame shows: the job if it is running or has failed unseen, or else the device. */
  readonly status = new Watched<Status | undefined>(undefined);
  private readonly devices = new WeakMap<TerminalSession, Device>();
  /** The device and release that the catalogue last switched to. The user may choose another later. */
  private readonly followed: Watched<string>;
  /** The log's id of the console tab in which the user logged in from a device's page. */
  private readonly loggedIn: Watched<string>;
  private readonly rootTool: Watched<RootTool | undefined>;
  private isEndSeen = false;
  private stops: Unsubscribe[] = [];

  /** `managedTab` remembers the log's id of the managed console tab over a reload. */
  constructor(
    private readonly host: FeatureHost,
    private readonly catalogue: CatalogueServices,
    private readonly tabs: ConsoleContext['tabs'],
    private readonly managedTab: Watched<string>,
  ) {
    this.followed = host.tabPreferences.define('device.followed', v.string(), '');
    this.loggedIn = host.tabPreferences.define('device.logged-in', v.string(), '');
    this.rootTool = host.userData.setting(
      'device.rootTool',
      v.optional(v.picklist(ROOT_TOOLS)),
      undefined,
    );
    this.manage(tabs.all.value.find(({ log }) => log.header.value.id === managedTab.value));
    for (const source of [tabs.all, tabs.active, host.frame.navigation.stack])
      source.subscribe(this.followTabs);
    catalogue.browser.state.subscribe(this.followCatalogue);
    askBeforeLeaving(host.window, () => this.run.value?.isActive === true);
    this.followCatalogue();
    this.followTabs();
  }

  /** Shows the job's plan. If another job is running, it shows that one instead. */
  start(job: Job): void {
    const { navigation, toasts } = this.host.frame;
    const device = this.managed.value?.device;
    if (!device) return;
    if (this.run.value?.isActive) toasts.say(msg('The device is busy with this'));
    else {
      const run = new JobRun(job, device);
      this.run.set(run);
      run.phase.subscribe(() => this.followPhase(run));
      this.followPhase(run);
    }
    if (this.topHash !== links.job) navigation.push(links.job);
  }

  /** Lets the user choose another connection. This one stays open in the console. */
  release(): void {
    this.tabs.active.set(undefined);
    this.manage(undefined);
    // The job has ended with it, and the page that started the job offers a new connection.
    if (this.topHash === links.job) this.host.frame.navigation.back();
  }

  private get topHash(): string | undefined {
    return this.host.frame.navigation.top;
  }

  private readonly updateStatus = (): void => {
    const run = this.run.value;
    const { session, device } = this.managed.value ?? {};
    const isConnected = session?.connection.state.value.phase === 'open';
    const model = device?.facts.value.value?.model;
    const ofJob = run && !this.isEndSeen ? jobStatus(run) : undefined;
    // The tab's one word is easy to miss, and a screen reader does not announce it.
    const isNews = ofJob?.tone === 'attention' && ofJob.text !== this.status.value?.text;
    if (isNews && this.topHash !== links.job) this.host.frame.toasts.say(ofJob.text);
    this.status.set(ofJob ?? (isConnected && model ? { tone: 'ok', text: model } : undefined));
  };

  private followPhase({ phase, plan, isActive }: JobRun): void {
    const { navigation, toasts } = this.host.frame;
    const isShown = this.topHash === links.job;
    this.isEndSeen = isShown && !isActive;
    this.updateStatus();
    if (phase.value !== 'done' || !plan || (isShown && plan.staysOpen)) return;
    toasts.say(visibleText(plan.outcome));
    if (isShown) navigation.back();
  }

  private readonly followTabs = (): void => {
    const { all, active } = this.tabs;
    const run = this.run.value;
    const session = this.managed.value?.session;
    const wantsDevice = this.host.pageUses(this.topHash ?? '', 'device');
    if (this.topHash === links.job && !run?.isActive) this.isEndSeen = true;
    // Leaving the job's page cancels a plan that is still being made.
    if (this.topHash !== links.job && run && !run.plan && run.phase.value === 'planning')
      run.cancel();
    // End the idle command loop: it shows no prompt, so the terminal would look stuck.
    if (isConsoleHash(this.topHash)) session?.shell.release();
    if (session && !all.value.includes(session)) this.manage(undefined);
    else if (wantsDevice && active.value && !run?.isActive) this.manage(active.value);
    this.freshen();
  };

  private manage(session: TerminalSession | undefined): void {
    if (session === this.managed.value?.session) return;
    this.run.value?.cancel();
    this.run.set(undefined);
    for (const stop of this.stops.splice(0)) stop();
    this.managedTab.set(session?.log.header.value.id ?? '');
    if (session) {
      const device = this.devices.get(session) ?? new Device(session.shell, this.rootTool);
      this.devices.set(session, device);
      this.managed.set({ session, device });
      this.stops = [session.shell.state, device.facts, device.installed].map((source) =>
        source.subscribe(this.freshen),
      );
      for (const source of [device.questions.open, session.connection.state])
        this.stops.push(source.subscribe(this.updateStatus));
    } else this.managed.set(undefined);
    this.freshen();
  }

  /** Reads what is stale, but runs no command while the user is looking at the terminal. */
  private readonly freshen = (): void => {
    const device = this.managed.value?.device;
    const facts = device?.facts.value.value;
    if (!isConsoleHash(this.topHash) && !this.run.value?.isActive) {
      device?.facts.freshen();
      if (device && facts?.tools.has('rpm')) this.freshenInstalled(device);
    }
    this.followLogin();
    if (facts) this.switchCatalogue(facts);
    this.catalogue.installer.set(this.installer());
    this.updateStatus();
  };

  /** A package's page in the catalogue says whether it is installed, so opening one asks again. */
  private freshenInstalled({ installed }: Device): void {
    if (this.topHash?.startsWith(catalogueLinks.package('')))
      installed.freshenFor(this.host.frame.navigation.stack.value);
    else installed.freshen();
  }

  private followLogin(): void {
    const session = this.managed.value?.session;
    if (!session || transportOf(session.connection.address).capabilities.hangsUp) return;
    const { id } = session.log.header.value;
    if (session.shell.state.value === 'login' && !isConsoleHash(this.topHash))
      this.loggedIn.set(id);
    session.endsLogin ||= this.loggedIn.value === id;
  }

  private readonly followCatalogue = (): void => {
    const { host, catalogue } = this;
    const loaded = catalogue.browser.state.value.catalogue;
    if (loaded === this.packageSource.value?.catalogue) return;
    // `crypto.subtle` is absent on plain http.
    const { subtle } = host.window.crypto as Partial<Crypto>;
    const get = freshGet(host.window.fetch.bind(host.window));
    const digest = subtle?.digest.bind(subtle);
    this.packageSource.set(
      loaded && new PackageSource(loaded, { addresses: catalogue.addresses, get, digest }),
    );
    catalogue.installer.set(this.installer());
  };

  private switchCatalogue({ id, isSailfish, release, arch }: DeviceFacts): void {
    const target =
      isSailfish && parseFolderName(`${folderRelease(release)}_${architectureIn(arch) ?? ''}`);
    if (!target) return;
    const key = `${id} ${folderName(target)}`;
    if (key === this.followed.value) return;
    this.followed.set(key);
    if (this.catalogue.browser.showTarget(target))
      this.host.frame.toasts.say(
        msg(str`The catalogue now shows ${target.release} for ${target.arch}`),
      );
  }

  private installer(): Installer | undefined {
    const { session, device } = this.managed.value ?? {};
    const [packageSource, installed] = [this.packageSource.value, device?.installed.value.value];
    if (!packageSource || !installed || session?.connection.state.value.phase === 'closed')
      return undefined;
    return {
      deviceName: device?.facts.value.value?.model ?? '',
      installedState(name) {
        const present = installed.get(name);
        return present && { version: present.version, hasUpdate: packageSource.hasNewer(present) };
      },
      install: (app) => this.start(installOneJob(app, installed.has(app.name), packageSource)),
      remove: ({ name, title }) => this.start(removeJob(name, title)),
    };
  }
}
