import { formatCount, pluralCategory } from '../core/text/format.ts';

const CASE = /(=\d+|zero|one|two|few|many|other) ?\{((?:[^{}]|\{\w+\})*)\}/g;

/**
 * Picks the case of a message that fits a count, and fills in its values. The cases are written as
 * in ICU, so a translation may have as many as its language needs. `#` stands for the count.
 *
 *     plural(count, msg('one {# app in {source}} other {# apps in {source}}'), { source })
 */
export function plural(
  count: number,
  message: string,
  values: Readonly<Record<string, string>> = {},
): string {
  const cases = new Map(Array.from(message.matchAll(CASE), ([, name, text]) => [name, text]));
  const text = cases.get(`=${count}`) ?? cases.get(pluralCategory(count)) ?? cases.get('other');
  return (text ?? message).replace(/#|\{(\w+)\}/g, (whole, name?: string) =>
    name === undefined ? formatCount(count) : (values[name] ?? whole),
  );
}
