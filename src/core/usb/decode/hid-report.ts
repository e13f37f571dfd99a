import { counted } from '../../text/format.ts';
import { spacedHex } from '../../text/hex.ts';
import { ITEM, ITEMS, LONG_ITEM, LONG_ITEM_PREFIX, reservedItem } from './hid-items.ts';
import { type HidReport, HidState, type ReportKind } from './hid-state.ts';
import { usageName } from './hid-usages.ts';
import { hexNumber, littleEndian } from './numbers.ts';
import { unreadRest } from './read-layout.ts';
import { Decoding, type DescriptorNode, type ByteDiagnostic, type Field } from './tree.ts';

export type { HidReport };

/** A top-level collection. A keyboard is page 1, usage 6. */
export interface HidCollection {
  readonly usagePage: number;
  readonly usage: number;
  readonly name: string;
}

export interface ReportLayout {
  /** The reports, in the order in which the descriptor starts them. */
  readonly reports: readonly HidReport[];
  readonly collections: readonly HidCollection[];
  readonly diagnostics: readonly ByteDiagnostic[];
}

/** Real descriptors nest three or four deep. Deeper ones are read, but drawn at this depth. */
const MAX_DEPTH = 16;
const DATA_SIZES = [0, 1, 2, 4];
const [MAIN, GLOBAL] = [0, 1];
const REPORT_KINDS: Readonly<Record<number, ReportKind>> = {
  [ITEM.input]: 'input',
  [ITEM.output]: 'output',
  [ITEM.feature]: 'feature',
};
const USAGE_ITEMS: readonly number[] = [ITEM.usage, ITEM.usageMinimum, ITEM.usageMaximum];
const MINIMUM_FOR: Readonly<Record<number, number>> = {
  [ITEM.logicalMaximum]: ITEM.logicalMinimum,
  [ITEM.physicalMaximum]: ITEM.physicalMinimum,
};

/** What a report descriptor defines. It never throws: faulty bytes are read as far as they go. */
export function reportLayout(bytes: Uint8Array): ReportLayout {
  const decoding = new Decoding(bytes);
  const { reports, collections } = readHidReport(decoding);
  return { reports, collections, diagnostics: decoding.diagnostics };
}

/** Each node is one main item, and its fields are the items that lead up to it. */
export function readHidReport(decoding: Decoding): {
  nodes: DescriptorNode[];
  reports: HidReport[];
  collections: HidCollection[];
} {
  const reader = new ItemReader(decoding);
  let at = 0;
  while (at < decoding.bytes.length && decoding.admits(at)) at += reader.read(at);
  const reports = reader.finish();
  const nodes = [...reader.nodes, ...unreadRest(decoding, at)];
  return { reports, nodes, collections: reader.collections };
}

class ItemReader {
  readonly nodes: DescriptorNode[] = [];
  readonly collections: HidCollection[] = [];
  private readonly open: DescriptorNode[] = [];
  private readonly state: HidState;
  private pending: Field[] = [];

  constructor(private readonly decoding: Decoding) {
    this.state = new HidState(decoding);
  }

  /** Reads one item, and returns its length. */
  read(offset: number): number {
    const { bytes, error, warning } = this.decoding;
    const prefix = bytes[offset] ?? 0;
    const isLong = prefix === LONG_ITEM_PREFIX;
    const tag = prefix & 0xfc;
    const size = isLong ? 2 + (bytes[offset + 1] ?? 0) : (DATA_SIZES[prefix & 3] ?? 0);
    const data = bytes.subarray(offset + 1, offset + 1 + size);
    const spec = isLong ? LONG_ITEM : (ITEMS[tag] ?? reservedItem(tag));
    const field = { name: spec.name, help: spec.help, offset, length: 1 + data.length };

    if (data.length < size || !ITEMS[tag]) {
      if (data.length < size) {
        const message = `${spec.name} needs ${counted(size, 'byte')} of data, and has ${data.length}.`;
        error('truncated', offset, message);
      } else warning('hid-unknown-item', offset, `${hexNumber(prefix)} starts no defined item.`);
      this.pending.push({ ...field, value: undefined, text: spacedHex(data), meaning: [] });
      return field.length;
    }

    const value = spec.number === 'signed' ? this.limit(tag, data, offset) : littleEndian(data);
    const meaning = USAGE_ITEMS.includes(tag)
      ? [this.state.addUsage(tag, value, size)]
      : (spec.explain?.(value) ?? []);
    const written = spec.number === 'hex' ? hexNumber(value, size) : String(value);
    const isBare = size === 0 && !spec.number && !spec.explain;
    this.pending.push({ ...field, value, text: isBare ? '' : written, meaning });
    const scope = (prefix >> 2) & 3;
    if (scope === GLOBAL) this.state.setGlobal(tag, value, offset);
    if (scope === MAIN) this.mainItem(tag, value, offset, meaning);
    return field.length;
  }

  finish(): HidReport[] {
    if (this.pending.length > 0) this.addNode('hid-loose-items', 'Items with no effect', '');
    for (const { offset, length, fields } of this.open) {
      const item = offset + length - (fields[fields.length - 1]?.length ?? 0);
      this.decoding.error('hid-collection', item, 'This collection has no End Collection.');
    }
    const reports = this.state.finish();
    if (reports.length === 0) {
      const message = 'There is no input, output or feature item, and so no report.';
      this.decoding.error('hid-no-report', 0, message);
    }
    return reports;
  }

  /** Limits are signed, but Linux reads a maximum as unsigned unless its minimum is negative. */
  private limit(tag: number, data: Uint8Array, offset: number): number {
    const unsigned = littleEndian(data);
    const span = 256 ** data.length;
    if (unsigned < span / 2) return unsigned;
    const minimum = MINIMUM_FOR[tag];
    if (minimum === undefined || (this.state.global(minimum) ?? 0) < 0) return unsigned - span;
    if (data.length < 4) {
      const message = `Linux reads this as ${unsigned}, but limits are signed and it could mean ${unsigned - span}. Write it with more bytes.`;
      this.decoding.note('hid-sign', offset, message);
    }
    return unsigned;
  }

  private mainItem(tag: number, value: number, offset: number, meaning: string[]): void {
    const { error } = this.decoding;
    const kind = REPORT_KINDS[tag];
    const title = ITEMS[tag]?.name ?? '';
    if (kind) {
      if (!this.open.length) error('hid-collection', offset, `${title} is in no collection.`);
      this.addNode(`hid-${kind}`, title, this.state.addValues(kind, value, offset));
    } else if (tag === ITEM.collection) {
      const usage = this.state.firstUsage ?? 0;
      const name = usage ? usageName(usage) : 'No usage';
      if (this.open.length === 0) {
        this.collections.push({ usagePage: usage >>> 16, usage: usage & 0xffff, name });
      }
      this.open.push(this.addNode('hid-collection', title, [name, ...meaning].join(' · ')));
    } else {
      this.addNode('hid-end-collection', title, '');
      if (!this.open.pop()) error('hid-collection', offset, 'No collection is open here.');
    }
    this.state.forgetUsages();
  }

  private addNode(type: string, title: string, summary: string): DescriptorNode {
    const fields = this.pending;
    const offset = fields[0]?.offset ?? 0;
    const length = fields.reduce((sum, field) => sum + field.length, 0);
    const node = { type, title, summary, offset, length, fields, children: [] };
    (this.open[Math.min(this.open.length, MAX_DEPTH) - 1]?.children ?? this.nodes).push(node);
    this.pending = [];
    return node;
  }
}
