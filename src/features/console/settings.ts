import * as v from 'valibot';
import type { LineSettings, OutputSignals } from '../../io/transports/link.ts';
import { integerIn, oneOf, type Schema } from '../../platform/schema.ts';
import { PARITIES } from '../../core/usb/cdc.ts';

/** All that a profile keeps besides the port's address. */
export interface PortSettings extends LineSettings, OutputSignals {
  readonly enter: 'cr' | 'lf' | 'crlf';
  readonly backspace: 'del' | 'bs';
  /** What ends a line of the device's output. */
  readonly lineEnd: 'crlf' | 'lf' | 'cr';
  readonly localEcho: boolean;
  readonly timestamps: 'off' | 'clock' | 'elapsed' | 'gap';
  readonly characterDelayMs: number;
  readonly lineDelayMs: number;
  readonly reconnect: boolean;
  readonly singlePackets: boolean;
}

/** CDC gives the rate 32 bits, and Windows reads it as signed. */
export const BAUD_RANGE = [1, 0x7fff_ffff] as const;
export const DELAY_RANGE = [0, 10_000] as const;

const delay = v.fallback(integerIn(DELAY_RANGE), 0);

/** The first of each list is the default. */
export const SettingsSchema: Schema<PortSettings> = v.object({
  baudRate: v.fallback(integerIn(BAUD_RANGE), 115_200),
  dataBits: oneOf([8, 7]),
  parity: oneOf(PARITIES),
  stopBits: oneOf([1, 2]),
  flowControl: oneOf(['none', 'hardware']),
  dtr: oneOf([true, false]),
  rts: oneOf([true, false]),
  enter: oneOf(['cr', 'lf', 'crlf']),
  backspace: oneOf(['del', 'bs']),
  lineEnd: oneOf(['crlf', 'lf', 'cr']),
  localEcho: oneOf([false, true]),
  timestamps: oneOf(['off', 'clock', 'elapsed', 'gap']),
  characterDelayMs: delay,
  lineDelayMs: delay,
  reconnect: oneOf([true, false]),
  singlePackets: oneOf([false, true]),
});

export const DEFAULT_SETTINGS = v.parse(SettingsSchema, {});

/** Such as `115200 8N1`. */
export function describeLine({ baudRate, dataBits, parity, stopBits }: LineSettings): string {
  return `${baudRate} ${dataBits}${parity.charAt(0).toUpperCase()}${stopBits}`;
}
