import { normaliseLineEnds } from './source-text.ts';
import { unescapeXml } from './xml-text.ts';

/** Repodata is 5 deep. The limit bounds the stack of open names. */
const MAX_XML_DEPTH = 32;
/** No description or changelog comes near this. It bounds what is held between chunks. */
const MAX_XML_TEXT = 1024 * 1024;

/** A longer record is read tag by tag, so that waiting for its end holds little. */
const MAX_RECORD_LENGTH = 256 * 1024;

const INCOMPLETE = -1;
const SPACE = 0x20;
const BANG = 0x21;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;

export class XmlError extends Error {
  constructor(
    readonly kind: 'malformed' | 'limit',
    message: string,
  ) {
    super(message);
  }
}

export interface XmlAttributes {
  /** The value, or `''` if the element has no such attribute. */
  attribute(name: string): string;
}

export interface XmlHandler {
  /**
   * The root's depth is 1, and `attributes` is valid only during the call.
   * Return true to be given the element's text when it closes.
   */
  open(name: string, depth: number, attributes: XmlAttributes): boolean;
  close(name: string, depth: number, text: string): void;
  readonly records?: RecordReader | undefined;
}

/** A faster way through those children of the root that have a layout which the handler knows. */
interface RecordReader {
  readonly endTag: string;
  /**
   * Gets the text from a tag's `<` to the next `endTag`. Returns true if that is one well-formed
   * element and has been dealt with. Otherwise it must change nothing, and the scanner reads on.
   */
  read(record: string): boolean;
}

/**
 * A streaming XML reader that cuts out only the strings that its handler asks for. It checks
 * nesting and tag syntax, refuses a DTD, and leaves namespace prefixes in the names.
 */
export class XmlScanner implements XmlAttributes {
  private source = '';
  /** Chunks that wait until they would double an unfinished token, which keeps scanning linear. */
  private waiting: string[] = [];
  private waitingLength = 0;
  private readonly openNames: string[] = [];
  private sawRoot = false;
  /** The depth of the element whose text is wanted, or 0. */
  private textDepth = 0;
  private text = '';
  /** Start and end of name, then of value, for each attribute of the current tag. */
  private readonly spans: number[] = [];
  private spanCount = 0;

  constructor(private readonly handler: XmlHandler) {}

  write(chunk: string): void {
    this.waitingLength += chunk.length;
    if (this.waitingLength < this.source.length) {
      this.waiting.push(chunk);
      return;
    }
    // Finishing the cut record first spares the rest of the chunk a copy.
    const endTag = this.handler.records?.endTag ?? '';
    const cut = Math.max(after(chunk, endTag, 0), 0);
    if (cut > 0) this.scan(chunk.slice(0, cut), false);
    this.scan(chunk.slice(cut), false);
  }

  end(): void {
    this.scan('', true);
    const unclosed = this.openNames[this.openNames.length - 1];
    if (unclosed !== undefined) throw new XmlError('malformed', `it ends inside <${unclosed}>`);
    if (this.source !== '') throw new XmlError('malformed', 'it ends inside a tag');
    if (!this.sawRoot) throw new XmlError('malformed', 'it is empty');
  }

  attribute(name: string): string {
    const { source, spans } = this;
    for (let index = 0; index < this.spanCount; index += 4) {
      const start = spans[index] ?? 0;
      if (spans[index + 1] === start + name.length && source.startsWith(name, start)) {
        return attributeText(source.slice(spans[index + 2], spans[index + 3]));
      }
    }
    return '';
  }

  private scan(more: string, isLast: boolean): void {
    // Joining gives one flat string, where `+` would leave a rope for every read to unwrap.
    const source = (this.source =
      this.source === '' ? more : [this.source, ...this.waiting, more].join(''));
    this.waiting = [];
    this.waitingLength = 0;
    const { records } = this.handler;
    let recordEnd = 0;
    let at = 0;
    while (at < source.length) {
      const tag = source.indexOf('<', at);
      if (tag < 0 && this.textDepth > 0) break;
      const textEnd = tag < 0 ? source.length : tag;
      if (this.textDepth > 0) {
        this.addText(elementText(source.slice(at, textEnd)));
      } else if (this.openNames.length === 0 && source.slice(at, textEnd).trim() !== '') {
        throw new XmlError('malformed', 'it has text outside any element');
      }
      at = textEnd;
      if (records && tag >= 0 && this.openNames.length === 1) {
        if (recordEnd !== INCOMPLETE && recordEnd <= tag)
          recordEnd = after(source, records.endTag, tag);
        if (recordEnd === INCOMPLETE) {
          if (!isLast && source.length - tag < MAX_RECORD_LENGTH) break;
        } else if (
          recordEnd - tag < MAX_RECORD_LENGTH &&
          records.read(source.slice(tag, recordEnd))
        ) {
          at = recordEnd;
          continue;
        }
      }
      const end = tag < 0 ? INCOMPLETE : this.readMarkup(tag);
      if (end === INCOMPLETE) break;
      if (end - tag > MAX_XML_TEXT) throw textLimitError();
      at = end;
    }
    this.source = source.slice(at);
    if (this.source.length > MAX_XML_TEXT) throw textLimitError();
  }

