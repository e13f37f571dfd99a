import { catalogueLinks, type CatalogueServices, type Installer } from '../catalogue/index.ts';
import { architectureIn } from '../../core/chum/default-target.ts';
import { folderName, folderRelease, parseFolderName } from '../../core/chum/releases.ts';
import { type ConsoleContext, isConsoleHash, type TerminalSession } from '../console/index.ts';
import { askBeforeLeaving } from '../../platform/leaving.ts';
import type { Preferences } from '../../platform/preferences.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { type Unsubscribe, Watched } from '../../platform/watched.ts';
import type { NativeDigest } from '../../core/rpm/repodata/digest.ts';
import type { HttpGet } from '../../core/rpm/repodata/http-files.ts';
import type { DeviceFacts } from '../../core/sailfish/device-facts.ts';
import { ROOT_TOOLS, type RootTool } from '../../io/remote-shell/wire.ts';
import type { Frame } from '../../ui/silica/frame.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { Device } from './device.ts';
import type { Job } from './job.ts';
import { installJob } from './jobs/install.ts';
import { removeJob } from './jobs/packages.ts';
import { links } from './links.ts';
import { Supply } from './supply.ts';
import { Work } from './work.ts';

/** All that the device's pages take from the browser. */
export interface DeviceHost {
  readonly userData: UserData;
  /** These last as long as the browser's tab. */
  readonly tabPreferences: Preferences;
  readonly get: HttpGet;
  readonly digest: NativeDigest | undefined;
  readonly window: Pick<Window, 'addEventListener'>;
}

export interface ManagerParts {
  readonly frame: Frame;
  readonly host: DeviceHost;
  readonly catalogue: CatalogueServices;
  /** The log's id of the console tab that is managed. */
  readonly managedTab: Watched<string>;
  /** The title of the work that is under way. */
  readonly activity: Watched<string>;
  /** Whether a page, of this feature or another, works on the managed device. */
  readonly usesDevice: (hash?: string) => boolean;
}

export interface Managed {
  readonly session: TerminalSession;
  readonly device: Device;
}

/** Joins one of the console's tabs to the catalogue, and runs one job at a time on it. */
export class Manager {
  readonly managed = new Watched<Managed | undefined>(undefined);
  readonly work = new Watched<Work | undefined>(undefined);
  readonly supply = new Watched<Supply | undefined>(undefined);
  private readonly devices = new WeakMap<TerminalSession, Device>();
  /** The device and release that the catalogue last turned to. The user may choose another after that. */
  private readonly followed: Watched<unknown>;
  /** The log's id of the console tab in which the user logged in from a device's page. */
  private readonly loggedIn: Watched<unknown>;
  private readonly rootTool: Watched<RootTool | undefined>;
  private stops: Unsubscribe[] = [];

  constructor(
    private readonly parts: ManagerParts,
    private readonly tabs: ConsoleContext['tabs'],
  ) {
    const { frame, host, catalogue, managedTab } = parts;
    this.followed = host.tabPreferences.define('device.followed', (stored) => stored);
    this.loggedIn = host.tabPreferences.define('device.logged-in', (stored) => stored);
    this.rootTool = host.userData.setting('device.rootTool', (stored) =>
      ROOT_TOOLS.find((tool) => tool === stored),
    );
    this.manage(tabs.all.value.find(({ log }) => log.header.value.id === managedTab.value));
    for (const source of [tabs.all, tabs.active, frame.navigation.stack])
      source.subscribe(this.followTabs);
    catalogue.browser.state.subscribe(this.followCatalogue);
    askBeforeLeaving(host.window, () => this.work.value?.isUnderWay === true);
    this.followCatalogue();
    this.followTabs();
  }

  /** Shows the job's plan. One that is under way is not disturbed. */
  start(job: Job): void {
    const { frame } = this.parts;
    const device = this.managed.value?.device;
    if (!device) return;
    if (this.work.value?.isUnderWay) frame.toasts.say('The device is busy with this');
    else {
      const work = new Work(job, device);
      this.work.set(work);
      this.reportActivity();
      work.phase.subscribe(() => {
        this.reportActivity();
        this.reportEnd(work);
      });
    }
    if (this.topHash !== links.work) frame.navigation.push(links.work);
  }

  /** Lets the user choose another connection. This one stays open in the console. */
  release(): void {
    this.tabs.active.set(undefined);
    this.manage(undefined);
    // Its work has ended with it, and the page that started that has the way to a connection.
    if (this.topHash === links.work) this.parts.frame.navigation.back();
  }

  private get topHash(): string | undefined {
    return this.parts.frame.navigation.stack.value.slice(-1)[0];
  }

  private readonly reportActivity = (): void => {
    const work = this.work.value;
    const question = work?.device.questions.open.value;
    const wait = question
      ? ` is waiting for ${question.secretLabel ? 'a password' : 'your answer'}`
      : '';
    this.parts.activity.set(work?.isUnderWay ? visibleText(work.job.title) + wait : '');
  };

