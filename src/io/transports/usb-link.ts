import { msg } from '@lit/localize';
import { ignore, pause } from '../../platform/waiting.ts';
import { hasLine, type SerialFunction } from '../../core/usb/serial-functions.ts';
import { AcmLine } from './acm-line.ts';
import {
  type Bytes,
  errorName,
  type Link,
  LinkError,
  type LinkOptions,
  type OnSent,
  toLinkError,
} from './link.ts';
import type { SharedUsbDevice } from './shared-usb-device.ts';
import { bytesOf, type InResult } from './usb-device.ts';

/**
 * Several reads are kept pending. With one, the device would idle during each round trip to the
 * page.
 */
const READS_IN_FLIGHT = 32;
/** A whole number of packets at every speed. */
const READ_BYTES = 16 * 1024;
/**
 * A longer read ends only at a short packet, and microcontrollers often send none after a full one.
 * Their packets are of this size at most, and so slow that reading them singly costs nothing.
 */
const FULL_SPEED_PACKET_BYTES = 64;
/** On an unplug, Chromium fails the transfers first, and only then says that the device is gone. */
const UNPLUG_NOTICE_MS = 500;
const MAX_STALLS_IN_A_ROW = 2 * READS_IN_FLIGHT;

/** `isPresent` says whether the device is still plugged in. */
export async function openUsbLink(
  shared: SharedUsbDevice,
  controlInterface: number,
  options: LinkOptions,
  isPresent: () => Promise<boolean>,
): Promise<Link> {
  const link = new UsbLink(shared, await shared.claim(controlInterface), options, isPresent);
  // A port that refuses these still carries bytes.
  await link.line?.setCoding(options).catch(ignore);
  await link.line?.setSignals(options).catch(ignore);
  return link;
}

/** Our own driver for a pair of bulk endpoints, with CDC-ACM's requests where the port has them. */
class UsbLink implements Link {
  readonly line: AcmLine | undefined;
  private readonly readBytes: number;
  private readonly reads: Promise<InResult>[] = [];
  private closing: Promise<void> | undefined;

  constructor(
    private readonly shared: SharedUsbDevice,
    private readonly serialFunction: SerialFunction,
    { singlePackets, onFault }: LinkOptions,
    private readonly isPresent: () => Promise<boolean>,
  ) {
    const { packetSize } = serialFunction.input;
    this.readBytes =
      singlePackets || packetSize <= FULL_SPEED_PACKET_BYTES ? packetSize : READ_BYTES;
    this.line = hasLine(serialFunction.kind)
      ? new AcmLine(shared, serialFunction, onFault)
      : undefined;
  }

  async read(): Promise<Bytes | undefined> {
    const { device } = this.shared;
    const { endpointNumber } = this.serialFunction.input;
    try {
      for (let stalls = 0; !this.closing;) {
        while (this.reads.length < READS_IN_FLIGHT) {
          const reading = device.transferIn(endpointNumber, this.readBytes);
          // Reads that are queued behind a failed one are never awaited.
          reading.catch(ignore);
          this.reads.push(reading);
        }
        const result = await this.reads.shift();
        if (result?.status === 'stall') {
          if (++stalls > MAX_STALLS_IN_A_ROW) throw new Error(msg('Its endpoint keeps stalling.'));
          await device.clearHalt('in', endpointNumber);
        }
        // An empty transfer is the zero-length packet that ends a run of full packets.
        if (result?.data?.byteLength) return bytesOf(result);
      }
    } catch (error) {
      if (!(await this.hasEnded(error))) throw toLinkError(error, 'transfer-failed');
    }
    return undefined;
  }

  async write(bytes: Bytes, onSent?: OnSent): Promise<void> {
    try {
      await this.send(bytes);
      // A device that reads more than a packet at a time waits for a short one.
      if (bytes.length % this.serialFunction.output.packetSize === 0) {
        await this.send(new Uint8Array(0));
      }
    } catch (error) {
      throw toLinkError(error, (await this.hasEnded(error)) ? 'absent' : 'transfer-failed');
    }
    onSent?.(bytes.length);
  }

  close(): Promise<void> {
    return (this.closing ??= this.release());
  }

  private async release(): Promise<void> {
    await this.line?.setSignals({ dtr: false, rts: false }).catch(ignore);
    await this.shared.release(this.serialFunction);
  }

  private async send(bytes: Bytes, mayRetry = true): Promise<void> {
    const { device } = this.shared;
    const { endpointNumber } = this.serialFunction.output;
    const { status, bytesWritten } = await device.transferOut(endpointNumber, bytes);
    if (status === 'ok') return;
    if (!mayRetry) throw new LinkError('transfer-failed', msg('Its endpoint keeps stalling.'));
    await device.clearHalt('out', endpointNumber);
    await this.send(bytes.subarray(bytesWritten), false);
  }

  /** Whether a transfer failed only because the link was closed or the device unplugged. */
  private async hasEnded(error: unknown): Promise<boolean> {
    if (this.closing || errorName(error) === 'NotFoundError') return true;
    await pause(UNPLUG_NOTICE_MS);
    return !(await this.isPresent());
  }
}