  /** Like the readers that it calls, returns where the token ends, or `INCOMPLETE`. */
  private readMarkup(start: number): number {
    if (start + 2 >= this.source.length) return INCOMPLETE;
    switch (this.source.charCodeAt(start + 1)) {
      case SLASH:
        return this.readEndTag(start);
      case BANG:
        return this.readDeclaration(start);
      case QUESTION:
        return after(this.source, '?>', start + 2);
      default:
        return this.readStartTag(start);
    }
  }

  private readStartTag(start: number): number {
    const { source, spans } = this;
    const { length } = source;
    let at = this.nameEnd(start + 1);
    const name = source.slice(start + 1, at);
    let count = 0;
    for (;;) {
      at = this.spaceEnd(at);
      if (at >= length) return INCOMPLETE;
      const code = source.charCodeAt(at);
      if (code === GREATER || code === SLASH) break;

      const nameEnd = this.nameEnd(at);
      const equals = this.spaceEnd(nameEnd);
      const quoteAt = this.spaceEnd(equals + 1);
      if (quoteAt >= length) return INCOMPLETE;
      const quote = source.charCodeAt(quoteAt);
      const quoted = quote === QUOTE || quote === APOSTROPHE;
      if (nameEnd === at || source.charCodeAt(equals) !== EQUALS || !quoted) throw tagError(name);
      const valueEnd = source.indexOf(quote === QUOTE ? '"' : "'", quoteAt + 1);
      if (valueEnd < 0) return INCOMPLETE;
      spans[count++] = at;
      spans[count++] = nameEnd;
      spans[count++] = quoteAt + 1;
      spans[count++] = valueEnd;
      at = valueEnd + 1;
    }
    const empty = source.charCodeAt(at) === SLASH;
    if (empty && ++at >= length) return INCOMPLETE;
    if (name === '' || source.charCodeAt(at) !== GREATER) throw tagError(name);
    this.spanCount = count;
    this.openElement(name);
    if (empty) this.closeElement(name);
    return at + 1;
  }

  private readEndTag(start: number): number {
    const end = this.source.indexOf('>', start);
    if (end < 0) return INCOMPLETE;
    const name = this.source.slice(start + 2, end);
    const expected = this.openNames[this.openNames.length - 1];
    if (expected === undefined || (name !== expected && name.trimEnd() !== expected)) {
      const opened = expected === undefined ? 'nothing' : `<${expected}>`;
      throw new XmlError('malformed', `</${name.slice(0, 40)}> closes ${opened}`);
    }
    this.closeElement(expected);
    return end + 1;
  }

  private readDeclaration(start: number): number {
    const { source } = this;
    const cdata = '<![CDATA[';
    if (source.startsWith('<!--', start)) return after(source, '-->', start + 4);
    if (source.length < start + cdata.length) return INCOMPLETE;
    if (!source.startsWith(cdata, start)) {
      throw new XmlError('limit', 'it has a DTD, which is not allowed');
    }
    const end = after(source, ']]>', start);
    if (end !== INCOMPLETE && this.textDepth > 0) {
      this.addText(normaliseLineEnds(source.slice(start + cdata.length, end - 3)));
    }
    return end;
  }

  private openElement(name: string): void {
    const depth = this.openNames.push(name);
    if (depth > MAX_XML_DEPTH) {
      throw new XmlError('limit', `its elements nest deeper than the limit of ${MAX_XML_DEPTH}`);
    }
    if (depth === 1) {
      if (this.sawRoot) throw new XmlError('malformed', 'it has a second root element');
      this.sawRoot = true;
    }
    if (this.handler.open(name, depth, this) && this.textDepth === 0) this.textDepth = depth;
  }

  private closeElement(name: string): void {
    const depth = this.openNames.length;
    this.openNames.pop();
    let text = '';
    if (depth === this.textDepth) {
      text = this.text;
      this.text = '';
      this.textDepth = 0;
    }
    this.handler.close(name, depth, text);
  }

  private addText(text: string): void {
    this.text += text;
    if (this.text.length > MAX_XML_TEXT) throw textLimitError();
  }

  private nameEnd(at: number): number {
    const { source } = this;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code <= GREATER && (code >= LESS || code === SLASH || code <= APOSTROPHE)) break;
    }
    return at;
  }

  private spaceEnd(at: number): number {
    const { source } = this;
    while (at < source.length && source.charCodeAt(at) <= SPACE) at++;
    return at;
  }
}

/** What stands between an attribute's quotes, as its value. */
export function attributeText(raw: string): string {
  const text = raw.includes('&') ? unescapeXml(raw) : raw;
  if (text === undefined) throw new XmlError('malformed', 'it has an & that is not escaped');
  return text;
}

/** What stands between two tags, as text. */
export function elementText(raw: string): string {
  return attributeText(normaliseLineEnds(raw));
}

function after(source: string, terminator: string, from: number): number {
  const at = source.indexOf(terminator, from);
  return at < 0 ? INCOMPLETE : at + terminator.length;
}

function tagError(name: string): XmlError {
  return new XmlError('malformed', `the tag <${name.slice(0, 40)}> is malformed`);
}

function textLimitError(): XmlError {
  return new XmlError('limit', 'one of its values is longer than the limit of 1 MB');
}
