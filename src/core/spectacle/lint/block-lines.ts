import { readMarker } from '../generate/blocks.ts';

/** The lines inside each block, by the block's name, as indexes. */
function blocksOf(lines: readonly string[]): Map<string, number[]> {
  const blocks = new Map<string, number[]>();
  let open: number[] = [];
  for (const [at, text] of lines.entries()) {
    const marker = readMarker(text);
    if (!marker) {
      open.push(at);
      continue;
    }
    if (!marker.opens && open.length > 0)
      blocks.set(marker.name.replace('check_scriptlets', 'check'), open);
    open = [];
  }
  return blocks;
}

/** From each generated line that was carried over in a block, to its line in the old spec. */
export function traceBlockLines(
  generated: readonly string[],
  old: readonly string[],
): Map<number, number> {
  const traced = new Map<number, number>();
  const oldBlocks = blocksOf(old);
  for (const [name, indexes] of blocksOf(generated)) {
    let next = 0;
    // The new block is the old one, less any line that is generated anyway.
    for (const from of oldBlocks.get(name) ?? []) {
      const to = indexes[next];
      if (to === undefined || generated[to]?.trim() !== old[from]?.trim()) continue;
      traced.set(to + 1, from + 1);
      next++;
    }
  }
  return traced;
}

/** The line of the `macros` block's first definition, if it has one. */
export function firstMacroInBlock(lines: readonly string[]): number | undefined {
  const at = blocksOf(lines)
    .get('macros')
    ?.find((index) => /^%(define|global)\s/.test(lines[index]?.trim() ?? ''));
  return at === undefined ? undefined : at + 1;
}
