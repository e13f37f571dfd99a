import { append } from './multimap.ts';

export const LINE_ENDS = ['\n', '\r\n', '\r'] as const;
const LINE_END = /\r\n?|\n/g;

export interface LineEnds {
  /** The file's commonest line end, which new lines get. */
  readonly lineEnd: (typeof LINE_ENDS)[number];
  /** The text as it was, if it had several kinds. */
  readonly mixed?: string | undefined;
}

export function lineEndsOf(text: string): LineEnds {
  if (!text.includes('\r')) return { lineEnd: '\n' };
  if (!/\r(?!\n)|(?<!\r)\n/.test(text)) return { lineEnd: '\r\n' };
  const counts = new Map<string, number>();
  for (const [end] of text.matchAll(LINE_END)) counts.set(end, (counts.get(end) ?? 0) + 1);
  const lineEnd = LINE_ENDS.reduce((a, b) => ((counts.get(b) ?? 0) > (counts.get(a) ?? 0) ? b : a));
  return counts.size > 1 ? { lineEnd, mixed: text } : { lineEnd };
}

/** From a text with line feeds. A line that was in a mixed file gets back the end that it had. */
export function withLineEnds(text: string, { lineEnd, mixed }: LineEnds): string {
  if (mixed === undefined) return lineEnd === '\n' ? text : text.replaceAll('\n', lineEnd);
  const endsByLine = new Map<string, string[]>();
  const pieces = mixed.split(/(\r\n?|\n)/);
  for (let at = pieces.length - 3; at >= 0; at -= 2) {
    const [line = '', end = ''] = pieces.slice(at, at + 2);
    append(endsByLine, line, end);
  }
  const lines = text.split('\n');
  const last = lines.pop() ?? '';
  let end = '';
  const ended = lines.map((line) => {
    const own = endsByLine.get(line)?.pop() ?? lineEnd;
    // A bare LF right after a CR would join it, and the empty line would be gone.
    end = end === '\r' && line + own === '\n' ? '\r\n' : own;
    return line + end;
  });
  return ended.join('') + last;
}
