import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fileUrl, repositoryUrl, staysInFolder, webUrl } from './web-url.ts';

it.each([
  'javascript:alert(1)',
  ' JaVa\nScript:alert(1)',
  'data:text/html,x',
  'file:///etc/passwd',
  '%{url}',
  'https://',
  '',
])('makes no link of %j', (text) => {
  expect(webUrl(text)).toBeUndefined();
  expect(webUrl(text, 'about:blank')).toBeUndefined();
});

it('gives what the URL parser gives, with or without its shortcut', () => {
  const unit = fc.constantFrom(
    'a',
    'B',
    '0',
    '.',
    '..',
    '-',
    '/',
    '_',
    '+',
    'xn--',
    '%',
    ' ',
    '.org/',
  );
  fc.assert(
    fc.property(fc.string({ unit }), (rest) => {
      const text = `https://a.${rest}`;
      expect(webUrl(text)).toBe(URL.canParse(text) ? new URL(text).href : undefined);
    }),
    // Few strings come near enough to a plain address to matter.
    { numRuns: 25 * fc.readConfigureGlobal().numRuns },
  );
});

it('keeps a file path from acting as URL syntax', () => {
  expect(fileUrl('https://r.example/x', '/noarch//../a+b #1?.rpm')).toBe(
    'https://r.example/x/noarch/a+b%20%231%3F.rpm',
  );
});

it.each([
  'https://r.example/x',
  'https://r.example/x/repodata/',
  'https://u:p@r.example/x/repodata/repomd.xml#a',
])('finds the repository in %s', (text) => {
  expect(repositoryUrl(text)).toBe('https://r.example/x/');
});

it('knows which paths leave their folder', () => {
  expect(
    ['a/b.xml', 'a..b/c', '../a', 'a/../../b', '/a', 'a\\b', 'C:a', 'http://a'].filter(
      staysInFolder,
    ),
  ).toEqual(['a/b.xml', 'a..b/c']);
});

it('refuses an address that no server would take, before its host is parsed', () => {
  const host = Array.from({ length: 8192 }, (_, at) => String.fromCharCode(0x4e00 + at)).join('');
  expect(webUrl(`https://${host}.example/`)).toBeUndefined();
  expect(webUrl(`https://a.example/${'a'.repeat(8000)}`)).toHaveLength(8018);
});
