import 'fake-indexeddb/auto';
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { IDBFactory } from 'fake-indexeddb';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lacks } from '../../../../test/support/shared-data.mjs';
import { BrowserKey, fingerprintOf } from './keys.ts';

function newLine() {
  const factory = new IDBFactory();
  return new BrowserKey(() => factory).publicLine();
}

it('gives any key the fingerprint that Node’s own hash and base64 do', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ size: 'medium' }), async (key) => {
      expect(await fingerprintOf(key)).toBe(
        `SHA256:${createHash('sha256').update(key).digest('base64').slice(0, 43)}`,
      );
    }),
  );
});

it('writes a key as RFC 5656’s three fields, with a point that is on the curve', async () => {
  const [type, encoded, comment] = (await newLine()).split(' ');
  const bytes = Buffer.from(encoded, 'base64');
  expect([type, bytes.toString('latin1', 0, 39), comment]).toEqual([
    'ecdsa-sha2-nistp256',
    '\0\0\0\x13ecdsa-sha2-nistp256\0\0\0\x08nistp256\0\0\0\x41',
    'laituri',
  ]);
  const curve = { name: 'ECDSA', namedCurve: 'P-256' };
  await expect(
    crypto.subtle.importKey('raw', bytes.subarray(39), curve, true, []),
  ).resolves.toMatchObject({ type: 'public' });
});

it.skipIf(lacks(!spawnSync('ssh-keygen', ['-?']).error, 'a real ssh-keygen', 'openssh-client'))(
  'writes a line that ssh-keygen reads, with the same fingerprint',
  async () => {
    const input = await newLine();
    const fingerprint = await fingerprintOf(Buffer.from(input.split(' ')[1], 'base64'));
    expect(execFileSync('ssh-keygen', ['-lf', '-'], { input, encoding: 'utf8' })).toBe(
      `256 ${fingerprint} laituri (ECDSA)\n`,
    );
  },
);
