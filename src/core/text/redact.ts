// The one place that knows what a secret looks like. The console's docs list what users can rely on.

export const HIDDEN = '(hidden)';

/** From a text's first hidden character to just after its last. */
export type Span = readonly [start: number, end: number];

const SECRET_WORDS = 'secret|token|psk';
/** The one list of how a secret's name ends. Each pattern below is made from it. */
const NAME = String.raw`(?:pass(?:word|wd|phrase|code)|[_-]pass|${SECRET_WORDS}|(?:api|private|preshared|secret|access|wep)[_-]?key\d?)`;

/** For a setting's whole name. In running text, "pass" and "certificate" would hide too much. */
export const SECRET_NAME = new RegExp(`${NAME}|pass$|^certificate$`, 'i');

/** A POSIX ERE, for sed on a device, of every key that may name a secret. It errs towards hiding. */
export const SECRET_KEY_ERE = `[^=]*(pass|${SECRET_WORDS})[^=]*|[^=]*key[0-9 ]*`;

/** Before a colon, `passwd` and a path's last part are the names of a program and of a file. */
const NAME_AND_COLON = String.raw`${NAME}(?<!passwd|/[\w.-]{1,64}):`;
/** A kernel's message, or a program's, that follows a prompt on its line. */
const NOT_A_MESSAGE = String.raw`(?!\[ *\d+\.\d+\]|\S{1,32}: )`;
const BEFORE_QUOTE = String.raw`${NAME}(?:\\?["'])? *(?:=>?|:) *|--${NAME} +`;

/** In each pattern, the first group stays visible, and the rest of the match is the secret. */
const FORMS: readonly RegExp[] = [
  String.raw`((?:${BEFORE_QUOTE})")(?:\\.|[^"\\])+`,
  String.raw`((?:${BEFORE_QUOTE})')[^']+`,
  String.raw`((?:${BEFORE_QUOTE})\\")(?:(?!\\").)+`,
  // A setting on a line of its own, or as grep shows one, may hold spaces.
  String.raw`((?:^[\s#;]{0,64}|\S:)[\w.-]{0,64}${NAME} *= *)[^\s"'=](?:(?! \w{1,64}=).)*`,
  String.raw`(^\s{0,64}(?:- )?[\w.-]{0,64}${NAME_AND_COLON} +)${NOT_A_MESSAGE}[^\s"'].*`,
  String.raw`([?&][\w.-]{0,64}${NAME}=)[^\s&"']+`,
  String.raw`(${NAME}(?<![?&][\w.-]{1,80})(?:=| += *)|--${NAME} +)(?!\\")[^\s"'=-]\S*`,
  String.raw`(${NAME}(?<![?&][\w.-]{1,80})=)-\S+`,
  String.raw`(${NAME_AND_COLON}[ \t]*)${NOT_A_MESSAGE}(?!\\")[^\s"']\S*`,
  String.raw`(<(?:[\w-]{0,64}${NAME})>)[^<]+`,
  String.raw`(://[^\s/:@]{0,256}:)[^\s/]{1,256}(?=@)`,
  String.raw`(authorization"?: *"?(?:basic|token) +|\bbearer +(?![a-z]{1,7}\b|/))[\w.~+/=-]+`,
  String.raw`(imei(?:[ _-]?sv)?\w{0,8}?\W{1,8})\d(?:[ -]?\d){13,16}`,
]
  .map((form) => new RegExp(form, 'gi'))
  .concat(
    /(\bBearer +)(?!\/)[\w.~+/=-]+/g,
    // A JSON web token, and a hash as in /etc/shadow.
    /(^|[^\w-])eyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]*/g,
    /(:)\$(?:[1567y]|2[aby])\$[\w./=$]{16,}/g,
  );

/** An IMEISV has no check digit. Its first two digits tell it from a time or an address. */
const DEVICE_NUMBER =
  /(?<![\da-z.])(?:(?!0{15})\d{15}|(?:3[35]|4[459]|86|9[19])\d{14})(?![\da-z])/gi;
