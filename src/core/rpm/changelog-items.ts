export interface ChangelogItem {
  /** The `[area]` tag that opens the item. */
  readonly area: string | null;
  readonly text: string;
}

/** A dash may touch its text; `*` and `+` may not, as `*.png` and `+1` are no bullets. */
const BULLET = /^(?:[-*+•](?:\s+|$)|-(?=[\p{L}[]))/u;
/** Not followed by `(`, which would make it a Markdown link. */
const AREA = /^\[([^\]]{1,60})\](?!\():?\s*(?=\S)/;

/** The entry's bullets in their own order, wrapped lines joined; `null` if it is no list. */
export function parseItems(text: string): ChangelogItem[] | null {
  const items: string[][] = [];
  for (const line of text.split('\n').map((raw) => raw.trim())) {
    if (line === '') continue;
    const bullet = BULLET.exec(line);
    const current = items[items.length - 1];
    if (bullet) items.push([line.slice(bullet[0].length)]);
    else if (current) current.push(line);
    else return null;
  }
  return items
    .map((lines) => lines.join(' ').trim())
    .filter((item) => item !== '')
    .map((item) => {
      const area = AREA.exec(item);
      return { area: area?.[1]?.trim() || null, text: item.slice(area?.[0].length) };
    });
}
