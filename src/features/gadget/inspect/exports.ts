import { compactHex } from '../../../core/text/hex.ts';
import type { Decoded } from '../../../core/usb/decode/index.ts';
import { cArray, hexLines, printfCommand } from '../../../core/usb/decode/output/bytes.ts';
import { decodedJson } from '../../../core/usb/decode/output/json.ts';
import { decodedText } from '../../../core/usb/decode/output/text.ts';
import type { FfsBlobs } from '../../../core/usb/ffs/index.ts';
import { links } from '../links.ts';

export interface Export {
  readonly label: string;
  readonly extension: string;
  /** `name` is the file's name without its extension. */
  readonly write: (decoded: Decoded, name: string) => string;
}

export const EXPORTS = {
  hex: { label: 'Hex', extension: 'hex', write: hexLines },
  c: {
    label: 'C array',
    extension: 'h',
    write: (decoded, name) => cArray(decoded, name.replaceAll('-', '_')),
  },
  printf: {
    label: 'printf',
    extension: 'sh',
    write: ({ bytes }, name) => `${printfCommand(bytes)} > ${name}.bin\n`,
  },
  text: { label: 'Text', extension: 'txt', write: (decoded) => decodedText(decoded) },
  json: {
    label: 'JSON',
    extension: 'json',
    write: (decoded) => `${JSON.stringify(decodedJson(decoded), null, 2)}\n`,
  },
} as const satisfies Record<string, Export>;

export type ExportId = keyof typeof EXPORTS;

export function fileNameFor(title: string): string {
  return title.toLowerCase().replace(/\W+/g, '-');
}

export function inspectLink({ bytes, kind }: Decoded): string {
  return `${links.inspect}?hex=${compactHex(bytes)}&kind=${kind}`;
}

export function composeLink({ descriptors, strings }: FfsBlobs): string {
  return `${links.compose}?ffs-descriptors=${compactHex(descriptors)}&ffs-strings=${compactHex(strings)}`;
}
