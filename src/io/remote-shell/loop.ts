import { msg } from '@lit/localize';
import { type Bytes, LinkError, type Output } from '../transports/link.ts';
import { ignore } from '../../platform/waiting.ts';
import { concatBytes } from '../../core/text/bytes.ts';
import { errorMessage } from '../../core/text/format.ts';
import { compactHex } from '../../core/text/hex.ts';
import type { Script } from '../../core/text/shell-quote.ts';
import { after } from '../../platform/timers.ts';
import { isFault, ShellError, stopIfCancelled } from './error.ts';
import { ForeignText, type OutputForm } from './foreign-text.ts';
import { KernelMessageFilter } from './kernel-messages.ts';
import { MarkScanner, type Piece } from './marks.ts';
import { requestLines } from './wire.ts';

/** Small enough that a cancel's Ctrl+C does not wait long behind it. */
const PIECE_BYTES = 32 * 1024;
/** How long an ending loop may be silent, and how long it may take in all. */
const LEAVING_MS = { quiet: 3000, most: 15_000 };
/** A line of the console's that has no end, such as a prompt, is shown after this much silence. */
const OPEN_LINE_MS = 200;

export interface Exchange {
  /**
   * Gets every piece of output. Returning a number ends the exchange with it, and throwing stops
   * the command.
   */
  readonly onPiece: (piece: Piece) => number | undefined;
  /** The exchange fails once nothing has been sent or received for this long. */
  readonly quietMs: () => number;
  readonly signal?: AbortSignal | undefined;
  /** The form of the output up to its first mark. What follows a mark is text. */
  readonly form: OutputForm;
  /** Told how many bytes have gone out. */
  readonly onSent?: ((bytes: number) => void) | undefined;
}

export interface Request extends Omit<Exchange, 'onPiece'> {
  readonly onPiece: (piece: Piece) => void;
  /** Input sent after the command. It must be printable, because the tty acts on control characters. */
  readonly input?: Bytes | undefined;
}

interface Listener {
  take(piece: Piece): void;
  fail(error: ShellError): void;
}

/** The page's end of one run of the loop in wire.ts. It serves one exchange at a time. */
export class Loop {
  readonly nonce = compactHex(crypto.getRandomValues(new Uint8Array(8)));
  isOver = false;
  private readonly marks = new MarkScanner(this.nonce);
  private readonly kernelMessages = new KernelMessageFilter();
  private foreign = new ForeignText('text');
  private cancelOpenLine: () => void = ignore;
  private listener: Listener | undefined;
  private sending: Promise<void> = Promise.resolve();
  private leaving: Promise<void> | undefined;

  /** `show` gets the output that is not the loop's. */
  constructor(
    private readonly output: Output,
    private readonly show: (bytes: Bytes) => void,
    private readonly onOver: () => void,
  ) {}

  receive(bytes: Bytes): void {
    this.cancelOpenLine();
    for (const stretch of this.kernelMessages.split(bytes)) {
      if (stretch.isMessage) {
        this.show(stretch.bytes);
        this.foreign.expectMore();
      } else for (const piece of this.marks.scan(stretch.bytes)) this.take(piece);
    }
    if (this.isOver) this.show(this.kernelMessages.flush());
    else if (this.listener)
      this.cancelOpenLine = after(OPEN_LINE_MS, () => this.show(this.foreign.openLine()));
  }

  /** Resolves with the exit status. */
  request(script: Script, { input, onPiece, onSent, ...rest }: Request): Promise<number> {
    const lines = requestLines(this.nonce, script);
    return this.exchange(input ? concatBytes([lines, input]) : lines, {
      ...rest,
      onSent: (sent) => onSent?.(Math.max(0, sent - lines.length)),
      onPiece(piece) {
        if (typeof piece === 'string' && piece.startsWith('done ')) return Number(piece.slice(5));
        onPiece(piece);
        return undefined;
      },
    });
  }

