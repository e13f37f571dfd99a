import { errorMessage } from '../../core/text/format.ts';
import type { LineCoding, LineFault } from '../../core/usb/cdc.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

/** Told of so many more bytes that have left this computer. */
export type OnSent = (count: number) => void;

/** The sending side of a link. */
export interface Output {
  /** Resolves once the link can take more, which may be long before the bytes leave. One call at a time. */
  write(bytes: Bytes, onSent?: OnSent): Promise<void>;
  /** Drops what has not left yet, and ends a write that waits. Absent where nothing can be taken back. */
  discard?(): void;
  /** Call when the device's answer shows that all has arrived, for a link that can only estimate it. */
  confirm?(): void;
}

export interface ExecOptions {
  readonly input?: Bytes | undefined;
  /** Told how many bytes of the input have gone, or of the output have come. */
  readonly onProgress?: ((bytes: number) => void) | undefined;
  /** Ends the command, which then has no status. */
  readonly signal: AbortSignal;
}

export interface ExecResult {
  /** Absent where the server refused the command, or it was ended. */
  readonly status: number | undefined;
  readonly output: Bytes;
  readonly errors: Bytes;
}

/** Runs a command line as the user who signed in, with no terminal, so that every byte is exact. */
export type Exec = (command: Bytes, options: ExecOptions) => Promise<ExecResult>;

/** A byte stream to a device. Its methods reject only with a `LinkError`. */
export interface Link extends Output {
  /** Absent where the port has neither a baud rate nor modem lines, as with gser. */
  readonly line?: Line | undefined;
  /**
   * Resolves with the next bytes, never with none, or with `undefined` once the link has been closed
   * or unplugged. While it is not called, the device is made to wait.
   */
  read(): Promise<Bytes | undefined>;
  /** Only SSH has a channel for the terminal's size. */
  resize?(size: Size): void;
  /** Only SSH can run a command beside its terminal. */
  readonly exec?: Exec;
  /**
   * Drops what has not left yet, and resolves once the port can be opened again. A link that has
   * ended must be closed too.
   */
  close(): Promise<void>;
}

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface LineSettings extends LineCoding {
  readonly flowControl: 'none' | 'hardware';
}

export interface OutputSignals {
  readonly dtr: boolean;
  readonly rts: boolean;
}

/** `cts` is absent where the link cannot tell. */
export interface InputSignals {
  readonly dcd: boolean;
  readonly dsr: boolean;
  readonly ri: boolean;
  readonly cts?: boolean;
}

export interface Line {
  /** Absent where the port must be opened again for that. */
  readonly setCoding?: (coding: LineCoding) => Promise<void>;
  setSignals(signals: OutputSignals): Promise<void>;
  getSignals(): Promise<InputSignals>;
  setBreak(isOn: boolean): Promise<void>;
}

/** Web Serial opens with both output signals on, whatever these say. */
export interface LinkOptions extends LineSettings, OutputSignals {
  /** For a USB device that does not mark the end of what it sends with a short packet. */
  readonly singlePackets: boolean;
  readonly size: Size;
  readonly onFault: (fault: LineFault) => void;
  /** Bytes were lost after their `write` had resolved. The link takes further writes. */
  readonly onWriteError?: (error: LinkError) => void;
}

export type LinkErrorCode =
  /** The device is not there, or has just gone. */
  | 'absent'
  /** Several ports fit the address. */
  | 'ambiguous'
  /** This page has the port open already. */
  | 'open-here'
  /** Web Serial could not open it, and does not tell a busy port from a forbidden one. */
  | 'serial-refused'
  | 'usb-forbidden'
  /** The host's driver or another program has the interface. */
  | 'usb-claimed'
  | 'no-serial-function'
  | 'no-api'
  | 'blocked'
  | 'bad-settings'
  /** The port works, but not this request. */
  | 'unsupported'
  | 'transfer-failed'
  | 'relay-down'
  | 'relay-refused'
  /** The relay could not connect to its target. */
  | 'target-unreachable'
  | 'usbip-busy'
  | 'usbip-garbled'
  | 'ssh-host-unknown'
  | 'ssh-host-changed'
  /** The server wants a password, or a key that it does not know yet. */
  | 'ssh-sign-in'
  | 'ssh-denied'
  | 'ssh-failed'
  /** The shell ended, as after `exit`. */
  | 'ssh-exited';

/** `message` holds the browser's or the server's own words, if there were any. */
export class LinkError extends Error {
  constructor(
    readonly code: LinkErrorCode,
    detail: unknown = '',
  ) {
    super(errorMessage(detail));
  }
}

/** Gives one of the browser's errors a meaning, by its name. Our own pass unchanged. */
export function toLinkError(
  error: unknown,
  otherwise: LinkErrorCode,
  byName: Readonly<Record<string, LinkErrorCode>> = {},
): LinkError {
  return error instanceof LinkError
    ? error
    : new LinkError(byName[errorName(error)] ?? otherwise, error);
}

export function errorName(error: unknown): string {
  return error instanceof Error ? error.name : '';
}
