import type { Bytes } from '../transports/link.ts';
import { concatBytes } from '../../core/text/bytes.ts';

const [BELL, ESCAPE] = [0x07, 0x1b];
/** Longer than any word that the loop sends. */
const MAX_WORDS_BYTES = 32;

/** A mark's words, or the output between two marks. */
export type Piece = string | Bytes;

/**
 * Finds the loop's marks, `ESC ] 777 ; NONCE ; WORDS BEL`, in any bytes. No output holds the nonce by
 * chance, and a terminal shows nothing for a mark that reaches it.
 */
export class MarkScanner {
  private readonly opening: Bytes;
  private held: Bytes = new Uint8Array(0);

  constructor(nonce: string) {
    this.opening = new TextEncoder().encode(`\x1b]777;${nonce};`);
  }

  scan(more: Bytes): Piece[] {
    const bytes = this.held.length > 0 ? concatBytes([this.held, more]) : more;
    const pieces: Piece[] = [];
    let start = 0;
    let end = bytes.length;
    for (let at = bytes.indexOf(ESCAPE); at >= 0; at = bytes.indexOf(ESCAPE, at + 1)) {
      if (!this.opening.every((byte, step) => (bytes[at + step] ?? byte) === byte)) continue;
      const wordsAt = at + this.opening.length;
      const words = bytes.subarray(wordsAt, wordsAt + MAX_WORDS_BYTES);
      const length = words.indexOf(BELL);
      // A mark that Ctrl+C has cut short is only output, and the next one starts inside it.
      if (words.subarray(0, length < 0 ? undefined : length).includes(ESCAPE)) continue;
      if (length >= 0) {
        pieces.push(bytes.subarray(start, at), String.fromCharCode(...words.subarray(0, length)));
        start = wordsAt + length + 1;
      } else if (words.length < MAX_WORDS_BYTES) {
        end = at;
        break;
      }
    }
    pieces.push(bytes.subarray(start, end));
    this.held = bytes.slice(end);
    return pieces.filter((piece) => piece.length > 0);
  }
}
