// The one-step readers of createrepo's layout must give just what the scanner gives.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { otherXml, primaryXml } from '../../../../test/support/repodata.mjs';
import { RepodataError } from './error.ts';
import { readOtherRecord } from './other-record.ts';
import { otherReader } from './other.ts';
import { readPrimaryRecord } from './primary-record.ts';
import { primaryReader } from './primary.ts';
import { parseRepomd } from './repomd.ts';

const SAMPLE = new URL('../../../../public/sample/', import.meta.url);
const sampleRepomd = readFileSync(new URL('repodata/repomd.xml', SAMPLE));

const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'<>&"\' \t\n', '\r\n', '&amp;', '</package>'),
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  ),
});
const word = fc.oneof({ arbitrary: fc.stringMatching(/^[a-z\d+.]{1,8}$/), weight: 20 }, text);
const dependencies = fc.array(
  fc.oneof(text, fc.constantFrom('a >= 1.0-2', 'b = 3', 'c(x) < 1~rc', '(a or b)')),
  { maxLength: 3 },
);
const packages = fc.array(
  fc.record({
    name: fc.tuple(word, fc.constantFrom('', '', '-debuginfo')).map((parts) => parts.join('')),
    arch: fc.constantFrom('aarch64', 'noarch', 'src'),
    epoch: fc.nat(3),
    version: word,
    summary: text,
    description: text,
    packager: text,
    vendor: text,
    url: text,
    license: text,
    provides: dependencies,
    requires: dependencies,
    files: fc.array(text, { maxLength: 2 }),
    changelog: fc.array(fc.tuple(fc.nat(), text, text), { maxLength: 3 }),
  }),
  { maxLength: 4 },
);
const pieceSize = fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 4, max: 3000 }));
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.constantFrom('', ' ', '<', '"', '&', '\r', '9', '<!--', '<a/>'),
  ),
  { minLength: 1, maxLength: 2 },
);

function edited(xml, changes) {
  return changes.reduce((result, [place, cut, added]) => {
    const at = place % result.length;
    return result.slice(0, at) + added + result.slice(at + cut);
  }, xml);
}

/** The same document to any XML reader, with no record that ends as createrepo ends one. */
const forScanner = (xml) => xml.replaceAll('</package>', '</package >');

function outcome(reader, xml, size = Infinity) {
  const bytes = Buffer.from(xml);
  try {
    for (let at = 0; at < bytes.length; at += size) reader.write(bytes.subarray(at, at + size));
    return reader.end();
  } catch (error) {
    if (!(error instanceof RepodataError)) throw error;
    return error.fault;
  }
}

describe.each([
  ['primary', primaryXml, primaryReader, readPrimaryRecord],
  ['other', otherXml, otherReader, readOtherRecord],
])('%s.xml', (type, write, newReader, readRecord) => {
  const recordsIn = (xml) => xml.match(/<package [^]*?<\/package>/g);

  it('is read in one step where createrepo_c wrote it, and alike', () => {
    const { path } = parseRepomd(sampleRepomd)[type];
    const xml = gunzipSync(readFileSync(new URL(path, SAMPLE))).toString();
    expect(recordsIn(xml).filter((record) => !readRecord(record))).toEqual([]);
    expect(outcome(newReader(), xml)).toEqual(outcome(newReader(), forScanner(xml)));
  });

  it('is read in one step as these tests write it', () => {
    expect(readRecord(recordsIn(write([{ name: 'a' }]))[0])).toBeDefined();
  });

  it('gives the scanner’s result for any packages, in pieces of any size', () => {
    fc.assert(
      fc.property(packages, pieceSize, (given, size) => {
        const xml = write(given);
        expect(outcome(newReader(), xml, size)).toEqual(outcome(newReader(), forScanner(xml)));
      }),
    );
  });

  it('gives the scanner’s result or fault after any damage', () => {
    fc.assert(
      fc.property(packages, edits, pieceSize, (given, changes, size) => {
        const xml = edited(write(given), changes);
        expect(outcome(newReader(), xml, size)).toEqual(outcome(newReader(), forScanner(xml)));
      }),
    );
  });
});

it('gives back any description and changelog as they were written, but for line ends', () => {
  fc.assert(
    fc.property(text, text, (description, change) => {
      const given = [{ name: 'a', description, changelog: [[1, 'A <a@b> 1', change]] }];
      const [rpm] = outcome(primaryReader(), primaryXml(given));
      expect(rpm.description).toBe(description.replace(/\r\n?/g, '\n'));
      expect(outcome(otherReader(), otherXml(given)).get(rpm.checksum)).toEqual([
        [1, 'A <a@b> 1', change.replace(/\r\n?/g, '\n')],
      ]);
    }),
  );
});

it('reads a record too long for one step, and those past the point where records are copied', () => {
  const requires = Array.from({ length: 10_000 }, (_, at) => `library${at}`);
  const many = Array.from({ length: 4100 }, (_, at) => ({ name: `p${at}` }));
  const read = outcome(primaryReader(), primaryXml([{ name: 'big', requires }, ...many]), 65536);
  expect(read[0].requires).toEqual(requires);
  expect(read.at(-1)).toEqual(outcome(primaryReader(), primaryXml(many.slice(-1)))[0]);
});

it('reads a damaged repomd.xml, or names the fault', () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const bytes = Buffer.from(edited(sampleRepomd.toString(), changes));
      let result;
      try {
        result = parseRepomd(bytes).primary.type;
      } catch (error) {
        result = error instanceof RepodataError && error.message;
      }
      expect(result).toMatch(/^primary$|^repomd\.xml \w/);
    }),
  );
});
