import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { laituri, ROOT } from '../support/launcher.mjs';
import { primaryXml, repodata, writeFiles } from '../support/repodata.mjs';
import { scratchFolder, startChum } from './harness.ts';

const TIDE = {
  name: 'harbour-tide',
  version: '1.2',
  release: '1.1.bso',
  summary: 'Tide tables',
  description: 'The prose.\n\nTitle: Tide\nDeveloperName: A. Sailor\nCategories:\n - Maps',
  changelog: [
    [1600000000, 'nick 1.1', 'No list'],
    [1700000000, 'A. Sailor <a@example.org> - 1.2-1', '- [ui] Larger digits'],
  ],
};
const repository = (...words) => writeFiles(scratchFolder(), repodata(...words));

it('prints the documented JSON, for a URL as for a folder', async () => {
  const packages = [
    TIDE,
    { ...TIDE, arch: 'src' },
    { ...TIDE, version: '1.1' },
    { name: 'harbour-tide-debuginfo' },
  ];
  const { upstream } = await startChum({ '5.0_aarch64': packages });
  const fromUrl = await laituri(['catalogue', `${upstream}5.0_aarch64`, '--json']);
  expect(JSON.parse(fromUrl.stdout)).toMatchObject({
    packages: [
      {
        name: 'harbour-tide',
        title: 'Tide',
        type: 'desktop-application',
        summary: 'Tide tables',
        epoch: 0,
        version: '1.2',
        release: '1.1.bso',
        arch: 'aarch64',
        location: 'aarch64/harbour-tide-1.2-1.1.bso.aarch64.rpm',
        locationBase: null,
        description: 'The prose.',
        categories: ['Maps'],
        developer: 'A. Sailor',
        packagedBy: null,
        icon: null,
        screenshots: [],
        links: {
          homepage: null,
          help: null,
          bugtracker: null,
          donation: null,
          source: null,
          packaging: null,
        },
        changelog: [
          {
            date: 1700000000,
            name: 'A. Sailor',
            email: 'a@example.org',
            version: '1.2-1',
            text: '- [ui] Larger digits',
            items: [{ area: 'ui', text: 'Larger digits' }],
          },
          {
            date: 1600000000,
            name: 'nick',
            email: null,
            version: '1.1',
            text: 'No list',
            items: null,
          },
        ],
      },
    ],
  });
  const folder = repository(packages);
  for (const path of [folder, `${folder}/repodata/repomd.xml`])
    expect(await laituri(['catalogue', path, '--json'])).toEqual(fromUrl);
  expect(await laituri(['catalogue', '.', '--json'], { cwd: join(folder, 'repodata') })).toEqual(
    fromUrl,
  );
});

it('gives the xml:base that a location is relative to', async () => {
  const primary = primaryXml([TIDE]).replace(
    '<location ',
    '<location xml:base="https://files.example/rpms/" ',
  );
  const { stdout } = await laituri(['catalogue', repository([TIDE], { primary }), '--json']);
  expect(JSON.parse(stdout).packages[0]).toMatchObject({
    location: 'aarch64/harbour-tide-1.2-1.1.bso.aarch64.rpm',
    locationBase: 'https://files.example/rpms/',
  });
});

it('tells changelogs that could not be read from empty ones', async () => {
  const folder = repository([TIDE]);
  rmSync(join(folder, 'repodata/other.xml.gz'));
  expect(JSON.parse((await laituri(['catalogue', folder, '--json'])).stdout)).toMatchObject({
    packages: [{ changelog: [] }],
    changelogProblem: `${folder} has no repodata/other.xml.gz.`,
  });
});

it('prints a table in which outside text cannot drive the terminal', async () => {
  const { stdout } = await laituri([
    'catalogue',
    repository([{ name: 'a', summary: 'Red\x9b31m\nalert' }]),
  ]);
  expect(stdout).toBe(
    'NAME  VERSION  TITLE  SUMMARY\na     1.0-1    A      Red\ufffd31m alert\n\n1 package\n',
  );
});

it('finds in the sample some forty packages, with their own pictures', async () => {
  const sample = join(ROOT, 'public/sample');
  const { packages } = JSON.parse((await laituri(['catalogue', sample, '--json'])).stdout);
  const used = packages.flatMap(({ icon, screenshots, descriptionMarkdown }) => [
    icon,
    descriptionMarkdown,
    ...screenshots,
  ]);
  const present = readdirSync(sample, { recursive: true }).filter((path) =>
    /\.(svg|md)$/.test(path),
  );
  expect(packages.length).toBeGreaterThanOrEqual(40);
  expect(used.filter(Boolean).sort()).toEqual(present.map((path) => `./${path}`).sort());
});

describe('past a limit, in a heap of 200 MB', () => {
  const ENTRY = '<package><name>a</name><checksum>0</checksum></package>';
  const bomb = () =>
    Buffer.concat([
      gzipSync('<metadata>'),
      ...Array(600).fill(gzipSync(Buffer.alloc(2 ** 20, ' '))),
    ]);
  it.each([
    ['256 MB', { primary: '', pack: bomb }],
    ['100,000 entries', { primary: `<metadata>${ENTRY.repeat(100_001)}</metadata>` }],
    ['1 MB', { primary: `<metadata><package><summary>${'x'.repeat(5e7)}` }],
    ['1,024 characters', { primary: primaryXml([{ name: 'n'.repeat(1000) }]) }],
    ['32', { primary: `<metadata>${'<a>'.repeat(1e6)}` }],
  ])('names the limit of %s', async (limit, options) => {
    const result = await laituri(['catalogue', repository([], options)], {
      nodeFlags: ['--max-old-space-size=200'],
    });
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(`limit of ${limit}`) });
  });
});
