import type { Bytes } from '../../../io/transports/link.ts';
import type { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import { bytesOf, type UsbDevice } from '../../../io/transports/usb-device.ts';
import { pause } from '../../../platform/waiting.ts';
import { counted, errorMessage } from '../../../core/text/format.ts';
import type { Endpoint } from '../../../core/usb/descriptors.ts';
import type { TestContext } from './test-context.ts';
import { Failure, Skip } from './test-run.ts';

/** The same time-out that Linux gives a control transfer. */
export const TRANSFER_MS = 5000;
/** On an unplug, Chromium fails the transfers first, and only then closes the device. */
const UNPLUG_NOTICE_MS = 500;

export const CHOOSE_FIRST = 'Choose the gadget under “USB device” first.';

export class Stall extends Failure {}

/** A function's two bulk endpoints. Its transfers wait for ever: limit them with `TestRun.within`. */
export class BulkPair {
  constructor(
    readonly device: UsbDevice,
    readonly input: Endpoint,
    readonly output: Endpoint,
  ) {}

  async read(length: number): Promise<Bytes> {
    const result = await this.device.transferIn(this.input.endpointNumber, length).catch(this.fail);
    if (result.status === 'stall') throw new Stall('The IN endpoint stalled.');
    if (result.status === 'babble')
      throw new Failure(`The gadget sent more than the ${counted(length, 'byte')} asked for.`);
    return bytesOf(result);
  }

  async write(bytes: Bytes): Promise<void> {
    const { endpointNumber } = this.output;
    const { status, bytesWritten } = await this.device
      .transferOut(endpointNumber, bytes)
      .catch(this.fail);
    if (status !== 'ok') throw new Stall('The OUT endpoint stalled.');
    if (bytesWritten !== bytes.length)
      throw new Failure(`The gadget took ${bytesWritten} of ${counted(bytes.length, 'byte')}.`);
  }

  /** Ends with a short packet, so that the gadget need not wait for its buffer to fill. */
  async send(bytes: Bytes): Promise<void> {
    const needsEnd = bytes.length > 0 && bytes.length % this.output.packetSize === 0;
    await Promise.all([this.write(bytes), needsEnd && this.write(new Uint8Array(0))]);
  }

  /** Turns a transfer's error into a `Failure`, unless the gadget was unplugged. */
  readonly fail = async (error: unknown): Promise<never> => {
    await pause(UNPLUG_NOTICE_MS);
    if (!this.device.opened) throw new Error('The device was unplugged.');
    throw new Failure(`A transfer failed. ${errorMessage(error)}`);
  };
}

/** The chosen device, and where the function is on it. */
export function usbInterfaceOf({ usb, usbProblem, target, fn }: TestContext): {
  usb: SharedUsbDevice;
  configurationValue: number;
  interfaceNumber: number;
} {
  const [{ configurationValue }, { interfaceNumber }] = [target, fn];
  if (usbProblem) throw usbProblem;
  if (!usb || configurationValue === undefined || interfaceNumber === undefined)
    throw new Skip(CHOOSE_FIRST);
  return { usb, configurationValue, interfaceNumber };
}

/** Claims the function's interface for `job`. Transfers that are pending when it ends are cancelled. */
export function withBulkPair<T>(
  context: TestContext,
  job: (pair: BulkPair) => Promise<T>,
): Promise<T> {
  const { usb, ...place } = usbInterfaceOf(context);
  return usb.useInterface(place, (device) => {
    const { endpoints = [] } =
      device.configuration?.interfaces.find(
        (each) => each.interfaceNumber === place.interfaceNumber,
      )?.alternates[0] ?? {};
    const [input, output] = ['in', 'out'].map((wanted) =>
      endpoints.find(({ type, direction }) => type === 'bulk' && direction === wanted),
    );
    if (!input?.packetSize || !output?.packetSize)
      throw new Skip(`Interface ${place.interfaceNumber} has no pair of bulk endpoints.`);
    return job(new BulkPair(device, input, output));
  });
}

/** Setting its interface makes Loopback or SourceSink drop what it holds, and clears a halt. */
export function withFreshPair<T>(
  context: TestContext,
  job: (pair: BulkPair) => Promise<T>,
): Promise<T> {
  return withBulkPair(context, async (pair) => {
    const resetting = pair.device.selectAlternateInterface(
      usbInterfaceOf(context).interfaceNumber,
      0,
    );
    await withTimeout(
      context,
      resetting.catch(pair.fail),
      'The gadget did not answer SET_INTERFACE',
    );
    return job(pair);
  });
}

/** Rejects with a `Timeout` if the transfer is late. Its message is `silence` and "within 5 s." */
export function withTimeout<T>(
  { testRun }: TestContext,
  transfer: Promise<T>,
  silence: string,
): Promise<T> {
  return testRun.within(TRANSFER_MS, transfer, () => new Timeout(silence));
}

export class Timeout extends Failure {
  constructor(what: string) {
    super(`${what} within ${TRANSFER_MS / 1000} s.`);
  }
}
