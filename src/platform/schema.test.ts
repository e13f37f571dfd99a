import * as v from 'valibot';
import { expect, it } from 'vitest';
import { ifValid, integerIn, listOf, oneOf, readAs } from './schema.ts';

const Port = v.object({
  name: v.string(),
  parity: oneOf(['none', 'even']),
  pins: listOf(integerIn([0, 9])),
  note: ifValid(v.string()),
});

it('gives each missing field its default', () => {
  expect(readAs(Port, { name: 'a' })).toStrictEqual({ name: 'a', parity: 'none', pins: [] });
});

it('replaces a bad choice, and drops bad items and bad optional fields', () => {
  const stored = { name: 'a', parity: 'odd', pins: [0, 1.5, 10, '3', 9], note: 1 };
  expect(readAs(Port, stored)).toEqual({ name: 'a', parity: 'none', pins: [0, 9] });
});

it.each([undefined, null, 'a', [], { name: 1 }])('reads nothing from %j', (stored) => {
  expect(readAs(Port, stored)).toBeUndefined();
});
