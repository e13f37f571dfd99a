import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { writeAtomically } from './atomic-write.ts';

let folder;
const at = (name) => join(folder, name);
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'laituri-write-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

it('writes text as UTF-8 and bytes as they are, and leaves nothing else', () => {
  writeAtomically(at('text'), 'ä');
  writeAtomically(at('bytes'), Uint8Array.of(0, 0xe4, 13, 10).subarray(1));
  expect([...fs.readFileSync(at('text'))]).toEqual([0xc3, 0xa4]);
  expect([...fs.readFileSync(at('bytes'))]).toEqual([0xe4, 13, 10]);
  expect(fs.readdirSync(folder).sort()).toEqual(['bytes', 'text']);
});

it('writes through a link, and keeps a read-only mode', () => {
  fs.writeFileSync(at('real'), 'old', { mode: 0o440 });
  fs.symlinkSync('real', at('link'));
  writeAtomically(at('link'), 'new');
  expect(fs.readlinkSync(at('link'))).toBe('real');
  expect(fs.readFileSync(at('real'), 'utf8')).toBe('new');
  expect(fs.statSync(at('real')).mode & 0o777).toBe(0o440);
});

it('replaces neither a folder nor a link that leads nowhere', () => {
  fs.mkdirSync(at('folder'));
  fs.symlinkSync('gone', at('link'));
  for (const name of ['folder', 'link'])
    expect(() => writeAtomically(at(name), 'new')).toThrow(
      `${at(name)} cannot be written: it is not a file.`,
    );
  expect(fs.readlinkSync(at('link'))).toBe('gone');
});
