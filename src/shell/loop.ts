import type { Bytes } from '../link/link.ts';
import { ignore } from '../platform/waiting.ts';
import { concatBytes } from '../text/bytes.ts';
import { errorMessage } from '../text/format.ts';
import { compactHex } from '../text/hex.ts';
import type { Script } from '../text/shell-quote.ts';
import { ShellError, stopIfCancelled } from './error.ts';
import { KernelMessageFilter } from './kernel-messages.ts';
import { MarkScanner, type Piece } from './marks.ts';
import { requestLines } from './wire.ts';

/** Small enough that a cancel's Ctrl+C does not wait long behind it. */
const PIECE_BYTES = 32 * 1024;
/** How long an ending loop may be silent, and how long it may take in all. */
const LEAVING_MS = { quiet: 3000, most: 15_000 };
const PROMPT_BYTES = 512;
const LF = 0x0a;

export type Write = (bytes: Bytes) => Promise<void>;

export interface Exchange {
  /** Gets all that comes. Returning a number ends the exchange with it, and throwing stops the command. */
  readonly onPiece: (piece: Piece) => number | undefined;
  /** It fails once nothing has come or gone for this long. */
  readonly quietMs: () => number;
  readonly signal?: AbortSignal | undefined;
  /** The output may be any bytes, so none is taken for a kernel's message. */
  readonly isBinary?: boolean | undefined;
  /** Told how many bytes have gone out. */
  readonly onSent?: ((bytes: number) => void) | undefined;
}

export interface Request extends Omit<Exchange, 'onPiece'> {
  readonly onPiece: (piece: Piece) => void;
  /** Follows the command. Printable, since the terminal acts on control characters. */
  readonly input?: Bytes | undefined;
}

interface Listener {
  readonly isBinary?: boolean | undefined;
  take(piece: Piece): void;
  fail(error: ShellError): void;
}

/** The page's end of one run of the loop in wire.ts. It serves one exchange at a time. */
export class Loop {
  readonly nonce = compactHex(crypto.getRandomValues(new Uint8Array(8)));
  isOver = false;
  private readonly marks = new MarkScanner(this.nonce);
  private kernelMessages = new KernelMessageFilter();
  private listener: Listener | undefined;
  private sending: Promise<void> = Promise.resolve();
  private leaving: Promise<void> | undefined;

  /** `show` gets the output that is not the loop's. */
  constructor(
    private readonly write: Write,
    private readonly show: (bytes: Bytes) => void,
    private readonly onOver: () => void,
  ) {}

  receive(bytes: Bytes): void {
    const isFiltered = this.listener && !this.listener.isBinary;
    for (const piece of this.marks.scan(isFiltered ? this.kernelMessages.filter(bytes) : bytes)) {
      if (piece === 'gone') this.end(new ShellError('failed', 'The device’s shell has ended.'));
      else if (this.listener) this.listener.take(piece);
      else if (typeof piece !== 'string') this.show(piece);
    }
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
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      return await new Promise<number>((resolve, fail) => {
        const wait = (): void => {
          clearTimeout(timer);
          if (!over.signal.aborted)
            timer = setTimeout(() => fail(new ShellError('timeout')), exchange.quietMs());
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
          resolve(result);
        };
        this.kernelMessages = new KernelMessageFilter();
        this.listener = { isBinary: exchange.isBinary, take, fail };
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
        clearTimeout(timer);
      });
    } catch (error) {
      await this.leave('\x03');
      throw error;
    }
  }

  /** After whatever is going out already. */
  send(bytes: Bytes, stop?: AbortSignal, onSent: (bytes: number) => void = ignore): void {
    this.sending = this.sending
      .then(async () => {
        for (let at = 0; at < bytes.length && !this.isOver && !stop?.aborted; at += PIECE_BYTES) {
          await this.write(bytes.subarray(at, at + PIECE_BYTES));
          onSent(Math.min(at + PIECE_BYTES, bytes.length));
        }
      })
      .catch(() => this.end(new ShellError('link-ended')));
  }

  /** Asks the loop to end, and resolves once the line is the terminal's again. */
  leave(keys = '\n'): Promise<void> {
    if (this.isOver) return Promise.resolve();
    return (this.leaving ??= new Promise((resolve) => {
      let lastLine: Bytes = new Uint8Array(0);
      // A shell drops the last mark with the rest of a command that Ctrl+C killed, and only prompts.
      const giveUp = (): void => {
        this.end(new ShellError('timeout'));
        if (lastLine.length > 0) this.show(lastLine);
      };
      const deadline = setTimeout(giveUp, LEAVING_MS.most);
      let quiet = setTimeout(giveUp, LEAVING_MS.quiet);
      this.listener = {
        isBinary: true,
        take(piece) {
          clearTimeout(quiet);
          quiet = setTimeout(giveUp, LEAVING_MS.quiet);
          if (typeof piece === 'string') return;
          const tail = concatBytes([lastLine, piece]).subarray(-PROMPT_BYTES);
          lastLine = tail.subarray(tail.lastIndexOf(LF) + 1);
        },
        fail() {
          [deadline, quiet].forEach(clearTimeout);
          resolve();
        },
      };
      this.send(new TextEncoder().encode(keys));
    }));
  }

  /** For when the loop is known to be gone. Whatever was waiting for it fails. */
  end(reason: ShellError): void {
    if (this.isOver) return;
    const { listener } = this;
    this.isOver = true;
    this.listener = undefined;
    listener?.fail(reason);
    this.onOver();
  }
}
