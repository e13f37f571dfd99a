import type { Decoded, FoundFunction } from '../../../core/usb/decode/index.ts';
import type { DescriptorNode, Field, Span } from '../../../core/usb/decode/tree.ts';

/** The tree is drawn as a flat list, with one row for each node. */
export interface Row {
  readonly node: DescriptorNode;
  readonly depth: number;
  /** The gadget function that the node belongs to, if it is an interface. */
  readonly found: FoundFunction | undefined;
}

/** What the tree and the hex view both point at. */
export interface Selection {
  readonly row: number;
  readonly node: DescriptorNode;
  readonly field?: Field | undefined;
}

export function rowsOf({ nodes, functions }: Decoded): Row[] {
  const owners = new Map(functions.flatMap((found) => found.nodes.map((node) => [node, found])));
  const rows: Row[] = [];
  const add = (node: DescriptorNode, depth: number): void => {
    rows.push({ node, depth, found: owners.get(node) });
    for (const child of node.children) add(child, depth + 1);
  };
  for (const node of nodes) add(node, 0);
  return rows;
}

export function covers(span: Span | undefined, offset: number): boolean {
  return span !== undefined && offset >= span.offset && offset < span.offset + span.length;
}

export function selectionAt(rows: readonly Row[], offset: number): Selection | undefined {
  const row = rows.findIndex(({ node }) => covers(node, offset));
  const node = rows[row]?.node;
  return node && { row, node, field: node.fields.find((field) => covers(field, offset)) };
}
