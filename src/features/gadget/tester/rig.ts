import type { LinkError } from '../../../io/transports/link.ts';
import type { Port } from '../../../io/transports/port.ts';
import type { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import type { DeviceShell } from './device-shell.ts';
import type { Options } from './options.ts';
import type { Subject, Target } from './target.ts';
import type { Trial } from './trial.ts';

/** All that an automatic test works with. */
export interface Rig {
  readonly trial: Trial;
  readonly target: Target;
  readonly subject: Subject;
  readonly options: Options;
  readonly usb: SharedUsbDevice | undefined;
  /** Why its descriptors could not be read just now. */
  readonly usbProblem: LinkError | undefined;
  /** Without one, the user runs the device's side. */
  readonly shell: DeviceShell | undefined;
  readonly window: Window & typeof globalThis;
  /** Web Serial's ports with the gadget's ids. Absent where the browser has no Web Serial. */
  readonly serialPorts: (() => Promise<{ port: Port; isInConsole: boolean }[]>) | undefined;
}

export interface AutomaticTest {
  /** Whether the device has a side to run. */
  readonly usesShell: boolean;
  /** The names of its checks, in order. */
  checks(subject: Subject): readonly string[];
  run(rig: Rig): Promise<void>;
}
