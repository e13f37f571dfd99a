import { msg, str } from '@lit/localize';
import { Watched, when } from '../../../platform/watched.ts';
import { viewOf } from '../../../core/text/bytes.ts';
import {
  decodeDevice,
  decodeOperationHead,
  decodeReply,
  DEVICE_BYTES,
  encodeImportRequest,
  encodeListRequest,
  encodeSubmit,
  encodeUnlink,
  type ExportedDevice,
  INTERFACE_BYTES,
  OPERATION_HEAD_BYTES,
  STATUS,
  type Transfer,
  TRANSFER_HEAD_BYTES,
  UsbipProtocolError,
} from '../../../core/usb/usbip-wire.ts';
import { type Bytes, LinkError, toLinkError } from '../link.ts';
import type { RelaySocket } from '../relay.ts';

/** A server that has accepted the connection and then says nothing is some other service. */
const ANSWER_TIMEOUT_MS = 15_000;
/** This is several times the number of devices that one USB bus can hold. */
const MAX_DEVICES = 512;

export type Connect = () => Promise<Pick<RelaySocket, 'read' | 'write' | 'close'>>;
type Socket = Awaited<ReturnType<Connect>>;

export interface Outcome {
  readonly status: number;
  readonly length: number;
  readonly data: Bytes;
}

interface Pending {
  readonly transfer: Transfer;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: LinkError) => void;
}

/** The devices that nobody has attached. */
export async function listDevices(connect: Connect): Promise<ExportedDevice[]> {
  const socket = await connect();
  const devices = await exchange(socket, encodeListRequest(), async () => {
    if (!decodeOperationHead(await socket.read(OPERATION_HEAD_BYTES), 'list')) return [];
    const count = viewOf(await socket.read(4)).getUint32(0);
    if (count > MAX_DEVICES)
      throw new UsbipProtocolError(msg(str`It claims to have ${count} devices.`));
    const found: ExportedDevice[] = [];
    while (found.length < count) {
      const device = decodeDevice(await socket.read(DEVICE_BYTES));
      await socket.read(device.interfaceCount * INTERFACE_BYTES);
      found.push(device);
    }
    return found;
  });
  socket.close();
  return devices;
}

export async function attach(connect: Connect, busId: string): Promise<Attachment> {
  const socket = await connect();
  return exchange(socket, encodeImportRequest(busId), async () => {
    const agreed = decodeOperationHead(await socket.read(OPERATION_HEAD_BYTES), 'import');
    if (!agreed) throw new LinkError('usbip-busy');
    return new Attachment(socket, decodeDevice(await socket.read(DEVICE_BYTES)));
  });
}

async function exchange<T>(
  socket: Socket,
  request: Bytes,
  readAnswer: () => Promise<T>,
): Promise<T> {
  const timer = setTimeout(() => {
    socket.close(new LinkError('usbip-garbled', msg('It does not answer.')));
  }, ANSWER_TIMEOUT_MS);
  try {
    socket.write(request);
    return await readAnswer();
  } catch (error) {
    socket.close();
    throw toLinkError(error, 'usbip-garbled');
  } finally {
    clearTimeout(timer);
  }
}

/** One attached device. Any number of transfers may be under way, and they end in any order. */
export class Attachment {
  /** Resolves once the connection is over, for whatever reason. */
  readonly ended: Promise<void>;
  private readonly pending = new Map<number, Pending>();
  /** The transfer that each unlink request is about. */
  private readonly unlinking = new Map<number, number>();
  private readonly unlinkReplies = new Watched(0);
  private sequence = 0;
  private ending: LinkError | undefined;

  constructor(
    private readonly socket: Socket,
    readonly device: ExportedDevice,
  ) {
    this.ended = this.readReplies().catch((error: unknown) => {
      this.ending = toLinkError(error, 'usbip-garbled');
      socket.close();
      for (const { reject } of this.pending.values()) reject(this.ending);
    });
  }

  submit(transfer: Transfer): Promise<Outcome> {
    if (this.ending) return Promise.reject(this.ending);
    const sequence = this.nextSequence();
    this.socket.write(encodeSubmit(sequence, this.device.deviceId, transfer));
    return new Promise((resolve, reject) =>
      this.pending.set(sequence, { transfer, resolve, reject }),
    );
  }

  /**
   * Those transfers end as cancelled, unless they are done before the server hears of it. Resolves
   * once it has answered for them all.
   */
  cancel(isMeant: (transfer: Transfer) => boolean): Promise<void> {
    for (const [target, { transfer }] of this.pending) {
      if (!isMeant(transfer)) continue;
      const sequence = this.nextSequence();
      this.unlinking.set(sequence, target);
      this.socket.write(encodeUnlink(sequence, this.device.deviceId, target));
    }
    const answered = when(this.unlinkReplies, () => this.unlinking.size === 0);
    return Promise.race([answered, this.ended]);
  }

  close(): Promise<void> {
    this.socket.close();
    return this.ended;
  }

  private nextSequence(): number {
    return (this.sequence = (this.sequence % 0xffff_ffff) + 1);
  }

  private async readReplies(): Promise<never> {
    for (;;) {
      const { kind, sequence, status, length } = decodeReply(
        await this.socket.read(TRANSFER_HEAD_BYTES),
      );
      if (kind === 'unlinked') {
        const target = this.unlinking.get(sequence) ?? 0;
        this.unlinking.delete(sequence);
        this.unlinkReplies.set(this.unlinkReplies.value + 1);
        // A cancelled transfer gets no reply of its own. A status of 0 means that it was too late.
        if (status !== STATUS.ok) {
          this.settle(target, { status: STATUS.cancelled, length: 0, data: new Uint8Array(0) });
        }
        continue;
      }
      const transfer = this.pending.get(sequence)?.transfer;
      if (!transfer || length > transfer.length) {
        throw new UsbipProtocolError(msg('It sent a reply that fits no request.'));
      }
      // A reply does not say its direction, and so whether data follows.
      const data = await this.socket.read(transfer.direction === 'in' ? length : 0);
      this.settle(sequence, { status, length, data });
    }
  }

  private settle(sequence: number, outcome: Outcome): void {
    this.pending.get(sequence)?.resolve(outcome);
    this.pending.delete(sequence);
  }
}
