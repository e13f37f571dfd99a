import { compareEvr, parseEvr } from './version.ts';

export interface Dependency {
  readonly name: string;
  /** Any of `<`, `=` and `>`, or empty where every version will do. */
  readonly operator: string;
  readonly evr: string;
}

const OPERATOR = /^(<=?|>=?|=)$/;
const RICH_KEYWORDS = ['and', 'or', 'if', 'unless', 'with', 'without'] as const;
const MAX_DEPTH = 32;
/** Real rich dependencies have a few hundred characters, and each operand is looked up among all packages. */
const MAX_RICH_LENGTH = 8192;

type RichKeyword = (typeof RICH_KEYWORDS)[number];

/** `(a if b else c)` has the operands a, b and c. */
export type Requirement =
  Dependency | { readonly keyword: RichKeyword; readonly operands: readonly Requirement[] };

/** Reads `name` or `name operator evr`. */
export function parseDependency(text: string): Dependency {
  if (!text.includes(' ')) return anyVersionOf(text);
  const [name = '', operator = '', evr = ''] = text.split(' ', 3);
  return OPERATOR.test(operator) ? { name, operator, evr } : anyVersionOf(text);
}

/** Reads a plain or a rich requirement. One that cannot be read is a name that nothing provides. */
export function parseRequirement(text: string): Requirement {
  if (!text.startsWith('(')) return parseDependency(text);
  if (text.length > MAX_RICH_LENGTH) return anyVersionOf(text);
  const tokens = richTokens(text).reverse();
  const requirement = readOperand(tokens, 0);
  return requirement && tokens.length === 0 ? requirement : anyVersionOf(text);
}

/** What a requirement can draw in: itself, or the alternatives and parts of a rich one. */
export function wantedBy(text: string): Dependency[] {
  const collect = (requirement: Requirement): Dependency[] => {
    if ('name' in requirement) return [requirement];
    const { keyword, operands } = requirement;
    // The second operand is then a condition or an exclusion, not something that gets installed.
    const hasCondition = keyword === 'if' || keyword === 'unless' || keyword === 'without';
    return operands.filter((_, at) => !hasCondition || at !== 1).flatMap(collect);
  };
  return collect(parseRequirement(text));
}

/** Whether the version ranges of a provide and a requirement of the same name overlap. */
export function satisfies(provided: Dependency, required: Dependency): boolean {
  if (provided.operator === '' || required.operator === '') return true;
  const have = parseEvr(provided.evr);
  const want = parseEvr(required.evr);
  const oneLacksRelease = (have.release === '') !== (want.release === '');
  const order = oneLacksRelease
    ? compareEvr({ ...have, release: '' }, { ...want, release: '' })
    : compareEvr(have, want);
  if (order < 0) return provided.operator.includes('>') || required.operator.includes('<');
  if (order > 0) return provided.operator.includes('<') || required.operator.includes('>');
  // "= 1.0" stands for every release of 1.0, so it meets any range that starts or ends in there.
  const withoutRelease = have.release === '' ? provided : required;
  if (oneLacksRelease && withoutRelease.operator.includes('=')) return true;
  return ['<', '=', '>'].some(
    (sign) => provided.operator.includes(sign) && required.operator.includes(sign),
  );
}

function anyVersionOf(name: string): Dependency {
  return { name, operator: '', evr: '' };
}

/** Consumes `tokens`, which are in reverse order. */
function readOperand(tokens: string[], depth: number): Requirement | undefined {
  const first = tokens.pop();
  if (first === undefined || first === ')' || depth > MAX_DEPTH) return undefined;
  if (first !== '(') {
    const hasVersion = OPERATOR.test(tokens[tokens.length - 1] ?? '');
    const [evr = '', operator = ''] = hasVersion ? tokens.splice(-2) : [];
    return { name: first, operator, evr };
  }
  const operands: Requirement[] = [];
  let keyword: RichKeyword | undefined;
  for (let word: string | undefined; word !== ')'; word = tokens.pop()) {
    if (operands.length > 0) {
      keyword ??= RICH_KEYWORDS.find((known) => known === word);
      const isCondition = keyword === 'if' || keyword === 'unless';
      if (!keyword || word !== (isCondition && operands.length === 2 ? 'else' : keyword))
        return undefined;
    }
    const operand = readOperand(tokens, depth + 1);
    if (!operand) return undefined;
    operands.push(operand);
  }
  return keyword ? { keyword, operands } : operands[0];
}

/** Splits off grouping brackets, and leaves those of a name such as `pkgconfig(zlib)`. */
function richTokens(expression: string): string[] {
  const tokens: string[] = [];
  let word = '';
  let bracketsInWord = 0;
  for (const character of `${expression} `) {
    const groups = character === '(' ? word === '' : character === ')' && bracketsInWord === 0;
    if (groups || character === ' ') {
      if (word !== '') tokens.push(word);
      if (groups) tokens.push(character);
      word = '';
      bracketsInWord = 0;
    } else {
      if (character === '(') bracketsInWord++;
      if (character === ')') bracketsInWord--;
      word += character;
    }
  }
  return tokens;
}
