import { counted } from '../../text/format.ts';
import { ITEM } from './hid-items.ts';
import { type ExtendedUsage, usageName } from './hid-usages.ts';
import type { Decoding } from './tree.ts';

export type ReportKind = 'input' | 'output' | 'feature';

export interface HidReport {
  /** 0 where the descriptor has no Report ID. */
  readonly id: number;
  readonly kind: ReportKind;
  /** In bytes, with the id's byte where there is one. */
  readonly length: number;
}

const CONSTANT = 1;
const SHOWN_USAGES = 8;

/** What a host remembers while it reads a report descriptor, and the reports that this adds up to. */
export class HidState {
  /** The current value of each global item. */
  private globals = new Map<number, number>();
  private readonly pushed: Map<number, number>[] = [];
  private usages: { first: ExtendedUsage; last?: ExtendedUsage }[] = [];
  private readonly sizes = new Map<
    string,
    { id: number; kind: ReportKind; bits: number; offset: number }
  >();

  constructor(private readonly decoding: Decoding) {}

  get firstUsage(): ExtendedUsage | undefined {
    return this.usages[0]?.first;
  }

  global(tag: number): number | undefined {
    return this.globals.get(tag);
  }

  setGlobal(tag: number, value: number, offset: number): void {
    if (tag === ITEM.push) this.pushed.push(new Map(this.globals));
    else if (tag === ITEM.pop) {
      const saved = this.pushed.pop();
      if (saved) this.globals = saved;
      else this.decoding.error('hid-pop', offset, 'Pop has no Push before it.');
    } else this.globals.set(tag, value);
    if (tag === ITEM.reportId && (value < 1 || value > 255)) {
      this.decoding.error('hid-report-id', offset, `A Report ID is 1 to 255, not ${value}.`);
    }
  }

  /** Returns the usage's name. A usage of four bytes includes its own page. */
  addUsage(tag: number, value: number, size: number): string {
    const usage = size === 4 ? value : ((this.global(ITEM.usagePage) ?? 0) << 16) | value;
    const open = this.usages[this.usages.length - 1];
    if (tag === ITEM.usageMaximum && open) open.last = usage;
    else this.usages.push({ first: usage });
    return usageName(usage);
  }

  forgetUsages(): void {
    this.usages = [];
  }

  /** Adds an input, output or feature item's values to their report, and says where they went. */
  addValues(kind: ReportKind, flags: number, offset: number): string {
    const id = this.global(ITEM.reportId) ?? 0;
    const size = this.global(ITEM.reportSize) ?? 0;
    const count = this.global(ITEM.reportCount) ?? 0;
    const key = `${kind} ${id}`;
    const report = this.sizes.get(key) ?? { id, kind, bits: 0, offset };
    this.sizes.set(key, report);
    const first = report.bits + (id ? 8 : 0);
    const bits = size * count;
    report.bits += bits;
    if (!(flags & CONSTANT)) this.checkRange(offset);
    if (bits === 0) {
      const message = `This item adds nothing: its Report ${size ? 'Count' : 'Size'} is 0 or unset.`;
      this.decoding.warning('hid-empty-item', offset, message);
      return 'Nothing';
    }
    const place = bits === 1 ? `bit ${first}` : `bits ${first}–${first + bits - 1}`;
    const names = this.usageNames() || (flags & CONSTANT ? 'Padding' : 'No usage');
    return `${names} · ${count} × ${counted(size, 'bit')} · ${id ? `report ${id}, ` : ''}${place}`;
  }

  /** Checks each report as a whole, so call it after the last item. */
  finish(): HidReport[] {
    const sizes = [...this.sizes.values()];
    const hasIds = sizes.some(({ id }) => id !== 0);
    return sizes.map(({ id, kind, bits, offset }) => {
      if (hasIds && id === 0) {
        const message = `This ${kind} item comes before the first Report ID. Every report needs one once any has.`;
        this.decoding.error('hid-report-id', offset, message);
      }
      if (bits % 8 !== 0) {
        const message = `The ${kind} report${id ? ` ${id}` : ''} has ${counted(bits, 'bit')}. Pad it to whole bytes, or Windows refuses it.`;
        this.decoding.warning('hid-padding', offset, message);
      }
      return { id, kind, length: Math.ceil(bits / 8) + (id ? 1 : 0) };
    });
  }

  private checkRange(offset: number): void {
    const minimum = this.global(ITEM.logicalMinimum) ?? 0;
    const maximum = this.global(ITEM.logicalMaximum) ?? 0;
    if (maximum >= minimum) return;
    const message = `The logical maximum, ${maximum}, is below the minimum, ${minimum}.`;
    this.decoding.error('hid-range', offset, message);
  }

  private usageNames(): string {
    const names = this.usages
      .slice(0, SHOWN_USAGES)
      .map(({ first, last }) =>
        last === undefined ? usageName(first) : `${usageName(first)} to ${usageName(last)}`,
      );
    return [...names, ...(this.usages.length > SHOWN_USAGES ? ['…'] : [])].join(', ');
  }
}
