import { msg, str } from '@lit/localize';
import type { Bytes, Output } from '../../io/transports/link.ts';
import { Watched } from '../../platform/watched.ts';
import { errorMessage, formatBytes } from '../../core/text/format.ts';
import { Capture } from './capture.ts';
import { ReceiverWatch } from './receiver-watch.ts';
import type { Transcript } from './transcript.ts';
import { type ModemProtocol, ModemSender } from './xmodem.ts';

/** A capture of the device's output, or a file that goes out by a protocol. */
export class Transfers {
  readonly current = new Watched<Capture | ModemSender | undefined>(undefined);
  /** It watches all output, so that a receiver which was started first need not ask twice more. */
  readonly receiver = new ReceiverWatch();

  constructor(
    private readonly transcript: Pick<Transcript, 'note'>,
    private readonly output: Output,
    private readonly onFailure: (sentence: string) => void,
  ) {}

  get sender(): ModemSender | undefined {
    return this.current.value instanceof ModemSender ? this.current.value : undefined;
  }

  /** Whether a file protocol is using the line. Nothing else may be sent meanwhile. */
  get hasLine(): boolean {
    return this.sender?.hasStarted ?? false;
  }

  /**
   * Whether a capture took the bytes. A protocol hides nothing: its replies draw no more than a C,
   * and all else is the device's own word.
   */
  takes(bytes: Bytes): boolean {
    this.receiver.output(bytes);
    this.current.value?.receive(bytes);
    return this.current.value instanceof Capture;
  }

  startCapture(): void {
    if (!this.current.value) this.current.set(new Capture());
  }

  endCapture(): Blob | undefined {
    const capture = this.current.value;
    if (!(capture instanceof Capture)) return undefined;
    this.current.set(undefined);
    this.transcript.note(`Captured ${formatBytes(capture.size)}`);
    return capture.toBlob();
  }

  async sendFile(file: File, protocol: ModemProtocol): Promise<void> {
    if (this.current.value) return;
    const sender = new ModemSender(file, protocol, this.output, this.receiver);
    this.current.set(sender);
    try {
      await sender.run();
      this.transcript.note(`Sent ${file.name}, ${formatBytes(file.size)},`);
    } catch (error) {
      this.onFailure(`${outcomeOf(sender)} ${errorMessage(error)}`);
    }
    this.receiver.reset();
    this.current.set(undefined);
  }
}

function outcomeOf({ hasStarted, sent, file }: ModemSender): string {
  if (!hasStarted) return msg(str`${file.name} was not sent.`);
  return sent < file.size
    ? msg(str`${file.name} was not sent whole.`)
    : msg(str`${file.name} was sent, but its end was not confirmed.`);
}
