import type { Bytes, Size } from '../../io/transports/link.ts';
import type { PortSettings } from './settings.ts';

/** What a session needs of its terminal. Times are in milliseconds since 1970. */
export interface Screen {
  readonly size: Size;
  show(text: string, time: number): void;
  /** The device's bytes as they came, for the hex view. */
  showRaw(bytes: Bytes): void;
  setTimestamps(format: PortSettings['timestamps']): void;
  /** Returns a promise to wait for if drawing has fallen so far behind that reading should pause. */
  backlog(): Promise<void> | undefined;
  /** Resolves once the terminal has processed everything that it was given. */
  settled(): Promise<void>;
  dispose(): void;
}

/** What a terminal tells its session. */
export interface ScreenListener {
  type(keys: string): void;
  paste(text: string, isBracketed: boolean): void;
  /** The terminal's own answers and mouse reports. */
  reply(bytes: Bytes): void;
  resized(size: Size): void;
}
