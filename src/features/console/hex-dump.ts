import { concatBytes } from '../../core/text/bytes.ts';
import { hexByte } from '../../core/text/hex.ts';

const OFFSET_DIGITS = 8;
const [FAINT, PLAIN] = ['\x1b[90m', '\x1b[m'];

/** How many bytes fit on a row of a terminal of that width, as a power of two. */
export function bytesPerRow(columns: number): number {
  return [32, 16, 8].find((count) => OFFSET_DIGITS + 2 + count * 4 + count / 8 <= columns) ?? 4;
}

/** Writes a stream as rows of offset, hex and text for a terminal, redrawing a row as it fills. */
export class HexDump {
  private row = new Uint8Array(0);

  constructor(
    private readonly width: number,
    private offset = 0,
  ) {}

  format(bytes: Uint8Array): string {
    let rest = concatBytes([this.row, bytes]);
    let text = '\r';
    for (; rest.length >= this.width; rest = rest.subarray(this.width)) {
      text += `${this.formatRow(rest.subarray(0, this.width))}\r\n`;
      this.offset += this.width;
    }
    this.row = rest.slice();
    return rest.length > 0 ? text + this.formatRow(rest) : text;
  }

  private formatRow(row: Uint8Array): string {
    let [hex, letters] = ['', ''];
    for (let at = 0; at < this.width; at++) {
      const byte = row[at];
      hex += `${at % 8 === 0 ? '  ' : ' '}${byte === undefined ? '  ' : hexByte(byte)}`;
      if (byte !== undefined)
        letters += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.';
    }
    return `${FAINT}${this.offset.toString(16).padStart(OFFSET_DIGITS, '0')}${PLAIN}${hex}  ${letters}`;
  }
}
