import { createHash, webcrypto } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readFiles } from '../../../../test/support/memory-files.ts';
import { primaryXml, repodata, zstdFrame } from '../../../../test/support/repodata.mjs';
import { nativeCodecs } from '../../../features/catalogue/worker/native-codecs.ts';

const PRIMARY = 'repodata/primary.xml.gz';
const OTHER = 'repodata/other.xml.gz';
const REPOMD = 'repodata/repomd.xml';
const PACKAGES = [
  {
    name: 'sää',
    epoch: 2,
    requires: ['b >= 1.0-2'],
    files: ['/usr/bin/a'],
    changelog: [[5, 'A <a@b> 1.0', '- R&D']],
  },
  { name: 'b' },
];
const plain = { pack: (bytes) => bytes, suffix: '' };
const edited = (files, path, edit) => ({ ...files, [path]: Buffer.from(edit(files[path])) });
const names = ({ packages }) => packages.map(({ name }) => name);

describe.each([
  ['script', {}],
  ['native', nativeCodecs({ DecompressionStream, crypto: webcrypto })],
])('reading a repository with %s codecs', (_, codecs) => {
  const read = (files, options = {}) => readFiles(files, { codecs, ...options });

  it.each([1, 2, 3, 65536])('gives every field, %i bytes at a time', async (chunkSize) => {
    const { packages, changelogs, changelogProblem } = await read(repodata(PACKAGES), {
      chunkSize,
    });
    expect(packages[0]).toMatchObject({
      name: 'sää',
      arch: 'aarch64',
      epoch: 2,
      version: '1.0',
      release: '1',
      license: 'MIT',
      location: 'aarch64/sää-1.0-1.aarch64.rpm',
      sourceRpm: 'sää-1.0-1.src.rpm',
      buildTime: 1700000000,
      downloadSize: 120000,
      installedSize: 340000,
      provides: ['sää = 1.0-1'],
      requires: ['b >= 1.0-2'],
      files: ['/usr/bin/a'],
    });
    expect(changelogs.get(packages[0].checksum)).toEqual([[5, 'A <a@b> 1.0', '- R&D']]);
    expect(changelogProblem).toBeNull();
  });

  it.each([
    ['plain XML', plain],
    ['zstd', { pack: zstdFrame, suffix: '.zst' }],
    ['zstd under a .gz name', { pack: zstdFrame }],
    ['gzip under an .xml name', { suffix: '' }],
    [
      'gzip in two members',
      {
        pack: (bytes) =>
          Buffer.concat([gzipSync(bytes.subarray(0, 500)), gzipSync(bytes.subarray(500))]),
      },
    ],
  ])('reads %s', async (_, options) => {
    expect(names(await read(repodata(PACKAGES, options)))).toEqual(['sää', 'b']);
  });

  it('checks a file that the server has unpacked against its open checksum', async () => {
    const files = repodata(PACKAGES);
    expect(names(await read(edited(files, PRIMARY, () => primaryXml(PACKAGES))))).toEqual([
      'sää',
      'b',
    ]);
    await expect(
      read(edited(files, PRIMARY, () => primaryXml([{ name: 'c' }]))),
    ).rejects.toMatchObject({ fault: 'checksum' });
  });

  it.each([
    ['sha', 'sha1'],
    ['md5', 'md5'],
    ['sha224', 'sha224'],
    ['sha512', 'sha512'],
  ])('verifies a checksum of type %s', async (type, algorithm) => {
    const files = repodata(PACKAGES);
    const listing = (bytes) =>
      `<repomd><data type="primary_db"><location href="x"/></data><data type="primary"><location href="${PRIMARY}"/>
      <checksum type="${type}">${createHash(algorithm).update(bytes).digest('hex')}</checksum></data></repomd>`;
    expect(names(await read(edited(files, REPOMD, () => listing(files[PRIMARY]))))).toEqual([
      'sää',
      'b',
    ]);
    await expect(read(edited(files, REPOMD, () => listing('other bytes')))).rejects.toMatchObject({
      fault: 'checksum',
    });
  });

  it.each([
    [
      'another file',
      () => gzipSync(primaryXml([...PACKAGES, { name: 'c' }])),
      /does not match its checksum/,
    ],
    [
      'a flipped bit',
      (bytes) => bytes.map((byte, at) => (at === 200 ? byte ^ 1 : byte)),
      /does not match its checksum/,
    ],
    ['half the file', (bytes) => bytes.subarray(0, 300), /cut short, at 300 of/],
    ['an empty file', () => '', /cut short, at 0 of/],
    ['an error page', () => '<!DOCTYPE html><h1>Oops', /A web page came instead of primary.xml/],
    ['xz', () => [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0], /packed with xz/],
    ['a huge zstd window', () => zstdFrame(Buffer.from('<a/>'), 30), /limit of 128 MB/],
    [
      'a huge zstd window in a later frame',
      () =>
        Buffer.concat([
          zstdFrame(Buffer.from('<metadata>')),
          zstdFrame(Buffer.from('</metadata>'), 30),
        ]),
      'primary.xml needs a zstd window over the limit of 128 MB.',
    ],
  ])('names the cause when primary.xml is %s', async (_, edit, message) => {
    await expect(read(edited(repodata(PACKAGES), PRIMARY, edit))).rejects.toThrow(message);
  });

  it.each([
    ['<metadata><package>', 'primary.xml is damaged: it ends inside <package>.'],
    ['<otherdata/>', 'primary.xml is damaged: it starts with <otherdata>, not <metadata>.'],
    [
      '<metadata><package><name>a</name></package></metadata>',
      'primary.xml is damaged: package a has no checksum.',
    ],
    [
      '<!DOCTYPE metadata><metadata/>',
      'primary.xml is refused: it has a DTD, which is not allowed.',
    ],
  ])('names the fault in %s, whose checksum is right', async (primary, message) => {
    await expect(read(repodata([], { primary }))).rejects.toThrow(message);
  });

  it('says that a bad archive with the right checksum does not unpack', async () => {
    const pack = (bytes) => gzipSync(bytes).subarray(0, 60);
    await expect(read(repodata(PACKAGES, { pack }))).rejects.toThrow(
      'primary.xml is damaged and does not unpack',
    );
  });

  it.each([
    ['missing', (files) => ({ ...files, [OTHER]: undefined })],
    [
      'checksum',
      (files) => edited(files, OTHER, (bytes) => Buffer.concat([bytes, Buffer.alloc(1)])),
    ],
    ['damaged', () => repodata(PACKAGES, { other: '<otherdata><package>' })],
  ])('keeps the packages when other.xml’s fault is %s', async (fault, change) => {
    const repository = await read(change(repodata(PACKAGES)));
    expect(names(repository)).toEqual(['sää', 'b']);
    expect(repository.changelogProblem.fault).toBe(fault);
    expect(repository.changelogs.size).toBe(0);
  });

  it('reports progress up to the total', async () => {
    const files = repodata(PACKAGES);
    const total = files[PRIMARY].length + files[OTHER].length;
    const reports = [];
    await read(files, { chunkSize: 100, onProgress: (...report) => reports.push(report) });
    expect(reports.length).toBeGreaterThan(4);
    expect(reports.at(-1)).toEqual([total, total]);
  });
});

