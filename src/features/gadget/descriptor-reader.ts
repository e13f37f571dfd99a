import { LinkError, toLinkError } from '../../io/transports/link.ts';
import { bytesOf, type UsbDevice } from '../../io/transports/usb-device.ts';
import { pause } from '../../platform/waiting.ts';
import { numberAt } from '../../core/usb/decode/numbers.ts';
import { CONFIGURATION_HEAD_BYTES } from '../../core/usb/descriptors.ts';
import type { ControlSetup } from '../../core/usb/requests.ts';

/** The standard gives a device five seconds to answer. WebUSB would wait for ever. */
const ANSWER_MS = 5000;
/** WinUSB refuses longer control transfers, and a Linux gadget has no more to give. */
const MAX_TRANSFER_BYTES = 4096;

/** The start of a descriptor: its length, and the offset of the 16-bit total size within it. */
export interface Head {
  readonly length: number;
  readonly sizeAt: number;
}

export const CONFIGURATION_HEAD: Head = { length: CONFIGURATION_HEAD_BYTES, sizeAt: 2 };
/** The largest size of a descriptor whose length is one byte. */
export const MAX_SHORT_BYTES = 255;

/**
 * Reads a device's descriptors. A refused request gives `undefined`. It rejects if the device is lost
 * or does not answer, and at once when the signal is aborted.
 */
export class DescriptorReader {
  constructor(
    private readonly device: UsbDevice,
    private readonly signal?: AbortSignal,
  ) {}

  async read(setup: ControlSetup, length: number): Promise<Uint8Array | undefined> {
    this.stopIfCancelled();
    const waiting = new AbortController();
    this.signal?.addEventListener('abort', () => waiting.abort(), { signal: waiting.signal });
    const asking = this.device.controlTransferIn(setup, Math.min(length, MAX_TRANSFER_BYTES));
    const answer = await Promise.race([
      asking.catch((error: unknown) =>
        toLinkError(error, 'unsupported', { NotFoundError: 'absent' }),
      ),
      pause(ANSWER_MS, waiting.signal),
    ]);
    waiting.abort();
    this.stopIfCancelled();
    if (!answer)
      throw new LinkError('transfer-failed', 'The device did not answer in five seconds.');
    if (answer instanceof LinkError) {
      if (answer.code === 'absent') throw answer;
      return undefined;
    }
    const bytes = bytesOf(answer);
    return answer.status === 'ok' && bytes.length > 0 ? bytes : undefined;
  }

  /** Reads the head, and then the total size that the head states. */
  async readWhole(setup: ControlSetup, { length, sizeAt }: Head): Promise<Uint8Array | undefined> {
    const head = await this.read(setup, length);
    const size = head ? numberAt(head, sizeAt, 2) : 0;
    return size > length ? ((await this.read(setup, size)) ?? head) : head;
  }

  private stopIfCancelled(): void {
    if (this.signal?.aborted) throw new LinkError('transfer-failed', 'Cancelled.');
  }
}
