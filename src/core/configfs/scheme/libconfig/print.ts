// Writes settings as libconfig text.

const INDENT = '    ';
const NUMBERS_TO_A_LINE = 12;

/** An integer as it is to be written, such as `0x0104`. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** A member that is `undefined` is not written. */
export interface Group {
  readonly [name: string]: Setting | undefined;
}

export type Setting = string | boolean | Numeral | Group | Setting[];

export function printLibconfig(root: Group): string {
  return `${memberLines(root).join('\n')}\n`;
}

export function unlessEmpty<T extends Group | Setting[]>(setting: T): T | undefined {
  return Object.values(setting).some((each) => each !== undefined) ? setting : undefined;
}

function memberLines(group: Group): string[] {
  return Object.entries(group).flatMap(([name, setting]) =>
    setting === undefined ? [] : `${name} = ${printed(setting)};`,
  );
}

function printed(setting: Setting): string {
  if (typeof setting === 'string') return quoted(setting);
  if (typeof setting === 'boolean') return String(setting);
  if (setting instanceof Numeral) return setting.text;
  if (!Array.isArray(setting)) return block('{', memberLines(setting).join('\n'), '}');
  const perLine = setting[0] instanceof Numeral ? NUMBERS_TO_A_LINE : 1;
  const items = setting.map(
    (item, at) => (at === 0 ? '' : at % perLine === 0 ? ',\n' : ', ') + printed(item),
  );
  return block('(', items.join(''), ')');
}

function block(opener: string, body: string, closer: string): string {
  const lines = body && `\n${body}`.replaceAll('\n', `\n${INDENT}`);
  return `${opener}${lines}${body ? '\n' : ' '}${closer}`;
}

function quoted(text: string): string {
  const escape = (character: string): string =>
    Array.from(
      new TextEncoder().encode(character),
      (byte) => `\\x${byte.toString(16).padStart(2, '0')}`,
    ).join('');
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, escape)}"`;
}
