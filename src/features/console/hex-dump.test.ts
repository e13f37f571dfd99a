import { expect, it } from 'vitest';
import { bytesOf } from '../../../test/support/scripted-ports.ts';
import { bytesPerRow, HexDump } from './hex-dump.ts';
import { withoutEscapes } from '../../core/text/terminal-text.ts';

it('redraws a row as it fills, and shows control bytes as dots', () => {
  const dump = new HexDump(4, 16);
  expect(withoutEscapes(dump.format(bytesOf('a\x1b')))).toBe('\r00000010  61 1b        a.');
  expect(withoutEscapes(dump.format(bytesOf('bcd')))).toBe(
    '\r00000010  61 1b 62 63  a.bc\r\n00000014  64           d',
  );
});

it('makes rows that fit every width', () => {
  for (let columns = 28; columns < 160; columns++) {
    const width = bytesPerRow(columns);
    expect(
      withoutEscapes(new HexDump(width).format(new Uint8Array(width))).trim().length,
    ).toBeLessThanOrEqual(columns);
  }
});
