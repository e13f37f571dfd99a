import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chunkSizes, cut } from '../../../test/support/chunks.ts';
import { ForeignText } from './foreign-text.ts';

const BOOT = 'DDR ok\r\n\r\nU-Boot 2023.01 (lämpö)\r\nresetting \0\r\nboard login: ';
const LOG =
  '[    0.000000] Linux version 6.12\r\npassword=hunter2, Погода, 日本語\r\nlogin: '.repeat(40);
const flipped = (bytes) => Buffer.from(bytes).map((byte) => byte ^ 0x80);
const OWN = {
  text: Buffer.from('Installing 40%\rInstalling 80%\ndone\n'),
  base64: Buffer.from(`${Buffer.from(LOG).toString('base64').replace(/.{76}/g, '$&\n')}\n`),
  flipped: flipped(LOG),
};

function found(form, stream, sizes) {
  const foreign = new ForeignText(form);
  const lines = cut(new Uint8Array(stream), sizes).flatMap((chunk) => foreign.scan(chunk));
  return Buffer.concat([...lines, foreign.openLine()]).toString();
}

describe.each(Object.entries(OWN))('in %s output', (form, own) => {
  it('finds a whole boot log and nothing else, however the reads fall', () => {
    fc.assert(
      fc.property(chunkSizes, (sizes) => {
        expect(found(form, own, sizes)).toBe('');
        expect(found(form, Buffer.concat([own, Buffer.from(BOOT)]), sizes)).toBe(BOOT);
      }),
    );
  });

  it('shows none of the output that goes on behind a broadcast', () => {
    const message = '\r\nThe system is going down at noon\r\n';
    expect(found(form, Buffer.concat([own, Buffer.from(message), own]), [100])).toBe(message);
  });
});

it.each(['echo', 'secret'])('shows no line of %s while the loop starts', (form) => {
  const foreign = new ForeignText(form);
  foreign.expectMore();
  expect(foreign.scan(Buffer.from('hunter2\r\n$ '))).toEqual([]);
  expect(foreign.openLine()).toHaveLength(0);
  expect(Buffer.from(foreign.unanswered()).toString()).toBe(form === 'echo' ? 'hunter2\r\n$ ' : '');
});
