import type { Spec } from '../../rpm/spec/model.ts';
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { MAX_FILE_SIZE } from '../../text/limits.ts';

const REFERENCE = /%%|%\{(\w+)\}|%(\w+)/g;
/** A longer value is no name or version, and chains of them could grow without bound. */
const MAX_VALUE = 1024;

/**
 * The spec with its own plain macros written out in the tags. A definition goes only if nothing else
 * may need it. Every line keeps its number.
 */
export function replaceOwnMacros(
  { lines, definitions }: Spec,
  collector: DiagnosticCollector,
): string {
  const values = new Map<string, string>();
  const used = new Set<string>();
  let growth = 0;
  const replace = (text: string): string =>
    text.replace(REFERENCE, (whole, braced?: string, bare?: string) => {
      const name = braced ?? bare ?? '';
      const value = values.get(name);
      if (value === undefined || (growth += value.length) > MAX_FILE_SIZE / 2) return whole;
      used.add(name);
      return value;
    });
  const timesDefined = new Map<string, number>();
  for (const { text } of lines) {
    for (const [, name = ''] of text.matchAll(/%(?:define|global|undefine)\s+(\w+)/g))
      timesDefined.set(name, (timesDefined.get(name) ?? 0) + 1);
  }
  const plain = new Map(
    definitions
      .filter((each) => /^(define|global)$/.test(each.keyword) && timesDefined.get(each.name) === 1)
      .filter((each) => each.conditions.length === 0 && each.parameters === undefined)
      .filter((each) => each.line === each.lastLine && !/%\(|%\{lua:/.test(each.body))
      .map((each) => [each.line, each]),
  );
  const texts = lines.map(({ line, text, role }) => {
    const definition = plain.get(line);
    const value = definition && replace(definition.body);
    if (definition && value && value.length <= MAX_VALUE) values.set(definition.name, value);
    return role === 'tag' ? replace(text) : text;
  });

  // From the end, so that a definition which only a removed one needed goes too.
  const needed = new Set<string>();
  const noteNeeds = (text = ''): void => {
    for (const [, name = ''] of text.matchAll(/(?:%\{?[!?]{0,3}|defined )(\w+)/g)) needed.add(name);
  };
  texts.forEach((text, at) => noteNeeds(plain.has(at + 1) ? '' : text));
  for (const { name, body, line } of [...plain.values()].reverse()) {
    // rpm itself reads macros that start with an underscore, and those that the spec never names.
    if (used.has(name) && !needed.has(name) && !name.startsWith('_')) {
      texts[line - 1] = '';
      collector.note(
        'convert-macro-replaced',
        line,
        `%{${name}} is written out in the tags, and its definition is left out.`,
      );
    } else noteNeeds(body);
  }
  return texts.join('\n');
}
