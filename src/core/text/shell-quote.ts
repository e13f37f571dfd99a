/** Shell text in which every outside value has been quoted. Only `sh` makes one. */
class Script {
  constructor(private readonly source: string) {}

  get text(): string {
    return this.source;
  }
}

export type { Script };

type Word = string | number | Script;

/**
 * A POSIX shell command. The template is taken as written, backslashes too, and `\${` is the
 * shell's own `${`. Each value becomes exactly one word, a list one word for each item, and a script
 * stays a script. Quoting does not stop a value from being read as an option: put `--` before it.
 */
export function sh(
  template: TemplateStringsArray,
  ...values: readonly (Word | readonly Word[])[]
): Script {
  const parts = template.raw.map((raw, at) => {
    const [part, words] = [raw.replaceAll('\\${', '${'), [values[at] ?? []].flat()];
    const isEmptyList = at < values.length && words.length === 0;
    return isEmptyList ? part.replace(/ $/, '') : part + words.map(asText).join(' ');
  });
  return new Script(parts.join(''));
}

/** With `&&`, each runs only if those before it have succeeded. */
export function joinScripts(scripts: readonly Script[], separator: '\n' | ' && '): Script {
  return new Script(scripts.map(asText).join(separator));
}

/**
 * One word of a command that the user will paste. Control characters become U+FFFD, as a terminal
 * acts on them when they are pasted, quoted or not.
 */
export function shellQuote(value: string): string {
  return asText(value.replace(/\p{Cc}/gu, '\ufffd'));
}

function asText(word: Word): string {
  if (word instanceof Script) return word.text;
  const value = String(word);
  if (value.includes('\0')) throw new Error('A shell command cannot hold a NUL character.');
  return /^[\w@%+:,./-]+$/.test(value) ? value : `'${value.replaceAll("'", `'\\''`)}'`;
}
