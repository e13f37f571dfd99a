import type { Present } from '../../../core/configfs/present.ts';
import type { Device, DeviceContext, Reading } from '../../device/index.ts';
import { type LinkError, toLinkError } from '../../../io/transports/link.ts';
import type { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import type { Preferences } from '../../../platform/preferences.ts';
import { ignore } from '../../../platform/waiting.ts';
import { Watched } from '../../../platform/watched.ts';
import { textIn } from '../../../core/text/json.ts';
import { readPresent } from '../read-present.ts';
import { listedDevices } from '../usb-devices.ts';
import { type Survey, surveyDevice } from './survey.ts';
import { describeTarget, findGadget, identityOf, type Target, usbSideOf } from './target.ts';

/** A USB device's answer to its survey. Both are absent until it has come, or if it was called off. */
export interface Chosen {
  readonly usb: SharedUsbDevice;
  readonly survey?: Survey | undefined;
  readonly problem?: LinkError | undefined;
  /** Calls off the first asking, while that goes on. */
  readonly stop?: () => void;
}

/** The gadget on the bench: the chosen USB device, the managed shell, and what they say of it. */
export class Bench {
  readonly chosen = new Watched<Chosen | undefined>(undefined);
  readonly target = new Watched<Target>(describeTarget(undefined, undefined, undefined));
  /** The identity of the USB device that was chosen before a reload. */
  private readonly remembered: Watched<string>;
  /** What the target was made from. */
  private sources: readonly unknown[] = [];
  private stopWatchingDevice: () => void = ignore;

  constructor(
    private readonly context: DeviceContext,
    preferences: Preferences,
  ) {
    this.remembered = preferences.define('gadget.tested', (stored) => textIn(stored) ?? '');
    context.manager.managed.subscribe(this.followDevice);
    for (const source of [this.chosen, context.console.ports.listings])
      source.subscribe(this.update);
    this.followDevice();
  }

  /** The managed device, if its shell is ready and it has the gadget that is tested. */
  get device(): Device | undefined {
    const device = this.context.manager.managed.value?.device;
    return device?.shell.state.value === 'ready' && this.target.value.folder !== undefined
      ? device
      : undefined;
  }

  /** What the managed device has in configfs. */
  get present(): Reading<Present> | undefined {
    return this.context.manager.managed.value?.device.reading('gadgets to test', readPresent);
  }

  /** Choosing the same one again asks it again, if it gave no answer. */
  choose(usb: SharedUsbDevice): void {
    const before = this.chosen.value;
    const isSame = usb === before?.usb;
    if (isSame && (before.stop ?? (before.survey && !before.problem))) return;
    const survey = isSame ? before.survey : undefined;
    const asking = new AbortController();
    const stop = (): void => {
      asking.abort();
      this.chosen.set({ usb, survey });
    };
    this.remembered.set(identityOf(usb.device));
    this.chosen.set({ usb, survey, stop });
    this.present?.expire();
    void this.survey(asking.signal);
  }

  /** Asks both sides again, since the gadget may have been changed behind the page's back. */
  async refresh(signal?: AbortSignal): Promise<void> {
    const device = this.context.manager.managed.value?.device;
    const { present } = this;
    const asking =
      device?.shell.state.value === 'ready' &&
      device.read(
        (commands) => device.facts.recall(commands).then(() => present?.read(commands)),
        signal,
      );
    await Promise.all([this.survey(signal), asking && asking.catch(ignore)]);
  }

  private async survey(signal?: AbortSignal): Promise<void> {
    const { usb, survey } = this.chosen.value ?? {};
    if (!usb) return;
    const answer = await usb
      .use((device) => surveyDevice(device, signal))
      .then(
        (found) => ({ survey: found }),
        // The old one stays, so that an unplugged gadget's results do.
        (error: unknown) => ({
          survey,
          problem: toLinkError(error, 'transfer-failed', { NotFoundError: 'absent' }),
        }),
      );
    if (usb === this.chosen.value?.usb && !signal?.aborted) this.chosen.set({ usb, ...answer });
  }

  private readonly followDevice = (): void => {
    this.stopWatchingDevice();
    this.stopWatchingDevice = this.present?.subscribe(this.update) ?? ignore;
    this.update();
  };

  private readonly update = (): void => {
    const { usb, survey } = this.chosen.value ?? {};
    const gadgets = this.present?.value.value?.gadgets ?? [];
    const present = findGadget(gadgets, usb?.device);
    const likely = !usb && this.likelyDevice(present && identityOf(usbSideOf(present)));
    const sources = [usb, survey, present];
    if (likely) this.choose(likely);
    // The lists are read every few seconds, and a new target draws the whole page again.
    else if (sources.some((source, at) => source !== this.sources[at])) {
      this.sources = sources;
      this.target.set(describeTarget(usb?.device, survey, present));
    }
  };

  /** The one from before a reload, the shell's own, or with no shell the only one. */
  private likelyDevice(ofShell: string | undefined): SharedUsbDevice | undefined {
    const devices = listedDevices(this.context.console);
    const wanted = this.remembered.value || ofShell;
    const [first, second] = devices.filter(
      ({ device }) => !wanted || identityOf(device) === wanted,
    );
    return second ? undefined : first;
  }
}
