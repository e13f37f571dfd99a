import type { LineSettings, OutputSignals } from '../../io/transports/link.ts';
import { fieldsOf } from '../../core/text/json.ts';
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

/** The first of each list is the default. */
export function reviveSettings(stored: unknown): PortSettings {
  const fields = fieldsOf(stored);
  return {
    baudRate: wholeNumberIn(BAUD_RANGE, fields.baudRate) ?? 115_200,
    dataBits: oneOf([8, 7], fields.dataBits),
    parity: oneOf(PARITIES, fields.parity),
    stopBits: oneOf([1, 2], fields.stopBits),
    flowControl: oneOf(['none', 'hardware'], fields.flowControl),
    dtr: oneOf([true, false], fields.dtr),
    rts: oneOf([true, false], fields.rts),
    enter: oneOf(['cr', 'lf', 'crlf'], fields.enter),
    backspace: oneOf(['del', 'bs'], fields.backspace),
    lineEnd: oneOf(['crlf', 'lf', 'cr'], fields.lineEnd),
    localEcho: oneOf([false, true], fields.localEcho),
    timestamps: oneOf(['off', 'clock', 'elapsed', 'gap'], fields.timestamps),
    characterDelayMs: wholeNumberIn(DELAY_RANGE, fields.characterDelayMs) ?? 0,
    lineDelayMs: wholeNumberIn(DELAY_RANGE, fields.lineDelayMs) ?? 0,
    reconnect: oneOf([true, false], fields.reconnect),
    singlePackets: oneOf([false, true], fields.singlePackets),
  };
}

/** Such as `115200 8N1`. */
export function describeLine({ baudRate, dataBits, parity, stopBits }: LineSettings): string {
  return `${baudRate} ${dataBits}${parity.charAt(0).toUpperCase()}${stopBits}`;
}

export function wholeNumberIn(
  [least, most]: readonly [number, number],
  value: unknown,
): number | undefined {
  const fits =
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;
  return fits ? value : undefined;
}

function oneOf<const T>(options: readonly [T, ...T[]], value: unknown): T {
  return options.find((option) => option === value) ?? options[0];
}
