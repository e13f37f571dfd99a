import type { Bytes } from '../../io/transports/link.ts';
import { withoutEscapes } from '../../core/text/terminal-text.ts';
import type { PortSettings } from './settings.ts';

export const CR = 0x0d;
export const LF = 0x0a;
const ENTER = { cr: '\r', lf: '\n', crlf: '\r\n' } as const;

/** Translates the terminal's Enter (CR) and Backspace (DEL) into what this device expects. */
export function mapKeys(text: string, settings: Pick<PortSettings, 'enter' | 'backspace'>): string {
  const mapped = text.replaceAll('\r', ENTER[settings.enter]);
  return settings.backspace === 'bs' ? mapped.replaceAll('\x7f', '\b') : mapped;
}

/** How sent text is shown where the device does not echo it. */
export function echoOf(text: string): string {
  return withoutEscapes(text.replace(/\r\n?|\n/g, '\r\n').replace(/[\b\x7f]/g, '\b \b'));
}

/** Gives a terminal the CR LF that it needs from a device that ends lines with only one of them. */
export class LineEndMapper {
  private previous = 0;

  map(bytes: Bytes, lineEnd: PortSettings['lineEnd']): Bytes {
    if (lineEnd === 'crlf') return bytes;
    const mapped = new Uint8Array(bytes.length * 2);
    let length = 0;
    for (const byte of bytes) {
      const followsCr = this.previous === CR;
      this.previous = byte;
      if (lineEnd === 'lf' && byte === LF && !followsCr) mapped[length++] = CR;
      if (lineEnd === 'cr' && byte === LF && followsCr) continue;
      mapped[length++] = byte;
      if (lineEnd === 'cr' && byte === CR) mapped[length++] = LF;
    }
    return mapped.subarray(0, length);
  }
}
