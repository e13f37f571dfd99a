import { MAX_SPEC_LINES } from '../../rpm/spec/model.ts';
import type { Blocks } from './blocks.ts';
import { type Item, splitArch } from './package.ts';

/**
 * `modern` leaves out what RPM has long done itself, and writes `%patch -P`.
 * `plain` has no header, markers or Source100.
 */
export type Style = 'original' | 'modern' | 'plain' | 'modern-plain';

export interface SpecLine {
  readonly text: string;
  /** The line of the YAML. */
  readonly origin: number | undefined;
}

/** Where text comes from. Line 0 is outside the YAML. */
type Source = Pick<Item, 'line' | 'lastLine'>;

/** Gathers the lines of a spec, and where each comes from. */
export class SpecWriter {
  readonly lines: SpecLine[] = [];
  readonly isModern: boolean;
  readonly isPlain: boolean;

  constructor(
    private readonly blocks: Blocks,
    style: Style,
  ) {
    this.isModern = style.includes('modern');
    this.isPlain = style.includes('plain');
  }

  /** True once the spec is too large to be read back. No more lines are gathered after that. */
  get isOverLimit(): boolean {
    return this.lines.length > MAX_SPEC_LINES;
  }

  write(text: string, { line, lastLine = line }: Source = { line: 0 }): void {
    if (this.isOverLimit) return;
    for (const [at, each] of text.split('\n', MAX_SPEC_LINES + 1).entries()) {
      const origin = Math.min(line + at, lastLine) || undefined;
      this.lines.push({ text: each, origin });
    }
  }

  /** Writes a blank line. A plain spec omits one that would only have separated a marker. */
  gap(): void {
    const last = this.lines[this.lines.length - 1]?.text ?? '';
    if (!this.isPlain || (last !== '' && last !== '%build')) this.write('');
  }

  /** Writes each item on a line of its own, after a label. */
  items(label: string, items: readonly Item[]): void {
    for (const item of items) this.write(label + item.text, item);
  }

  /** An item that may have an architecture's prefix. `format` gets it without that. */
  forArch(item: Item, format: (value: string) => string): void {
    const { archs, value } = splitArch(item.text);
    if (archs) this.write(`%ifarch ${archs}`, item);
    this.write(format(value), item);
    if (archs) this.write('%endif', item);
  }

  hasBlock(name: string): boolean {
    return this.blocks.has(name);
  }

  hasLinesIn(name: string): boolean {
    return (this.blocks.get(name)?.lines.length ?? 0) > 0;
  }

  /** `byDefault` fills a block that the old spec does not have. */
  block(name: string, byDefault?: string): void {
    const block = this.blocks.get(name);
    if (!this.isPlain) this.write(`# >> ${name}`);
    if (block) {
      for (const { text } of block.lines) this.lines.push({ text, origin: undefined });
      if (block.lines.length === 0 && !this.isPlain) this.write('');
    } else if (byDefault !== undefined) this.write(byDefault);
    if (!this.isPlain) this.write(`# << ${name}`);
  }

  text(): string {
    return this.lines.map(({ text }) => `${text}\n`).join('');
  }
}
