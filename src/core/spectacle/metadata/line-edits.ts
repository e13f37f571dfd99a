import type { Description } from './description.ts';

/** Changes to a description, all by the places that its lines had at the start. */
export class LineEdits {
  private readonly replaced = new Map<number, readonly string[]>();
  private readonly inserted = new Map<number, string[]>();

  constructor(private readonly description: Description) {}

  replace(at: number, texts: readonly string[]): void {
    this.replaced.set(at, texts);
  }

  removeLines(places: readonly number[]): void {
    for (const at of places) this.replace(at, []);
  }

  insertBefore(at: number, texts: readonly string[]): void {
    const list = this.inserted.get(at) ?? [];
    for (const text of texts) list.push(text);
    this.inserted.set(at, list);
  }

  /** Below line `at`, and below the `%endif` of each conditional deeper than `depth` that holds it. */
  insertAfter(at: number, depth: number, texts: readonly string[]): void {
    const { lines } = this.description;
    while (at < lines.length - 1 && (lines[at]?.depth ?? 0) > depth) at++;
    this.insertBefore(at + 1, texts);
  }

  apply(): Description {
    const { description, replaced, inserted } = this;
    if (replaced.size + inserted.size === 0) return description;
    const { lines } = description;
    const texts = lines.flatMap(({ text }, at) => [
      ...(inserted.get(at) ?? []),
      ...(replaced.get(at) ?? [text]),
    ]);
    return description.rewritten(texts.concat(inserted.get(lines.length) ?? []));
  }
}
