import { compareEvr, parseEvr } from './version.ts';

export interface Dependency {
  readonly name: string;
  /** Any of `<`, `=` and `>`, or empty where every version will do. */
  readonly operator: string;
  readonly evr: string;
}

const OPERATOR = /^(<=?|>=?|=)$/;
const RICH_KEYWORDS = new Set(['and', 'or', 'if', 'else', 'with', 'without', 'unless']);
/** What follows these is a condition or an exclusion, not something that gets installed. */
const CONDITION_KEYWORDS = new Set(['if', 'unless', 'without']);

/** Reads `name` or `name operator evr`. */
export function parseDependency(text: string): Dependency {
  if (!text.includes(' ')) return { name: text, operator: '', evr: '' };
  const [name = '', operator = '', evr = ''] = text.split(' ');
  return OPERATOR.test(operator) ? { name, operator, evr } : { name: text, operator: '', evr: '' };
}

/** What a requirement can draw in: itself, or the alternatives and parts of a rich one. */
export function wantedBy(requirement: string): Dependency[] {
  if (!requirement.startsWith('(')) return [parseDependency(requirement)];
  const wanted: Dependency[] = [];
  const tokens = richTokens(requirement);
  let depth = 0;
  let conditionDepth = Infinity;
  tokens.forEach((token, index) => {
    const [operator = '', evr = ''] = tokens.slice(index + 1, index + 3);
    if (token === '(') depth++;
    else if (token === ')' || token === 'else') {
      if (depth <= conditionDepth) conditionDepth = Infinity;
      if (token === ')') depth--;
    } else if (CONDITION_KEYWORDS.has(token)) conditionDepth = Math.min(conditionDepth, depth);
    else if (depth < conditionDepth && isName(token, tokens[index - 1] ?? '')) {
      wanted.push(parseDependency(OPERATOR.test(operator) ? `${token} ${operator} ${evr}` : token));
    }
  });
  return wanted;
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

function isName(token: string, previous: string): boolean {
  return !RICH_KEYWORDS.has(token) && !OPERATOR.test(token) && !OPERATOR.test(previous);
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
