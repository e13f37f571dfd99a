import { escapeXml } from './xml-text.ts';

export type XmlAttributes = Readonly<Record<string, string | number>>;

export interface XmlElement {
  readonly name: string;
  readonly attributes: XmlAttributes;
  readonly content: string | readonly XmlElement[];
}

/** `content` is text or child elements. Text and attribute values are escaped; names are not. */
export function xmlElement(
  name: string,
  attributes: XmlAttributes = {},
  content: XmlElement['content'] = [],
): XmlElement {
  return { name, attributes, content };
}

/** A whole UTF-8 document, with each element on a line of its own. */
export function xmlDocument(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${write(root, '')}`;
}

function write({ name, attributes, content }: XmlElement, indent: string): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escapeXml(String(value))}"`,
  );
  const start = `${indent}<${name}${pairs.join('')}`;
  if (typeof content === 'string') return `${start}>${escapeXml(content)}</${name}>\n`;
  if (content.length === 0) return `${start}/>\n`;
  const children = content.map((child) => write(child, `${indent}  `));
  return `${start}>\n${children.join('')}${indent}</${name}>\n`;
}
