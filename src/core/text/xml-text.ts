const NAMED_ENTITIES = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
// XML 1.0 cannot hold these at all, not even as references.
const NOT_XML_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Replaces entity and character references. Returns `undefined` if one is not valid. */
export function unescapeXml(text: string): string | undefined {
  let result = '';
  let from = 0;
  for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', from)) {
    const end = text.indexOf(';', at);
    const character = end < 0 ? undefined : referencedCharacter(text.slice(at + 1, end));
    if (character === undefined) return undefined;
    result += text.slice(from, at) + character;
    from = end + 1;
  }
  return result + text.slice(from);
}

/** Makes any text safe inside an XML or HTML element or quoted attribute. */
export function escapeXml(text: string): string {
  return text
    .replace(NOT_XML_CHARACTER, '\ufffd')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function referencedCharacter(reference: string): string | undefined {
  const named = NAMED_ENTITIES.get(reference);
  if (named !== undefined || !/^#(\d+|x[\da-fA-F]+)$/.test(reference)) return named;
  const code = Number(`0${reference.slice(1)}`);
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}