const ARMOUR = /-----(BEGIN|END) ([A-Z\d ]{1,64})-----/g;
/** The lines of a key as OpenSSL and OpenSSH wrap them, for one whose first line was not seen. */
const KEY_LINE = /(?<=^|\s)(?![\da-f]+\s*$)(?:[a-z\d+/]{64}|[a-z\d+/]{70})(?=\s*$)/i;
const KEY_PART = /(?<![a-z\d+/])[a-z\d+/]{32,}=*/gi;
const KEY_END = /(?<=^|\s)(?:[a-z\d+/]{4})*[a-z\d+/]{2}[a-z\d+/=]{2}(?=\s*$)|^[a-z\d+/=]+$/i;
/** A key that was cut off must not hide the rest of a log. Others' lines may come between its own. */
const MAX_LINES_BETWEEN = 50;
/** Matches a part of every form of secret, so that most text is cleared by a single test. */
const HINT = new RegExp(
  String.raw`${NAME}|bearer|authorization|imei|://|\d{15}|(?:^|\s)[a-z\d+/]{64}|:\$|eyJ|-----[BE]`,
  'i',
);

/** Finds the secrets in one text after another, and so follows a key over many lines. */
export class Redactor {
  private block: 'private' | 'public' | undefined;
  private linesSinceKey = Infinity;

  /** False only if the text has no secret, and need not be read. */
  mayFind(text: string): boolean {
    return this.block !== undefined || this.linesSinceKey === 0 || HINT.test(text);
  }

  /** Takes whole lines. */
  redact(text: string): string {
    if (!this.mayFind(text)) return text;
    return text.replace(/[^\r\n]+/g, (line) => hideSpans(line, this.find(line)));
  }

  /** The secrets in the next line, which has no line break and no escape sequence. */
  find(line: string): Span[] {
    if (line.trim() === '' || !this.mayFind(line)) return [];
    const spans = this.findKey(line);
    for (const form of FORMS)
      for (const match of line.matchAll(form)) spans.push(spanOf(match, match[1]?.length));
    for (const match of line.matchAll(DEVICE_NUMBER))
      if (match[0].length > 15 || hasLuhnDigit(match[0])) spans.push(spanOf(match));
    return spans;
  }

  copy(): Redactor {
    return Object.assign(new Redactor(), this);
  }

  private findKey(line: string): Span[] {
    const spans: Span[] = [];
    let start: number | undefined;
    for (const { 0: armour, 1: edge, 2: label = '', index } of line.matchAll(ARMOUR)) {
      const kind = label.includes('PRIVATE') ? 'private' : 'public';
      this.block = edge === 'BEGIN' ? kind : undefined;
      if (kind === 'public') this.linesSinceKey = 1;
      else if (edge === 'BEGIN') start ??= index;
      else {
        // What stands right before the last armour is the key's end.
        spans.push([start ?? line.lastIndexOf(' ', index) + 1, index + armour.length]);
        start = undefined;
      }
    }
    if (start !== undefined) spans.push([start, line.length]);
    if (spans.length > 0) {
      this.linesSinceKey = this.block === 'private' ? 0 : Infinity;
      return spans;
    }
    const found = (pattern: RegExp): Span[] => {
      const match = pattern.exec(line);
      return match ? [spanOf(match)] : [];
    };
    const parts =
      this.block === 'private'
        ? Array.from(line.matchAll(KEY_PART), (match) => spanOf(match))
        : found(KEY_LINE);
    const last = parts.length === 0 && this.linesSinceKey === 0 ? found(KEY_END) : [];
    const isPublic = this.block === 'public';
    this.linesSinceKey = parts.length > 0 ? Number(isPublic) : this.linesSinceKey + 1;
    if (this.linesSinceKey > MAX_LINES_BETWEEN) this.block = undefined;
    return isPublic ? [] : [...parts, ...last];
  }
}

/** Hides the private keys, passwords, tokens and IMEIs in a whole text from a device. */
export function redact(text: string): string {
  return new Redactor().redact(text);
}

/** Sorts the spans, and joins those that touch or overlap. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: [number, number][] = [];
  for (const [start, end] of [...spans].sort(([a], [b]) => a - b)) {
    const last = merged[merged.length - 1];
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

function hideSpans(text: string, spans: readonly Span[]): string {
  let [shown, at] = ['', 0];
  for (const [start, end] of mergeSpans(spans))
    [shown, at] = [shown + text.slice(at, start) + HIDDEN, end];
  return shown + text.slice(at);
}

function spanOf(match: RegExpExecArray, kept = 0): Span {
  return [match.index + kept, match.index + match[0].length];
}

/** An IMEI's last digit checks the others. */
function hasLuhnDigit(digits: string): boolean {
  const terms = Array.from(digits, (digit, at) => Number(digit) * (at % 2 ? 2 : 1));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}
