import type { LinkError } from '../../../io/transports/link.ts';
import type { Port } from '../../../io/transports/port.ts';
import type { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import type { DeviceShell } from './device-shell.ts';
import type { SourceSinkOptions } from './options.ts';
import type { TestedFunction, Target } from './target.ts';
import type { TestRun } from './test-run.ts';

/** Everything that an automatic test is given. */
export interface TestContext {
  readonly testRun: TestRun;
  readonly target: Target;
  readonly fn: TestedFunction;
  readonly options: SourceSinkOptions;
  readonly usb: SharedUsbDevice | undefined;
  /** Why the USB device's descriptors could not be read just now. */
  readonly usbProblem: LinkError | undefined;
  /** Without one, the user runs the device's side. */
  readonly shell: DeviceShell | undefined;
  readonly window: Window & typeof globalThis;
  /** Web Serial's ports with the gadget's ids. Absent where the browser has no Web Serial. */
  readonly serialPorts: (() => Promise<{ port: Port; isInConsole: boolean }[]>) | undefined;
}

export interface AutomaticTest {
  /** Whether the test needs a script to run on the device. */
  readonly usesShell: boolean;
  /** The names of its checks, in order. */
  checks(fn: TestedFunction): readonly string[];
  run(context: TestContext): Promise<void>;
}
