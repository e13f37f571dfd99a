import { expect, it } from 'vitest';
import { xmlDocument, xmlElement } from './xml-writer.ts';

it('indents elements, and escapes text and attributes without indenting them', () => {
  const root = xmlElement('feed', { count: 2 }, [
    xmlElement('link', { href: '?a="1"&b' }),
    xmlElement('title', {}, '<Tide>\n\0'),
  ]);
  expect(xmlDocument(root)).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<feed count="2">
  <link href="?a=&#34;1&#34;&#38;b"/>
  <title>&#60;Tide&#62;\n\ufffd</title>
</feed>
`);
});
