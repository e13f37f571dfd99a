import { expect, it } from 'vitest';
import { mediaType, OPAQUE_TYPE } from './responses.ts';

it.each([
  ['assets/main.JS', 'text/javascript; charset=utf-8'],
  ['5.0_aarch64/apps.atom', 'application/atom+xml'],
  ['html', OPAQUE_TYPE],
  ['a.constructor', OPAQUE_TYPE],
  ['a.__proto__', OPAQUE_TYPE],
])('gives %s the type %s', (path, type) => {
  expect(mediaType(path)).toBe(type);
});