it.each([
  ['<html><body>Sign in</body></html>', 'A web page came instead of repomd.xml'],
  ['<repomd/>', 'repomd.xml lists no primary.xml.'],
  [
    '<repomd><data type="primary"><location href="../../x"/></data></repomd>',
    'points outside its repository',
  ],
  [
    '<repomd><data type="primary"><location href="https://a.example/x"/></data></repomd>',
    'points outside',
  ],
])('refuses %s as repomd.xml', async (text, message) => {
  await expect(readFiles({ [REPOMD]: Buffer.from(text) })).rejects.toThrow(message);
});

it('reads a repomd.xml that an editor saved as UTF-16 with CRLF', async () => {
  const save = (bytes) => Buffer.from(`\ufeff${bytes}`.replaceAll('\n', '\r\n'), 'utf16le');
  expect(names(await readFiles(edited(repodata(PACKAGES), REPOMD, save)))).toEqual(['sää', 'b']);
});

it('reads the licence and the dependencies under another namespace prefix', async () => {
  const primary = primaryXml([{ name: 'a', requires: ['b >= 2'] }])
    .replaceAll('rpm:', 'ns1:')
    .replace('xmlns:rpm', 'xmlns:ns1');
  const { packages } = await readFiles(repodata([], { primary }));
  expect(packages[0]).toMatchObject({ license: 'MIT', requires: ['b >= 2'] });
});
