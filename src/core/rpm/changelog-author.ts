export interface ChangelogAuthor {
  readonly name: string | null;
  readonly email: string | null;
  readonly version: string | null;
}

/** A real author field is one short line. A longer one is cut, so that it cannot flood the page. */
const MAX_AUTHOR_LENGTH = 500;

const BRACKETED_ADDRESS = /<([^<>]*)>|\(([^\s()@]+@[^\s()]+)\)/;
const BARE_ADDRESS = /<?(?<![^\s<>])([^\s<>][^\s<>@]*@[^\s<>]+)>?/;
/** A version, perhaps after a dash, a bracket, a `v` or the package's name. */
const VERSION_WORD = /^[-–[(]*(?:[a-z][\w+]*-)*?v?(\d\S*)$/i;

/** Takes apart the free-form `Name <address> - version` that rpm keeps as an entry's author. */
export function parseAuthor(field: string): ChangelogAuthor {
  const text = field.slice(0, MAX_AUTHOR_LENGTH).replace(/\s+/g, ' ').trim();
  const address = BRACKETED_ADDRESS.exec(text) ?? BARE_ADDRESS.exec(text);
  if (address) {
    const after = text.slice(address.index + address[0].length).split(' ');
    return {
      name: tidyName(text.slice(0, address.index)),
      email: (address[1] ?? address[2] ?? '').trim() || null,
      version: after.map(versionIn).find((version) => version !== null) ?? null,
    };
  }

  const words = text.split(' ');
  const last = words.pop() ?? '';
  // With no address to mark the name's end, a nickname such as "r2-2d" must not pass for a version.
  const setApart = words.length > 0 && /^[-–[(]*v?\d/i.test(last);
  const version = setApart || last.includes('.') ? versionIn(last) : null;
  return { name: tidyName(version === null ? text : words.join(' ')), email: null, version };
}

function versionIn(word: string): string | null {
  const version = VERSION_WORD.exec(word)?.[1];
  return version === undefined ? null : withoutTrailing(')],;:.', version);
}

function tidyName(text: string): string | null {
  return withoutTrailing(' ,–-', text).replace(/^"(.*)"$/, '$1') || null;
}

function withoutTrailing(marks: string, text: string): string {
  let end = text.length;
  while (end > 0 && marks.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
