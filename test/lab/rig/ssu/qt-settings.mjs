// Qt's ini files. The app has a reader of its own, which this must not share, or it could not judge it.
const ESCAPES = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };
const hex = (character) => character.charCodeAt(0).toString(16);

/** A value is a list of texts, and a plain one is a list of one. */
export class QtSettings {
  isChanged = false;
  #sections = new Map();

  constructor(text = '') {
    let section = 'General';
    for (const line of text.split('\n').map((each) => each.trim())) {
      const [, key, value] = /^([^;[=][^=]*)=(.*)$/s.exec(line) ?? [];
      if (line.startsWith('[')) section = readName(line.slice(1, line.indexOf(']')));
      else if (key) this.set(section, readName(key), ...readItems(value));
    }
    this.isChanged = false;
  }

  keys(section) {
    return [...(this.#sections.get(section)?.keys() ?? [])].sort();
  }

  list(section, key) {
    return this.#sections.get(section)?.get(key) ?? [];
  }

  /** A list of several has no text. */
  text(section, key) {
    const items = this.list(section, key);
    return items.length > 1 ? '' : items[0];
  }

  /** With no item, it removes the key. */
  set(section, key, ...items) {
    const values = this.#sections.get(section) ?? new Map();
    if (items.length > 0) values.set(key, items.map(String));
    else if (!values.delete(key)) return;
    this.#sections.set(section, values);
    this.isChanged = true;
  }

  toString() {
    const line = (section, key) =>
      `${writeName(key)}=${this.list(section, key).map(writeItem).join(', ')}\n`;
    return [...new Set(['General', ...[...this.#sections.keys()].sort()])]
      .map((section) => [section, this.keys(section).map((key) => line(section, key))])
      .filter(([, lines]) => lines.length > 0)
      .map(([section, lines]) => `[${writeName(section)}]\n${lines.join('')}`)
      .join('\n');
  }
}

const readName = (text) =>
  text
    .trim()
    .replace(/%U([\dA-F]{4})|%([\dA-F]{2})/g, (_, long, short) =>
      String.fromCharCode(parseInt(long ?? short, 16)),
    );

const writeName = (name) =>
  name.replace(/[^\w.-]/g, (character) => {
    const digits = hex(character).toUpperCase();
    return digits.length > 2 ? `%U${digits.padStart(4, '0')}` : `%${digits.padStart(2, '0')}`;
  });

function readItems(text) {
  if (text === '@Invalid()') return [];
  const written = [''];
  for (const [token] of text.matchAll(/"(?:\\.|[^"])*"|\\?./gs)) {
    if (token === ';') break;
    if (token === ',') written.push('');
    else written[written.length - 1] += token;
  }
  return written.map((item) =>
    item
      .trim()
      .replace(/\\x([\da-fA-F]+)|\\(.)|"/g, (_, digits, letter) =>
        digits ? String.fromCharCode(parseInt(digits, 16)) : (ESCAPES[letter] ?? ''),
      ),
  );
}

function writeItem(item) {
  // Qt reads every hex digit after \x, so those that follow an escape are escaped too.
  const escaped = item
    .replace(/["\\]/g, '\\$&')
    .replace(/[^ -~][\da-fA-F]*/g, (run) => Array.from(run, (each) => `\\x${hex(each)}`).join(''));
  return /[;,=]|^ | $/.test(item) ? `"${escaped}"` : escaped;
}
