import { decode, type Decoded } from '../../../core/usb/decode/index.ts';
import type { Input } from '../../../core/usb/decode/input/index.ts';
import type { Kind } from '../../../core/usb/decode/kinds.ts';
import { decodedText } from '../../../core/usb/decode/output/text.ts';

/** Bytes that are decoded together. A device gives several parts, from separate requests. */
export interface Part {
  readonly title: string;
  readonly bytes: Uint8Array;
  /** Absent if it must be detected from the bytes. */
  readonly kind?: Kind | undefined;
  readonly stringIndices?: readonly number[];
}

/** All that came from one device, file or paste. */
export interface Inspection {
  /** The source, as it is put in "50 bytes from hex in dump.txt". */
  readonly origin: string;
  readonly parts: readonly [Part, ...Part[]];
  readonly strings?: ReadonlyMap<number, string>;
  /** One sentence for each descriptor that could not be read. */
  readonly gaps: readonly string[];
}

export function inspectionOf({ bytes, form }: Input, fileName?: string): Inspection {
  const origin = fileName === undefined ? form : `${form} in ${fileName}`;
  return { origin, parts: [{ title: 'Descriptors', bytes }], gaps: [] };
}

export function decodePart({ strings }: Inspection, part: Part, kind = part.kind): Decoded {
  return decode(part.bytes, { kind, strings, stringIndices: part.stringIndices });
}

/** Every part under its title, and then what is missing. */
export function inspectionText(inspection: Inspection): string {
  const { parts, gaps } = inspection;
  return [
    ...parts.map((part) => `== ${part.title}\n${decodedText(decodePart(inspection, part))}`),
    ...(gaps.length > 0 ? [`== Not read\n${gaps.join('\n')}\n`] : []),
  ].join('\n');
}
