import { compactHex } from '../../../text/hex.ts';
import type { Decoded } from '../index.ts';
import type { DescriptorNode } from '../tree.ts';

/** What `gadget decode --json` prints. It is public, so every key is spelt out: add, never rename. */
export function decodedJson({
  kind,
  bytes,
  nodes,
  functions,
  reports,
  diagnostics,
}: Decoded): object {
  const nodeJson = (node: DescriptorNode): object => ({
    type: node.type,
    title: node.title,
    summary: node.summary,
    offset: node.offset,
    length: node.length,
    fields: node.fields.map(({ name, offset, length, value, text, meaning, help }) => ({
      name,
      offset,
      length,
      bytes: compactHex(bytes.subarray(offset, offset + length)),
      value: value ?? null,
      text,
      meaning,
      help,
    })),
    children: node.children.map(nodeJson),
  });
  return {
    kind,
    length: bytes.length,
    descriptors: nodes.map(nodeJson),
    functions: functions.map(({ configuration, interfaces, types, reason }) => ({
      configuration: configuration ?? null,
      interfaces,
      types,
      reason,
    })),
    reports: reports.map(({ id, kind: way, length }) => ({ id, kind: way, length })),
    faults: diagnostics.map(({ offset, severity, code, message }) => ({
      offset,
      severity,
      code,
      message,
    })),
  };
}
