import { counted } from '../../text/format.ts';
import { type FieldSpec, type Layout, type Part, phrasesOf, raw, type Seen } from './fields.ts';
import { littleEndian } from './numbers.ts';
import type { Decoding, DescriptorNode, Field } from './tree.ts';

const CUT_SHORT = 'Too few bytes for the field that should be here.';
const SURPLUS = 'Bytes past the last field that this descriptor is known to have.';

/** Reads a descriptor that says how long it is. The input may end before that. */
export function readDescriptor(
  decoding: Decoding,
  layout: Layout,
  offset: number,
  length: number,
): DescriptorNode {
  const reader = new LayoutReader(decoding, layout, offset, offset + length);
  const available = decoding.bytes.length - offset;
  const name = `This descriptor (${layout.title})`;
  const { missing, at } = reader;
  if (length > available) {
    const message = `${name} should have ${length} bytes, but the input ends after ${available}.`;
    decoding.error('truncated', offset, message);
  } else if (missing) {
    const message = `${name} gives its length as ${length}, which leaves no room for ${missing}.`;
    decoding.error('too-short', offset, message);
  } else if (at < offset + length) {
    const message = `${name} has ${counted(offset + length - at, 'byte')} past its last known field.`;
    decoding.note('too-long', at, message);
  }
  reader.takeRest();
  return reader.node;
}

/** Reads a structure that is as long as its fields. One that is not whole takes all that is left. */
export function readStructure(
  decoding: Decoding,
  layout: Layout,
  offset: number,
): { node: DescriptorNode; isWhole: boolean } {
  const reader = new LayoutReader(decoding, layout, offset, decoding.bytes.length);
  if (reader.missing) {
    const message = `The input ends before ${reader.missing} (${layout.title}) is whole.`;
    decoding.error('truncated', reader.at, message);
    reader.takeRest();
  }
  return { node: reader.node, isWhole: !reader.missing };
}

/**
 * A node for the bytes from `offset` on, which cannot be read after an error. Empty if none are
 * left.
 */
export function unreadRest(decoding: Decoding, offset: number): DescriptorNode[] {
  const length = decoding.bytes.length - offset;
  if (length <= 0) return [];
  const parts = [raw('data', length, 'Nothing says where a descriptor starts in these bytes.')];
  const summary = (): string => counted(length, 'byte');
  return [
    readStructure(decoding, { type: 'unread', title: 'Unread', parts, summary }, offset).node,
  ];
}

class LayoutReader implements Seen {
  /** The first field that did not fit. */
  readonly missing: string | undefined;
  at: number;
  private readonly fields = new Map<string, Field>();

  constructor(
    private readonly decoding: Decoding,
    private readonly layout: Layout,
    private readonly offset: number,
    private readonly end: number,
  ) {
    this.at = offset;
    this.missing = this.readParts(layout.parts);
  }

  get left(): number {
    return this.end - this.at;
  }

  get speed(): Seen['speed'] {
    return this.decoding.speed;
  }

  get strings(): Seen['strings'] {
    return this.decoding.strings;
  }

  readonly value = (name: string): number => this.fields.get(name)?.value ?? 0;
  readonly text = (name: string): string => this.fields.get(name)?.text ?? '';
  readonly meaning = (name: string): string => this.fields.get(name)?.meaning.join(', ') ?? '';

  get node(): DescriptorNode {
    const { type, title, summary } = this.layout;
    return {
      type,
      title,
      summary: this.missing ? 'Cut short' : phrasesOf(summary?.(this)).join(' · '),
      offset: this.offset,
      length: this.at - this.offset,
      fields: [...this.fields.values()],
      children: [],
    };
  }

  takeRest(): void {
    this.readField(raw('remainder', this.available, this.missing ? CUT_SHORT : SURPLUS));
  }

  private get available(): number {
    return Math.min(this.end, this.decoding.bytes.length) - this.at;
  }

  private readParts(parts: readonly Part[]): string | undefined {
    for (const part of parts) {
      if (typeof part === 'function') {
        const missing = this.readParts(part(this));
        if (missing) return missing;
      } else if (part.size > this.available) return part.name;
      else this.readField(part);
    }
    return undefined;
  }

  private readField({ name, size, help, isNumber, show, explain }: FieldSpec): void {
    if (size === 0) return;
    const offset = this.at;
    const bytes = this.decoding.bytes.subarray(offset, (this.at += size));
    const value = isNumber ? littleEndian(bytes) : undefined;
    const meaning = phrasesOf(explain?.(bytes, this));
    this.fields.set(name, { name, offset, length: size, value, text: show(bytes), meaning, help });
  }
}
