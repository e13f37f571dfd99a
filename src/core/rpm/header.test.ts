import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { damaged, damagedBytes } from '../../../test/support/hostile-input.mjs';
import { buildRpm } from '../../../test/lab/rig/phone-packages.mjs';
import { lacks } from '../../../test/support/shared-data.mjs';
import { readRpmHeader } from './header.ts';
import { LIST_INSTALLED_WITH_RELATIONS, parseInstalled, parseSigning } from './tool-output.ts';

const header = (bytes) =>
  readRpmHeader({ size: bytes.length, read: async (start, end) => bytes.subarray(start, end) });

function rpmOn(command, bytes) {
  const folder = mkdtempSync(join(tmpdir(), 'laituri-rpm-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'a.rpm'), bytes);
  return spawnSync('sh', ['-c', `${command} --dbpath "$PWD" a.rpm`], {
    cwd: folder,
    encoding: 'utf8',
  }).stdout;
}

describe.skipIf(
  lacks(!spawnSync('rpmbuild', ['--version']).error, 'reading real RPMs', 'rpmbuild'),
)('a real RPM', () => {
  let bytes;
  beforeAll(() => {
    const tags = [
      'Epoch: 2',
      'Requires: b >= 1:2-3, (c or d < 4)',
      'Provides: e',
      'Conflicts: f <= 1',
      'Obsoletes: g',
    ];
    bytes = buildRpm({ name: 'a', tags }).buffer;
  });

  it('has the header that rpm itself reads', async () => {
    const [{ vendor, ...theirs }] = parseInstalled(
      rpmOn(LIST_INSTALLED_WITH_RELATIONS.text.replace('-qa', '-qp'), bytes),
    );
    expect([vendor, theirs.epoch, theirs.conflicts]).toEqual(['chum', 2, ['f <= 1']]);
    expect(await header(bytes)).toEqual({ ...theirs, vendor, files: ['/usr/share/a/version'] });
  });

  it('is refused with a sentence when it is cut anywhere, or a byte of it is spoilt', async () => {
    for (let end = 0; end < bytes.length; end += 61)
      await expect(header(bytes.subarray(0, end))).rejects.toThrow(/^It is (cut short|not an RPM)/);
    for (let at = 0; at < bytes.length; at += 3) {
      const error = await header(Buffer.from(bytes).fill(0xff, at, at + 1)).catch(
        (reason) => reason,
      );
      if (error instanceof Error) expect(error.message).toMatch(/^Its? (is|header)/);
    }
  });

  it('gives a package or a sentence for any damage', async () => {
    await fc.assert(
      fc.asyncProperty(damagedBytes(bytes), async (spoilt) => {
        const told = await header(spoilt).then(
          ({ name }) => name,
          (error) => error,
        );
        if (told instanceof Error) expect(told.message).toMatch(/^Its? (is|header)/);
        else expect(told).not.toBe('');
      }),
    );
  });

  it('is told as unsigned, and as bad once its payload is changed', () => {
    expect(parseSigning(rpmOn('rpm -Kv', bytes))).toBe('unsigned');
    expect(parseSigning(rpmOn('rpm -Kv', Buffer.from(bytes).fill(1, bytes.length - 20)))).toBe(
      'bad',
    );
    expect(parseSigning('sh: rpm: not found')).toBe('bad');
  });
});

it.each([
  ['OK', 'trusted'],
  ['NOKEY', 'unknown-key'],
  ['BAD', 'bad'],
])('takes a signature that is %s as %s', (word, signing) => {
  expect(
    parseSigning(
      `a.rpm:\n    Header V3 RSA/SHA256 Signature, key ID 0123abcd: ${word}\n    Header SHA1 digest: OK\n`,
    ),
  ).toBe(signing);
});

/** A package with no signature, whose tags are `[tag, offset, count]`. */
function withHeader(tags, data) {
  const words = (...all) => Buffer.from(Uint32Array.from(all).buffer).swap32();
  return Buffer.concat([
    words(0xedabeedb, ...Array(23).fill(0), 0x8eade801, 0, 0, 0),
    words(0x8eade801, 0, tags.length, data.length),
    ...tags.map(([tag, offset, count]) => words(tag, 0, offset, count)),
    data,
  ]);
}

it.each([
  [
    'millions of empty names',
    [[1118, 0, 30e6]],
    () => Buffer.alloc(30e6),
    'limit of 1,000,000 values',
  ],
  ['a count past its end', [[1118, 0, 2 ** 32 - 1]], () => Buffer.alloc(8), 'damaged'],
  [
    'tags that share their text',
    [
      [1000, 0, 1],
      [1001, 0, 1],
    ],
    () => Buffer.from('aaaa\0'),
    'damaged',
  ],
  ['too much data', [], () => Buffer.alloc(2 ** 25 + 1), 'limit of 32 MB'],
])('refuses a header with %s', async (_, tags, data, reason) => {
  await expect(header(withHeader(tags, data()))).rejects.toThrow(reason);
});

it('finds in a damaged list of packages only what it holds', () => {
  fc.assert(
    fc.property(
      damaged('a\t1:2-3\tnoarch\tchum\tp = 1\fq\f\tr\f\t\t\nb\t1-1\ti486\t\n'),
      (text) => {
        for (const { name, version, epoch, provides } of parseInstalled(text)) {
          expect(epoch).toBeGreaterThanOrEqual(0);
          for (const part of [name, version, ...provides]) expect(text).toContain(part);
        }
      },
    ),
  );
});
