import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { Ini, type IniEntry } from '../../text/ini.ts';

/**
 * Reads spec-builder's dialect: `key = value` or `key: value`, with indented lines going on.
 * `spell` gives the one name for all the spellings of a key.
 */
export function parseBuilderIni(
  text: string,
  collector: DiagnosticCollector,
  spell: (key: string) => string,
): Ini {
  const read: { section: string; key: string; line: number; indent: number; parts: string[] }[] =
    [];
  const sections = new Map<string, number>();
  const keyLines = new Map<string, Map<string, number>>();
  let section: string | undefined;
  let open: (typeof read)[number] | undefined;
  text.split('\n').forEach((whole, at) => {
    const [content, line, indent] = [whole.trim(), at + 1, whole.search(/\S/)];
    const fail = (message: string): void => collector.error('ini-syntax', line, message);
    if (content === '' || /^[#;]/.test(content)) return;
    const heading = /^\[([^\]]+)\]/.exec(content)?.[1];
    const separator = content.search(/[=:]/);
    if (open && indent > open.indent) open.parts.push(content);
    else if (heading !== undefined) {
      [section, open] = [heading, undefined];
      if (!sections.has(heading)) sections.set(heading, line);
    } else if (separator <= 0) fail('This is neither a [section], a key = value nor a comment.');
    else if (section === undefined) fail('This key stands before any [section].');
    else {
      const key = spell(content.slice(0, separator).trimEnd());
      const own = keyLines.get(section) ?? new Map<string, number>();
      const earlier = own.get(key);
      if (earlier) fail(`${key} is already set on line ${earlier}.`);
      keyLines.set(section, own.set(key, line));
      const [value = '', remark] = content.slice(separator + 1).split(/\s;/, 2);
      if (remark !== undefined)
        collector.note('convert-dropped', line, 'What follows the ; is taken for a comment.');
      open = { section, key, line, indent, parts: [value.trim()] };
      read.push(open);
    }
  });
  const entries = read.map(({ section, key, line, parts }): IniEntry => {
    const value = parts.join(' ').trim();
    return { section, key, line, value, raw: value };
  });
  return new Ini(entries, sections);
}
