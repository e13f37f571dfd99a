import { hexByte, spacedHex } from '../../../text/hex.ts';
import type { Decoded } from '../index.ts';
import { allNodes, type DescriptorNode } from '../tree.ts';

// Ways to write bytes out. `readInputText` can read each of them back.

const ARRAY_ROW_BYTES = 12;

function pieces({ bytes, nodes }: Decoded): { node: DescriptorNode; own: Uint8Array }[] {
  return allNodes(nodes)
    .filter(({ length }) => length > 0)
    .map((node) => ({ node, own: bytes.subarray(node.offset, node.offset + node.length) }));
}

/** A line for each descriptor. */
export function hexLines(decoded: Decoded): string {
  return pieces(decoded)
    .map(({ own }) => `${spacedHex(own)}\n`)
    .join('');
}

/** Comments get only titles, because a summary can hold a device's strings, which could end one. */
export function cArray(decoded: Decoded, name: string): string {
  const lines = pieces(decoded).flatMap(({ node, own }) => [
    `/* ${node.title} */`,
    ...Array.from({ length: Math.ceil(own.length / ARRAY_ROW_BYTES) }, (_, row) =>
      Array.from(
        own.subarray(row * ARRAY_ROW_BYTES, (row + 1) * ARRAY_ROW_BYTES),
        (byte) => `0x${hexByte(byte)},`,
      ).join(' '),
    ),
  ]);
  return `static const unsigned char ${name}[] = {\n${lines.map((line) => `\t${line}\n`).join('')}};\n`;
}

/** In octal, since POSIX's printf has no `\x`. */
export function printfCommand(bytes: Uint8Array): string {
  return `printf '${Array.from(bytes, (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')}'`;
}
