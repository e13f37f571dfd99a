import { concatBytes, viewOf } from '../text/bytes.ts';

export const CDC_REQUEST = { setLineCoding: 0x20, setControlLines: 0x22, sendBreak: 0x23 } as const;
export const PARITIES = ['none', 'odd', 'even'] as const;

export interface LineCoding {
  readonly baudRate: number;
  readonly dataBits: 7 | 8;
  readonly parity: (typeof PARITIES)[number];
  readonly stopBits: 1 | 2;
}

/** An error on the serial line. Reading goes on after it. */
export type LineFault = 'break' | 'framing' | 'parity' | 'overrun';

export interface SerialState {
  readonly dcd: boolean;
  readonly dsr: boolean;
  readonly ri: boolean;
  readonly faults: readonly LineFault[];
}

const NOTIFICATION_HEAD_BYTES = 8;
/**
 * CDC's longest notification has 16 bytes. Waiting for more, on a false length, would hide all
 * later ones.
 */
const MAX_NOTIFICATION_BYTES = 64;
const NOTIFICATION_REQUEST_TYPE = 0xa1;
const SERIAL_STATE = 0x20;
const FAULT_BITS = [
  ['break', 0x04],
  ['framing', 0x10],
  ['parity', 0x20],
  ['overrun', 0x40],
] as const;

/** Each byte also has a start bit, its stop bits and perhaps a parity bit. */
export function bytesPerSecond({ baudRate, dataBits, parity, stopBits }: LineCoding): number {
  return baudRate / (1 + dataBits + (parity === 'none' ? 0 : 1) + stopBits);
}

export function encodeLineCoding(coding: LineCoding): Uint8Array<ArrayBuffer> {
  // CDC codes one stop bit as 0 and two as 2. The code 1 means one and a half.
  const stopCode = coding.stopBits === 2 ? 2 : 0;
  const bytes = Uint8Array.of(
    0,
    0,
    0,
    0,
    stopCode,
    PARITIES.indexOf(coding.parity),
    coding.dataBits,
  );
  viewOf(bytes).setUint32(0, coding.baudRate, true);
  return bytes;
}

export function encodeControlLines({ dtr, rts }: { dtr: boolean; rts: boolean }): number {
  return (dtr ? 1 : 0) | (rts ? 2 : 0);
}

/** Joins the packets of a notification endpoint: with 8-byte packets, one state takes two. */
export class NotificationReader {
  private pending = new Uint8Array(0);

  push(packet: Uint8Array): SerialState[] {
    const states: SerialState[] = [];
    let bytes = concatBytes([this.pending, packet]);
    while (bytes.length >= NOTIFICATION_HEAD_BYTES && bytes[0] === NOTIFICATION_REQUEST_TYPE) {
      const view = viewOf(bytes);
      const size = NOTIFICATION_HEAD_BYTES + view.getUint16(6, true);
      if (size > MAX_NOTIFICATION_BYTES) bytes = new Uint8Array(0);
      if (bytes.length < size) break;
      if (bytes[1] === SERIAL_STATE && size > NOTIFICATION_HEAD_BYTES) {
        states.push(decodeSerialState(view.getUint8(NOTIFICATION_HEAD_BYTES)));
      }
      bytes = bytes.subarray(size);
    }
    // Bytes that do not start a notification are dropped, so that the next packet can start one.
    this.pending = bytes[0] === NOTIFICATION_REQUEST_TYPE ? bytes : new Uint8Array(0);
    return states;
  }
}

function decodeSerialState(bits: number): SerialState {
  return {
    dcd: (bits & 0x01) !== 0,
    dsr: (bits & 0x02) !== 0,
    ri: (bits & 0x08) !== 0,
    faults: FAULT_BITS.filter(([, bit]) => bits & bit).map(([fault]) => fault),
  };
}
