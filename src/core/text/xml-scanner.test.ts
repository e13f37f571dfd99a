import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { XmlScanner } from './xml-scanner.ts';
import { escapeXml } from './xml-text.ts';

/** Each element's name and its `a` and `ab` attributes, and the text of those called `t`. */
function scan(xml, size = xml.length || 1) {
  const events = [];
  const scanner = new XmlScanner({
    open(name, _depth, attributes) {
      events.push(['open', name, attributes.attribute('a'), attributes.attribute('ab')]);
      return name === 't';
    },
    close: (name, _depth, text) => events.push(['close', name, text]),
  });
  for (let at = 0; at < xml.length; at += size) scanner.write(xml.slice(at, at + size));
  scanner.end();
  return events;
}

function scanWithSaxes(xml) {
  const events = [];
  const parser = new SaxesParser();
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    events.push(['open', name, attributes.a ?? '', attributes.ab ?? '']);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => events.push(['close', name, name === 't' ? text : '']));
  parser.write(xml).close();
  return events;
}

describe('XmlScanner', () => {
  it.each([1, 2, 3, 1000])('reads text, references, CDATA and attributes, %i at a time', (size) => {
    const xml = `<?xml version="1.0"?><!-- <no> --><r ab='x"/>' a = "&lt;&#228;&#x1F600;">\r\n<t>a&amp;b\r\n<![CDATA[<&>]]><!--c-->d</t ><e/></r>\n`;
    expect(scan(xml, size)).toEqual([
      ['open', 'r', '<ä😀', 'x"/>'],
      ['open', 't', '', ''],
      ['close', 't', 'a&b\n<&>d'],
      ['open', 'e', '', ''],
      ['close', 'e', ''],
      ['close', 'r', ''],
    ]);
  });

  it('agrees with saxes on any document, in pieces of any size', () => {
    const text = fc.string({ unit: 'grapheme' }).map(escapeXml);
    const attributes = fc
      .tuple(text, text, fc.constantFrom('"', "'"), fc.constantFrom(' ', '\n  '))
      .map(([a, ab, quote, gap]) => `${gap}ab=${quote}${ab}${quote}${gap}a=${quote}${a}${quote}`);
    const content = fc.array(
      fc.oneof(text, fc.constantFrom('\r\n', '<![CDATA[a<b]]]>', '<!-- > -->', '<?x y?>')),
    );
    const { element } = fc.letrec((tie) => ({
      element: fc.oneof(
        { maxDepth: 4 },
        attributes.map((list) => `<rpm:e${list}/>`),
        fc.tuple(attributes, content).map(([list, parts]) => `<t${list}>${parts.join('')}</t>`),
        fc
          .array(tie('element'), { maxLength: 4 })
          .map((children) => `<g>${children.join('\n')}</g>`),
      ),
    }));
    fc.assert(
      fc.property(element, fc.integer({ min: 1, max: 40 }), (xml, size) => {
        expect(scan(xml, size)).toEqual(scanWithSaxes(xml));
      }),
    );
  });

  it.each([
    ['', 'it is empty'],
    ['Not found', 'it has text outside any element'],
    ['<a><b></a>', '</a> closes <b>'],
    ['</a>', '</a> closes nothing'],
    ['<a><b>', 'it ends inside <b>'],
    ['<a b="', 'it ends inside a tag'],
    ['<a b=c></a>', 'the tag <a> is malformed'],
    ['<a/><b/>', 'it has a second root element'],
    ['<t>R&D</t>', 'it has an & that is not escaped'],
    ['<t>&#1114112;</t>', 'it has an & that is not escaped'],
    ['<!DOCTYPE a [<!ENTITY b "c">]><a/>', 'it has a DTD, which is not allowed'],
    ['<a>'.repeat(33), 'its elements nest deeper than the limit of 32'],
  ])('refuses %j', (xml, message) => {
    expect(() => scan(xml)).toThrow(message);
    expect(() => scan(xml, 1)).toThrow(message);
  });

  it('takes a value of 1 MB and refuses a longer one, in text or in an attribute', () => {
    const most = 'x'.repeat(2 ** 20);
    expect(scan(`<t>${most}</t>`, 7)[1][2]).toHaveLength(2 ** 20);
    expect(() => scan(`<t>${most}x</t>`, 4096)).toThrow('limit of 1 MB');
    expect(() => scan(`<e a="${most}x"/>`)).toThrow('limit of 1 MB');
  });
});
