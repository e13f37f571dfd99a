export interface Listed {
  readonly name: string;
  /** With its operator and version, if it has them. */
  readonly text: string;
}

export const isOperator = (word: string): boolean => /^(<=?|>=?|==?|=<|=>)$/.test(word);

/** The words of a dependency tag. What stands in brackets belongs to one word. */
export function dependencyWords(value: string): string[] {
  const words: string[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at <= value.length; at++) {
    const character = value.charAt(at);
    if ('({'.includes(character || ' ')) depth++;
    else if (depth > 0 && ')}'.includes(character || ' ')) depth--;
    else if (character === '' || (depth === 0 && ' \t\n,'.includes(character))) {
      if (at > start) words.push(value.slice(start, at));
      start = at + 1;
    }
  }
  return words;
}

export function listDependencies(value: string): Listed[] {
  const words = dependencyWords(value);
  const listed: Listed[] = [];
  for (let at = 0; at < words.length;) {
    const end = at + (isOperator(words[at + 1] ?? '') ? 3 : 1);
    listed.push({ name: words[at] ?? '', text: words.slice(at, end).join(' ') });
    at = end;
  }
  return listed;
}
