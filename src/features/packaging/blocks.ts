// The placeholder blocks of a generated spec: the only part of it that is the user's own.
const MARKER = /^# (>>|<<) \S/;

/** The generator prints these blocks only once they have content. */
const OPTIONAL_BLOCKS = ['macros2', 'pre', 'post', 'preun', 'postun'] as const;

interface Span {
  readonly from: number;
  readonly to: number;
}

/** The editable spans: from the end of each opening marker to the end of the line before its closing one. */
export function blockInteriors(spec: string): Span[] {
  const spans: Span[] = [];
  let [offset, from] = [0, -1];
  for (const line of spec.split('\n')) {
    const marker = MARKER.exec(line)?.[1];
    if (marker === '<<' && from >= 0) spans.push({ from, to: offset - 1 });
    if (marker) from = marker === '>>' ? offset + line.length : -1;
    offset += line.length + 1;
  }
  return spans;
}

/** Whether a block that has lines in `old` is gone, and not merely edited. */
export function lacksABlockOf(spec: string, old: string): boolean {
  const filled = old.matchAll(/^# >> (\S.*)\n(?!# << )/gm);
  const names = new Set(Array.from(spec.matchAll(/^# >> (.*)/gm), ([, name]) => name));
  return Array.from(filled).some(([, name]) => !names.has(name));
}

export function missingBlocks(spec: string): string[] {
  return OPTIONAL_BLOCKS.filter((name) => !spec.includes(`\n# >> ${name}\n`));
}

/** Appends a block. Generating the spec again moves it to its place. */
export function withBlock(spec: string, name: string): string {
  return `${spec}# >> ${name}\n${name === 'macros2' ? '# Definitions' : ':'}\n# << ${name}\n`;
}

/** The number of the line after the block's opening marker. */
export function firstLineOfBlock(spec: string, name: string): number {
  return spec.split('\n').indexOf(`# >> ${name}`) + 2;
}
