import fc from 'fast-check';
import { expect, it } from 'vitest';
import { filled, hostileText, unlessHung } from '../../../test/support/hostile-input.mjs';
import { parseSignals, parseValues } from './dbus-text.ts';

const printed = (value) =>
  typeof value === 'string'
    ? `string "${value}"`
    : `${typeof value === 'number' ? 'int32' : 'boolean'} ${value}`;

it('reads back any values, as long as no string has a quote that ends a line', () => {
  const value = fc.oneof(
    hostileText.filter((text) => !/"\r?\n/.test(text)),
    fc.integer(),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(value), fc.constantFrom('   ', '      variant     '), (values, indent) => {
      const body = values.map((each) => `\n${indent}${printed(each)}`).join('');
      expect(parseValues(`method return time=1.5${body}`)).toEqual(values);
      expect(parseSignals(`signal time=1.5 interface=a.b; member=c${body}\n`, 'a.b')).toEqual([
        { time: 1.5, member: 'c', values },
      ]);
    }),
  );
});

it('stops at megabytes of strings that are never closed', () => {
  expect(unlessHung(() => parseValues(`   int32 1\n${filled('   string "a\n')}`))).toEqual([1]);
});
