import type { Section } from './model.ts';
import { SECTION_NAMES } from './names.ts';

const FLAGS_WITH_VALUE = /^-[fplP]$/;

export interface Header extends Pick<Section, 'name' | 'arguments' | 'options'> {
  /** The package that it names, or empty for the main one. */
  readonly packageName: string;
  readonly isWholeName: boolean;
}

/** Reads a trimmed line such as `%post -n libtide -p /sbin/ldconfig`. */
export function parseHeader(text: string): Header | undefined {
  const name = /^%(\w+)(?:\s|$)/.exec(text)?.[1]?.toLowerCase();
  if (name === undefined || !SECTION_NAMES.has(name)) return undefined;
  const rest = text.slice(name.length + 1).trim();
  const words = rest.split(/\s+/).reverse();
  const options: { flag: string; value: string }[] = [];
  let packageName = '';
  let isWholeName = false;
  for (let word = words.pop(); word && !word.startsWith('#'); word = words.pop()) {
    if (word === '--') options.push({ flag: word, value: words.splice(0).reverse().join(' ') });
    else if (word === '-n') isWholeName = true;
    else if (FLAGS_WITH_VALUE.test(word)) options.push({ flag: word, value: words.pop() ?? '' });
    else if (word.startsWith('-')) options.push({ flag: word.slice(0, 2), value: word.slice(2) });
    else packageName ||= word;
  }
  return { name, arguments: rest, options, packageName, isWholeName };
}
