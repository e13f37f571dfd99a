/** A variable may refer to itself. ssu gives up after 1,024 rounds, but real addresses need under ten. */
const MAX_ROUNDS = 64;
/** Variables that refer to each other twice would double the text at each round. */
const MAX_CHARACTERS = 8192;
const INNERMOST = /%\(([^%)]*)\)/g;

export interface Expansion {
  /** Absent if the expansion does not terminate. */
  readonly text: string | undefined;
  /** Plain variables that had no value, and so left a gap. */
  readonly unknown: readonly string[];
}

/** Expands `%(name)`, `%(name:-default)`, `%(name:+other)` and `%(left:=right?yes|no)` as ssu does. */
export function expand(template: string, variables: ReadonlyMap<string, string>): Expansion {
  const unknown = new Set<string>();
  let text = template;
  for (let round = 0; round < MAX_ROUNDS && text.length <= MAX_CHARACTERS; round++) {
    if (text.search(INNERMOST) < 0) return { text, unknown: [...unknown] };
    let room = MAX_CHARACTERS + 1;
    text = text.replace(INNERMOST, (_, inside: string) => {
      if (!inside.includes(':') && !variables.has(inside)) unknown.add(inside);
      const value = evaluate(inside, variables).slice(0, room);
      room -= value.length;
      return value;
    });
  }
  return { text: undefined, unknown: [...unknown] };
}

function evaluate(inside: string, variables: ReadonlyMap<string, string>): string {
  const [, name = inside, operator, operand = ''] = /^([^:]*):(.?)(.*)$/s.exec(inside) ?? [];
  const value = variables.get(name) ?? '';
  if (operator === '-') return value || operand;
  if (operator === '+') return value && operand;
  if (operator !== '=') return value;
  // The left side is compared as it is written, not looked up.
  const question = operand.indexOf('?');
  const answers = operand.slice(question + 1);
  const bar = answers.indexOf('|');
  if (bar < 0) return answers;
  const right = question < 0 ? operand : operand.slice(0, question);
  return name === right ? answers.slice(0, bar) : answers.slice(bar + 1);
}