  /** A time-out or a cancel ends the loop, since only Ctrl+C can stop what is running. */
  async exchange(bytes: Bytes, exchange: Exchange): Promise<number> {
    const { signal } = exchange;
    stopIfCancelled(signal);
    if (this.isOver || this.leaving) throw new ShellError('no-prompt');
    const over = new AbortController();
    let cancelTimeout: () => void = ignore;
    try {
      return await new Promise<number>((resolve, fail) => {
        const wait = (): void => {
          cancelTimeout();
          if (!over.signal.aborted)
            cancelTimeout = after(exchange.quietMs(), () => fail(new ShellError('timeout')));
        };
        const take = (piece: Piece): void => {
          let result: number | undefined;
          try {
            result = exchange.onPiece(piece);
          } catch (error) {
            fail(
              error instanceof ShellError ? error : new ShellError('failed', errorMessage(error)),
            );
          }
          wait();
          if (result === undefined) return;
          this.listener = undefined;
          this.output.confirm?.();
          resolve(result);
        };
        this.foreign = new ForeignText(exchange.form);
        this.listener = { take, fail };
        signal?.addEventListener('abort', () => fail(new ShellError('cancelled')), {
          signal: over.signal,
        });
        wait();
        this.send(bytes, over.signal, (sent) => {
          wait();
          exchange.onSent?.(sent);
        });
      }).finally(() => {
        over.abort();
        cancelTimeout();
      });
    } catch (error) {
      if (isFault(error, 'timeout')) this.show(this.foreign.unanswered());
      this.output.discard?.();
      await this.leave('\x03');
      throw error;
    }
  }

  /** Answers a password prompt while the loop starts. */
  sendSecret(bytes: Bytes): void {
    this.foreign = new ForeignText('secret');
    this.send(bytes);
  }

  /** Queues the bytes after whatever is already being sent. */
  private send(bytes: Bytes, stop?: AbortSignal, onSent: (bytes: number) => void = ignore): void {
    this.sending = this.sending
      .then(async () => {
        let sent = 0;
        const count = (more: number): void => onSent((sent += more));
        for (let at = 0; at < bytes.length && !this.isOver && !stop?.aborted; at += PIECE_BYTES)
          await this.output.write(bytes.subarray(at, at + PIECE_BYTES), count);
      })
      .catch((error: unknown) => this.writeFailed(error));
  }

  /** If the link is still up, the device is still running the loop, and must be told to end it. */
  writeFailed(error: unknown): void {
    if (error instanceof LinkError && error.code === 'absent')
      this.end(new ShellError('link-ended'));
    else if (!this.leaving) this.listener?.fail(new ShellError('unsent'));
  }

  /** Asks the loop to end, and resolves once the line is the terminal's again. */
  leave(keys = '\n'): Promise<void> {
    if (this.isOver) return Promise.resolve();
    return (this.leaving ??= new Promise((resolve) => {
      // A shell drops the last mark with the rest of a command that Ctrl+C killed, and only prompts.
      const giveUp = (): void => {
        const prompt = this.foreign.rest();
        this.end(new ShellError('timeout'));
        this.show(prompt);
      };
      const cancelDeadline = after(LEAVING_MS.most, giveUp);
      let cancelQuiet = after(LEAVING_MS.quiet, giveUp);
      this.listener = {
        take() {
          cancelQuiet();
          cancelQuiet = after(LEAVING_MS.quiet, giveUp);
        },
        fail() {
          cancelDeadline();
          cancelQuiet();
          resolve();
        },
      };
      this.send(new TextEncoder().encode(keys));
    }));
  }

  /** Call when the loop is known to have ended. Whatever was waiting for it fails. */
  end(reason: ShellError): void {
    if (this.isOver) return;
    const { listener } = this;
    this.isOver = true;
    this.cancelOpenLine();
    this.listener = undefined;
    listener?.fail(reason);
    this.onOver();
  }

  /** Foreign text is shown, and is also left in the command's output, whose own checks find it spoilt. */
  private take(piece: Piece): void {
    const { listener } = this;
    if (piece === 'gone') this.end(new ShellError('failed', msg('The device’s shell has ended.')));
    else if (typeof piece === 'string') this.foreign = new ForeignText('text');
    else for (const text of listener ? this.foreign.scan(piece) : [piece]) this.show(text);
    if (piece !== 'gone') listener?.take(piece);
  }
}
