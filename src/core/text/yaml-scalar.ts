// The one way in which text becomes YAML.
import { Document, Pair, Scalar, type Tags, YAMLMap, YAMLSeq } from 'yaml';

export interface ScalarStyle {
  /** What the reader keeps as it is typed, so that it needs no quotes. */
  readonly plain?: 'numbers' | 'integers and flags';
  /** The quote to use, where the text allows it. */
  readonly quote?: "'" | '"';
  /** Quotes it even if it needs none. */
  readonly isQuoted?: boolean;
  /** It stands between brackets. */
  readonly inFlow?: boolean;
  /** Lets text of several lines be a `|` block, under a key or a dash that this precedes. */
  readonly blockIndent?: string;
}

/** YAML 1.1 forbids these, or ends a line at them, and the library does not escape them. */
const UNESCAPED = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** Plain by the standard, but not to PyYAML, with which Spectacle and Chum's website read. */
const MISREAD = /^(?:=$|<<$|---|\.\.\.)|\t/;
const MISREAD_IN_FLOW = /^:|\?/;
/** Chum's clients trim any white space, and YAML only spaces and tabs. */
const SPACE_AT_AN_END = /^\s|\s$/;

/** `isPlain` picks the YAML types that the file's reader lacks, whose values need no quotes. */
function documentFor(
  isPlain: (type: string, format?: string) => boolean,
  compat?: 'core',
): Document {
  // With its merge tag, the library would write the text << bare, whatever it is asked.
  const customTags = (tags: Tags): Tags =>
    tags.filter(
      (tag) =>
        typeof tag === 'string' || !(tag.tag.endsWith(':merge') || isPlain(tag.tag, tag.format)),
    );
  return new Document(null, { version: '1.1', merge: false, customTags, compat });
}

/** Making a document takes longer than writing a value, so documents are reused. */
const DOCUMENTS = {
  nothing: documentFor(() => false, 'core'),
  numbers: documentFor((type) => /:(?:int|float)$/.test(type)),
  // YAML 1.1 has integers in base 60 too, as which other readers would take a MAC address.
  'integers and flags': documentFor(
    (type, format) => /:(?:int|bool)$/.test(type) && format !== 'TIME',
  ),
};

/** A key or a value that YAML 1.1 and 1.2 read as this very text. It is one line, but for a block. */
export function writeScalar(text: string, style: ScalarStyle = {}): string {
  const { plain = 'nothing', quote = '"', isQuoted, inFlow = false, blockIndent } = style;
  const hasLines = text.includes('\n');
  const isBlock = hasLines && blockIndent !== undefined && text.trim() !== '';
  const scalar = new Scalar(text);
  if (text.search(UNESCAPED) >= 0 || (hasLines && !isBlock)) scalar.type = Scalar.QUOTE_DOUBLE;
  else if (isBlock) scalar.type = Scalar.BLOCK_LITERAL;
  else if (
    isQuoted ||
    [MISREAD, SPACE_AT_AN_END].some((each) => each.test(text)) ||
    (inFlow && MISREAD_IN_FLOW.test(text))
  )
    scalar.type = Scalar.QUOTE_SINGLE;

  // The library writes a value by its place, so it gets one: in `[…]`, or after `k: `.
  const document = DOCUMENTS[plain];
  document.contents = inFlow
    ? Object.assign(new YAMLSeq(), { flow: true, items: [scalar] })
    : Object.assign(new YAMLMap(), { items: [new Pair(new Scalar('k'), scalar)] });
  const written = document.toString({
    directives: false,
    doubleQuotedAsJSON: true,
    flowCollectionPadding: false,
    // Where a block's header must state its indent, the library always says 2.
    indent: /^\n* /.test(text) ? 2 : 4,
    lineWidth: 0,
    singleQuote: quote === "'" && !/\n[\t ]+$/.test(text),
  });
  return (inFlow ? written.slice(1, -2) : written.slice(3, -1))
    .replace(UNESCAPED, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/\n(?=.)/g, `\n${blockIndent ?? ''}`);
}
