import { afterEach, expect, it } from 'vitest';
import { useFormats } from '../core/text/format.ts';
import { intlFormats } from './intl-formats.ts';
import { plural } from './plural.ts';

afterEach(() => useFormats());

it('picks the English case, and an exact number before it', () => {
  const message = '=0 {No apps} one {# app} other {# apps}';
  expect([0, 1, 2, 1869].map((count) => plural(count, message))).toEqual([
    'No apps',
    '1 app',
    '2 apps',
    '1,869 apps',
  ]);
});

it('picks among the four cases of Russian', () => {
  useFormats(intlFormats('ru'));
  const message = 'one {# файл} few {# файла} many {# файлов} other {# файла}';
  expect([1, 2, 5, 11, 21, 22].map((count) => plural(count, message))).toEqual([
    '1 файл',
    '2 файла',
    '5 файлов',
    '11 файлов',
    '21 файл',
    '22 файла',
  ]);
});

it('falls back to "other" where a message lacks the case', () => {
  useFormats(intlFormats('ru'));
  expect(plural(5, 'one {# app} other {# apps}')).toBe('5 apps');
});

it('leaves the signs in a value alone', () => {
  expect(plural(2, 'one {# in {name}} other {# in {name}}', { name: '#1 } one {$&}' })).toBe(
    '2 in #1 } one {$&}',
  );
});
