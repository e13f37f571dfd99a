import { ignore, pause } from '../../platform/waiting.ts';
import { bytesPerSecond, type LineFault } from '../../core/usb/cdc.ts';
import {
  type Bytes,
  errorName,
  type Line,
  type Link,
  LinkError,
  type LinkOptions,
  type OnSent,
  toLinkError,
} from './link.ts';
import { SendEstimate } from './send-estimate.ts';

// Web Serial's default of 255 bytes overruns on a burst of kernel log.
const BUFFER_BYTES = 256 * 1024;
/**
 * After a read this large, the next waits for a frame, because fewer and larger reads cost far
 * less.
 */
const FLOOD_BYTES = 2048;
const GATHER_MS = 16;
/** Lets the last output of an unplugged device be read. */
const LAST_READS_MS = 500;

/** After one of these the port has a new readable stream. Any other error is the end. */
const FAULTS: Readonly<Record<string, LineFault>> = {
  BreakError: 'break',
  BufferOverrunError: 'overrun',
  FramingError: 'framing',
  ParityError: 'parity',
};

export async function openSerialLink(port: SerialPort, options: LinkOptions): Promise<Link> {
  const { baudRate, dataBits, parity, stopBits, flowControl } = options;
  try {
    await port.open({
      baudRate,
      dataBits,
      parity,
      stopBits,
      flowControl,
      bufferSize: BUFFER_BYTES,
    });
  } catch (error) {
    throw toLinkError(error, 'serial-refused', {
      InvalidStateError: 'open-here',
      TypeError: 'bad-settings',
    });
  }
  return new SerialLink(port, options);
}

class SerialLink implements Link {
  readonly line: Line;
  private reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  private readonly estimate: SendEstimate;
  private isReading = false;
  private isWriting = false;
  private discarding: Promise<void> | undefined;
  private closing: Promise<void> | undefined;
  private lastLength = 0;

  constructor(
    private readonly port: SerialPort,
    private readonly options: LinkOptions,
  ) {
    this.line = serialLine(port);
    this.estimate = new SendEstimate({
      bytesPerSecond: bytesPerSecond(options),
      bufferBytes: BUFFER_BYTES,
      isClearToSend: async () =>
        options.flowControl !== 'hardware' ||
        (await this.line.getSignals().catch(ignore))?.cts !== false,
    });
  }

  async read(): Promise<Bytes | undefined> {
    // Past half of the buffer, a wait could fill it and hold the device up.
    if (this.lastLength >= FLOOD_BYTES && this.lastLength < BUFFER_BYTES / 2)
      await pause(GATHER_MS);
    while (!this.closing && this.port.readable) {
      const reader = (this.reader ??= this.port.readable.getReader());
      try {
        this.isReading = true;
        const { value } = await reader.read().finally(() => (this.isReading = false));
        this.lastLength = value?.length ?? 0;
        if (value?.length !== 0) return value as Bytes | undefined;
      } catch (error) {
        reader.releaseLock();
        this.reader = undefined;
        const fault = FAULTS[errorName(error)];
        if (fault) this.options.onFault(fault);
        // An unplug is a NetworkError. Linux may report the hung-up tty first, as an UnknownError.
        else break;
      }
    }
    return undefined;
  }

  async write(bytes: Bytes, onSent?: OnSent): Promise<void> {
    if (this.discarding) await this.discarding;
    const writer = this.openWriter();
    this.isWriting = true;
    try {
      await this.estimate.follow(writer.write(bytes), bytes.length, onSent);
    } catch (error) {
      if (this.closing) throw new LinkError('absent');
      if (this.writer !== writer) return;
      throw this.writeFailed(error);
    } finally {
      this.isWriting = false;
    }
  }

  /** An abort also empties the driver's buffer. The port then has a new stream, as after an error. */
  discard(): void {
    const { writer } = this;
    if (!writer) return;
    this.writer = undefined;
    this.estimate.clear();
    this.discarding = writer
      .abort()
      .catch(ignore)
      .then(() => {
        writer.releaseLock();
        this.discarding = undefined;
      });
  }

  confirm(): void {
    this.estimate.confirm();
  }

  close(): Promise<void> {
    return (this.closing ??= this.release());
  }

  private openWriter(): WritableStreamDefaultWriter<Uint8Array> {
    if (this.closing || !this.port.writable) throw new LinkError('absent');
    if (this.writer) return this.writer;
    const writer = (this.writer = this.port.writable.getWriter());
    // The system is given the bytes only after their write has resolved, so most failures come here.
    writer.closed.catch((error: unknown) => {
      if (this.writer !== writer || this.isWriting) return;
      const failure = this.writeFailed(error);
      this.options.onWriteError?.(failure);
    });
    return writer;
  }

  private writeFailed(error: unknown): LinkError {
    const failure = toLinkError(error, 'transfer-failed', { NetworkError: 'absent' });
    this.discard();
    if (failure.code === 'absent') void this.closeWhenRead();
    return failure;
  }

  /** After a NetworkError the port takes no write until it is opened again, even if it still reads. */
  private async closeWhenRead(): Promise<void> {
    do await pause(LAST_READS_MS);
    while (!this.isReading && !this.closing);
    await this.close();
  }

  /** A port refuses to close while a stream is locked, and a lost one keeps its tty until then. */
  private async release(): Promise<void> {
    const { reader } = this;
    this.discard();
    await Promise.all([reader?.cancel().catch(ignore), this.discarding]);
    reader?.releaseLock();
    await this.port.close().catch(ignore);
  }
}

function serialLine(port: SerialPort): Line {
  const refused = (error: unknown): never => {
    throw toLinkError(error, 'unsupported');
  };
  return {
    async setSignals({ dtr, rts }) {
      // Chromium sets DTR first, and RTS on with DTR off resets an ESP32 board.
      if (!dtr && !rts) await port.setSignals({ requestToSend: false }).catch(refused);
      await port.setSignals({ dataTerminalReady: dtr, requestToSend: rts }).catch(refused);
    },
    setBreak: (isOn) => port.setSignals({ break: isOn }).catch(refused),
    async getSignals() {
      const signals = await port.getSignals().catch(refused);
      return {
        dcd: signals.dataCarrierDetect,
        dsr: signals.dataSetReady,
        ri: signals.ringIndicator,
        cts: signals.clearToSend,
      };
    },
  };
}
