import type { Bytes } from '../../../io/transports/link.ts';
import type { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import { bytesOf, type UsbDevice } from '../../../io/transports/usb-device.ts';
import { pause } from '../../../platform/waiting.ts';
import { counted, errorMessage } from '../../../core/text/format.ts';
import type { Endpoint } from '../../../core/usb/descriptors.ts';
import type { Rig } from './rig.ts';
import { Failure, Hindrance } from './trial.ts';

/** As long as Linux gives a control transfer. */
export const TRANSFER_MS = 5000;
/** On an unplug, Chromium fails the transfers first, and only then closes the device. */
const UNPLUG_NOTICE_MS = 500;

export const CHOOSE_FIRST = 'Choose the gadget under “USB device” first.';

export class Stall extends Failure {}

/** A function's two bulk endpoints. Its transfers wait for ever: limit them with `Trial.within`. */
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

  /** A transfer's error is the gadget's, unless the gadget has gone. */
  readonly fail = async (error: unknown): Promise<never> => {
    await pause(UNPLUG_NOTICE_MS);
    if (!this.device.opened) throw new Error('The device was unplugged.');
    throw new Failure(`A transfer failed. ${errorMessage(error)}`);
  };
}

/** The chosen device, and where the function is on it. */
export function usbPlace({ usb, usbProblem, target, subject }: Rig): {
  usb: SharedUsbDevice;
  configurationValue: number;
  interfaceNumber: number;
} {
  const [{ configurationValue }, { interfaceNumber }] = [target, subject];
  if (usbProblem) throw usbProblem;
  if (!usb || configurationValue === undefined || interfaceNumber === undefined)
    throw new Hindrance(CHOOSE_FIRST);
  return { usb, configurationValue, interfaceNumber };
}

/** Transfers that still wait are ended with the job. */
export function withBulkPair<T>(rig: Rig, job: (pair: BulkPair) => Promise<T>): Promise<T> {
  const { usb, ...place } = usbPlace(rig);
  return usb.useInterface(place, (device) => {
    const { endpoints = [] } =
      device.configuration?.interfaces.find(
        (each) => each.interfaceNumber === place.interfaceNumber,
      )?.alternates[0] ?? {};
    const [input, output] = ['in', 'out'].map((wanted) =>
      endpoints.find(({ type, direction }) => type === 'bulk' && direction === wanted),
    );
    if (!input?.packetSize || !output?.packetSize)
      throw new Hindrance(`Interface ${place.interfaceNumber} has no pair of bulk endpoints.`);
    return job(new BulkPair(device, input, output));
  });
}

/** Setting its interface makes Loopback or SourceSink drop what it holds, and clears a halt. */
export function withFreshPair<T>(rig: Rig, job: (pair: BulkPair) => Promise<T>): Promise<T> {
  return withBulkPair(rig, async (pair) => {
    const resetting = pair.device.selectAlternateInterface(usbPlace(rig).interfaceNumber, 0);
    await timely(rig, resetting.catch(pair.fail), 'The gadget did not answer SET_INTERFACE');
    return job(pair);
  });
}

/** `silence` is a sentence without its end. */
export function timely<T>({ trial }: Rig, transfer: Promise<T>, silence: string): Promise<T> {
  return trial.within(TRANSFER_MS, transfer, () => new Silence(silence));
}

export class Silence extends Failure {
  constructor(what: string) {
    super(`${what} within ${TRANSFER_MS / 1000} s.`);
  }
}