  private reportEnd({ phase, plan, job }: Work): void {
    const { navigation, toasts } = this.parts.frame;
    const isShown = this.topHash === links.work;
    if (phase.value === 'done' && plan && !(isShown && plan.staysOpen)) {
      toasts.say(visibleText(plan.outcome));
      if (isShown) navigation.back();
    } else if (!isShown && phase.value === 'failed' && !this.work.value?.wasCancelled)
      this.parts.activity.set(`${visibleText(job.title)} failed`);
  }

  private readonly followTabs = (): void => {
    const { all, active } = this.tabs;
    const work = this.work.value;
    const session = this.managed.value?.session;
    const wantsDevice = this.parts.usesDevice(this.topHash);
    if (this.topHash === links.work && !work?.isUnderWay) this.parts.activity.set('');
    // Leaving a plan that is still being made calls it off.
    if (this.topHash !== links.work && work && !work.plan && work.phase.value === 'planning')
      work.cancel();
    // An idle loop shows no prompt, and the terminal would look stuck.
    if (isConsoleHash(this.topHash)) session?.shell.release();
    if (session && !all.value.includes(session)) this.manage(undefined);
    else if (wantsDevice && active.value && !work?.isUnderWay) this.manage(active.value);
    this.freshen();
  };

  private manage(session: TerminalSession | undefined): void {
    if (session === this.managed.value?.session) return;
    this.work.value?.cancel();
    this.work.set(undefined);
    for (const stop of this.stops.splice(0)) stop();
    this.parts.managedTab.set(session?.log.header.value.id ?? '');
    if (session) {
      const device = this.devices.get(session) ?? new Device(session.shell, this.rootTool);
      this.devices.set(session, device);
      this.managed.set({ session, device });
      this.stops = [session.shell.state, device.facts, device.installed].map((source) =>
        source.subscribe(this.freshen),
      );
      this.stops.push(
        device.questions.open.subscribe(() => this.work.value?.isUnderWay && this.reportActivity()),
      );
    } else this.managed.set(undefined);
    this.freshen();
  }

  /** The terminal is the user's own while they look at it. */
  private readonly freshen = (): void => {
    const device = this.managed.value?.device;
    const facts = device?.facts.value.value;
    if (!isConsoleHash(this.topHash) && !this.work.value?.isUnderWay) {
      device?.facts.freshen();
      if (device && facts?.tools.has('rpm')) this.freshenInstalled(device);
    }
    this.followLogin();
    if (facts) this.turnCatalogue(facts);
    this.parts.catalogue.installer.set(this.installer());
  };

  /** A package's page in the catalogue says whether it is installed, so opening one asks again. */
  private freshenInstalled({ installed }: Device): void {
    if (this.topHash?.startsWith(catalogueLinks.package('')))
      installed.freshenFor(this.parts.frame.navigation.stack.value);
    else installed.freshen();
  }

  private followLogin(): void {
    const session = this.managed.value?.session;
    if (!session || session.connection.address.route === 'ssh') return;
    const { id } = session.log.header.value;
    if (session.shell.state.value === 'login' && !isConsoleHash(this.topHash))
      this.loggedIn.set(id);
    session.endsLogin ||= this.loggedIn.value === id;
  }

  private readonly followCatalogue = (): void => {
    const { host, catalogue } = this.parts;
    const loaded = catalogue.browser.state.value.catalogue;
    if (loaded === this.supply.value?.catalogue) return;
    this.supply.set(loaded && new Supply(loaded, { ...host, addresses: catalogue.addresses }));
    catalogue.installer.set(this.installer());
  };

  private turnCatalogue({ id, isSailfish, release, arch }: DeviceFacts): void {
    const target =
      isSailfish && parseFolderName(`${folderRelease(release)}_${architectureIn(arch) ?? ''}`);
    const key = target && `${id} ${folderName(target)}`;
    if (!target || key === this.followed.value) return;
    this.followed.set(key);
    if (this.parts.catalogue.browser.turnTo(target))
      this.parts.frame.toasts.say(`The catalogue now shows ${target.release} for ${target.arch}`);
  }

  private installer(): Installer | undefined {
    const { session, device } = this.managed.value ?? {};
    const [supply, installed] = [this.supply.value, device?.installed.value.value];
    if (!supply || !installed || session?.connection.state.value.phase === 'closed')
      return undefined;
    return {
      deviceName: device?.facts.value.value?.model ?? '',
      standingOf(name) {
        const present = installed.get(name);
        return present && { version: present.version, hasUpdate: supply.hasNewer(present) };
      },
      install: ({ name, title }) => {
        const [verb, done] = installed.has(name) ? ['Update', 'Updated'] : ['Install', 'Installed'];
        this.start(installJob(`${verb} ${title}`, `${done} ${title}`, [name], supply));
      },
      remove: ({ name, title }) => this.start(removeJob(name, title)),
    };
  }
}
