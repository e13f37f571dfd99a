import { type Diagnostic, DiagnosticCollector, hasError } from '../../diagnostics/diagnostic.ts';
import type { Speed } from './codes.ts';

/** Bytes of the input, counted from 0. */
export interface Span {
  readonly offset: number;
  readonly length: number;
}

export interface Field extends Span {
  readonly name: string;
  /** Absent where the bytes are not one number. */
  readonly value: number | undefined;
  /** The value as it is usually written: `64`, `0x81`, `2.00`, a GUID. */
  readonly text: string;
  /** What this value says, with one phrase for each part of a bitmap. */
  readonly meaning: readonly string[];
  /** What the field is for. */
  readonly help: string;
}

/** A descriptor, or a part of one. Its span leaves out its children, which follow it. */
export interface DescriptorNode extends Span {
  /** Stays the same from release to release. */
  readonly type: string;
  readonly title: string;
  readonly summary: string;
  readonly fields: readonly Field[];
  readonly children: DescriptorNode[];
}

export type ByteDiagnostic = Diagnostic<never, 'offset'>;

/** Random bytes give a diagnostic every few bytes, and nobody reads more than this many. */
const MAX_DIAGNOSTICS = 200;

/** Many times what a real device has. Each descriptor or item takes a kilobyte or two of memory. */
const MAX_PIECES = 10_000;

/** The state of decoding one input. It collects the diagnostics. */
export class Decoding extends DiagnosticCollector<ByteDiagnostic> {
  /** The speed that the descriptors now being read are for, where that is known. */
  speed: Speed | undefined;
  private pieces = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly strings: ReadonlyMap<number, string> = new Map(),
  ) {
    super({ location: 'offset', keepsAll: true });
  }

  /** The first 200 by offset. If there are more, a last one says how many. */
  get diagnostics(): ByteDiagnostic[] {
    const all = [...this.all].sort((a, b) => a.offset - b.offset);
    const rest = all.splice(MAX_DIAGNOSTICS);
    if (!rest[0]) return all;
    const severity = hasError(rest) ? 'error' : 'note';
    const message = `Only the first ${MAX_DIAGNOSTICS} faults are listed. ${rest.length} more start here.`;
    return [...all, { severity, code: 'more-faults', offset: rest[0].offset, message }];
  }

  /** Whether one more descriptor or item may be read. Past the limit, it reports an error. */
  admits(offset: number): boolean {
    if (++this.pieces <= MAX_PIECES) return true;
    const message =
      'This is over the limit of 10,000 descriptors or items, so the rest is not read.';
    this.error('over-limit', offset, message);
    return false;
  }
}

/** A field that holds a number. */
export type NumberField = Field & { readonly value: number };

/** Returns `undefined` if the descriptor ends before that field. */
export function fieldOf(node: DescriptorNode, name: string): NumberField | undefined {
  return node.fields.find((field): field is NumberField => field.name === name && isNumber(field));
}

export function isNumber(field: Field): field is NumberField {
  return field.value !== undefined;
}

export function valueOf(node: DescriptorNode, name: string): number | undefined {
  return fieldOf(node, name)?.value;
}

export function ofType(nodes: readonly DescriptorNode[], type: string): DescriptorNode[] {
  return nodes.filter((node) => node.type === type);
}

/** Where the last of a node's descendants ends. */
export function endOf(node: DescriptorNode): number {
  const last = node.children[node.children.length - 1];
  return last ? endOf(last) : node.offset + node.length;
}

/** Every node, each before its children. */
export function allNodes(nodes: readonly DescriptorNode[]): DescriptorNode[] {
  const all: DescriptorNode[] = [];
  const visit = (node: DescriptorNode): void => {
    all.push(node);
    node.children.forEach(visit);
  };
  nodes.forEach(visit);
  return all;
}
