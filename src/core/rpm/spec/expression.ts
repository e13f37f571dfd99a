import { compareEvr, parseEvr } from '../version.ts';

const MAX_DEPTH = 32;
/** Real `%if` expressions fit on one line, so a longer one is left undecided. */
const MAX_LENGTH = 4096;
/** The operators, from the lowest precedence to the highest. */
const LEVELS = [['||'], ['&&'], ['==', '!=', '<=', '>=', '<', '>'], ['+', '-'], ['*', '/']];
const TOKEN = /v?"[^"]*"|&&|\|\||[=!<>]=|[-+*/<>!()]|(?:%\{[^{}]*\}|[\w%?.])+/y;

/** `undefined` is an unknown value. `true` is a value that is unknown, but certainly not false. */
type Value = number | string | { readonly version: string } | true | undefined;

/** The truth of an `%if` whose macros are expanded, or `undefined` if it cannot be told. */
export function evaluateExpression(text: string): boolean | undefined {
  const tokens = text.length > MAX_LENGTH ? undefined : tokenise(text)?.reverse();
  if (!tokens) return undefined;
  const reader = new ExpressionReader(tokens);
  const value = reader.binary(0, 0);
  return reader.isBroken || tokens.length > 0 ? undefined : truth(value);
}

function tokenise(text: string): string[] | undefined {
  const tokens: string[] = [];
  for (let at = 0; at < text.length;) {
    if (/\s/.test(text.charAt(at))) {
      at++;
      continue;
    }
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0];
    if (token === undefined) return undefined;
    tokens.push(token);
    at += token.length;
  }
  return tokens;
}

/** Takes tokens off the end of the list. */
class ExpressionReader {
  isBroken = false;

  constructor(private readonly tokens: string[]) {}

  binary(level: number, depth: number): Value {
    const operators = LEVELS[level];
    if (!operators) return this.operand(depth);
    let value = this.binary(level + 1, depth);
    while (!this.isBroken && operators.includes(this.tokens[this.tokens.length - 1] ?? '')) {
      const operator = this.tokens.pop() ?? '';
      value = combine(value, operator, this.binary(level + 1, depth));
    }
    return value;
  }

  private operand(depth: number): Value {
    const token = depth > MAX_DEPTH ? '' : (this.tokens.pop() ?? '');
    if (token === '(') {
      const value = this.binary(0, depth + 1);
      this.isBroken ||= this.tokens.pop() !== ')';
      return value;
    }
    if (token === '-') return combine(0, '-', this.operand(depth + 1));
    if (token === '!') {
      const holds = truth(this.operand(depth + 1));
      return holds === undefined ? undefined : Number(!holds);
    }
    if (token.includes('%')) return undefined;
    if (token.startsWith('v"')) return { version: token.slice(2, -1) };
    if (token.startsWith('"')) return token.slice(1, -1);
    this.isBroken ||= !/^\d+$/.test(token);
    return Number(token);
  }
}

function truth(value: Value): boolean | undefined {
  return value === undefined ? undefined : Boolean(value);
}

function combine(left: Value, operator: string, right: Value): Value {
  if (operator === '||' || operator === '&&') {
    const deciding = operator === '||';
    if (truth(left) === deciding) return left;
    if (left !== undefined) return right;
    // The operator yields one of its operands, which may be the unknown one.
    return truth(right) === deciding ? deciding || right : undefined;
  }
  if ('+-*/'.includes(operator)) {
    if (typeof left !== 'number' || typeof right !== 'number') return undefined;
    if (operator === '/') return right === 0 ? undefined : Math.trunc(left / right);
    return operator === '*' ? left * right : left + (operator === '+' ? right : -right);
  }
  const order = compare(left, right);
  if (order === undefined) return undefined;
  if (operator === '!=') return Number(order !== 0);
  return Number(operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>'));
}

function compare(left: Value, right: Value): number | undefined {
  if (left === undefined || right === undefined || typeof left !== typeof right) return undefined;
  if (left === true || right === true) return undefined;
  if (typeof left === 'object' && typeof right === 'object')
    return compareEvr(parseEvr(left.version), parseEvr(right.version));
  return left === right ? 0 : left < right ? -1 : 1;
}
