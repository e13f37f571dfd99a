/** A piece of a description. A line break inside `text` is one that the author meant. */
export type ProseBlock =
  | { readonly kind: 'paragraph'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly string[] };

const BULLET = /^\s*[-*•+]\s+/;
/** Spec files are wrapped at 70 to 80 columns, so a line much shorter was ended on purpose. */
const WRAPPED_LINE_LENGTH = 55;
/** A line this long was never wrapped, so it too was ended on purpose. */
const UNWRAPPED_LINE_LENGTH = 100;

/** Reflows hard-wrapped text for a screen of any width, and keeps lists and indented lines. */
export function proseBlocks(prose: string): ProseBlock[] {
  const blocks: ProseBlock[] = [];
  for (const paragraph of prose.split(/\n{2,}/)) {
    let lines: string[] = [];
    let items: string[] = [];
    const flush = (): void => {
      if (lines.length > 0) blocks.push({ kind: 'paragraph', text: reflow(lines) });
      if (items.length > 0) blocks.push({ kind: 'list', items });
      lines = [];
      items = [];
    };
    for (const line of paragraph.split('\n').filter((text) => text !== '')) {
      if (BULLET.test(line)) items.push(line.replace(BULLET, ''));
      else if (items.length > 0 && /^(\s|\p{Ll})/u.test(line)) {
        items.push(`${items.pop() ?? ''} ${line.trim()}`);
      } else {
        if (items.length > 0) flush();
        lines.push(line);
      }
    }
    flush();
  }
  return blocks;
}

/** Cuts text at its web addresses: odd pieces are the addresses, without trailing punctuation. */
export function splitAtUrls(text: string): string[] {
  return text.split(/(https?:\/\/[^\s<>"()]*[^\s<>"().,;:!?'\]])/);
}

function reflow(lines: readonly string[]): string {
  return lines
    .map((line, at) => {
      const previous = lines[at - 1];
      if (previous === undefined) return line;
      return (wrapsInto(previous, line) ? ' ' : '\n') + line;
    })
    .join('');
}

function wrapsInto(previous: string, line: string): boolean {
  if (/^(\s|\d+[.)]\s)/.test(line) || /^\s/.test(previous)) return false;
  if (/^\p{Ll}/u.test(line) && !previous.endsWith(':')) return true;
  const firstWord = line.split(' ', 1)[0] ?? '';
  return (
    previous.length + firstWord.length >= WRAPPED_LINE_LENGTH &&
    previous.length < UNWRAPPED_LINE_LENGTH
  );
}
