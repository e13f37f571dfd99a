import { expect, it } from 'vitest';
import { defaultTarget, detectPhone } from './default-target.ts';
import {
  addChumCommands,
  addRepositoryCommands,
  aliasFor,
  installCommands,
} from './install-commands.ts';
import { parseReleaseIndex, writeReleaseIndex } from './release-index.ts';
import { folderName, listTargets, nearestTarget } from './releases.ts';

const LISTED = listTargets([
  '3.2.1.20_armv7hl',
  '4.5.0.19_aarch64',
  '4.5.0.24_aarch64',
  '5.0.0.62_aarch64',
  '5.0_aarch64',
  '5.10_aarch64',
  '5.2_aarch64',
  '5.2_armv7hl',
  '5.1_armv7hl',
  'testing',
]);

it('lists the newest release first, and a short name before its long ones', () => {
  expect(LISTED.filter(({ arch }) => arch === 'aarch64').map(({ release }) => release)).toEqual([
    '5.10',
    '5.2',
    '5.0',
    '5.0.0.62',
    '4.5.0.24',
    '4.5.0.19',
  ]);
});

it.each([
  ['5.3', '5.2'],
  ['5.1', '5.0'],
  ['4.5.0.21', '4.5.0.19'],
  ['4.5', '4.5.0.24'],
  ['4.1.0.24', '4.5.0.19'],
])('offers for %s the nearest release, %s', (release, nearest) => {
  expect(nearestTarget(LISTED, { release, arch: 'aarch64' })).toEqual({
    release: nearest,
    arch: 'aarch64',
  });
});

it('reads a web server’s listing, and its own', () => {
  const listing = `<a href="?C=N">Name</a><a href="../">Up</a><A HREF="./4.6_i486/">x</A><a href='/obs/sailfishos:/chum/5.0_aarch64/'>`;
  expect(parseReleaseIndex(listing).targets.map(folderName)).toEqual(['5.0_aarch64', '4.6_i486']);
  const index = { targets: LISTED, packagesUrl: 'https://a.example/b&c/' };
  expect(parseReleaseIndex(writeReleaseIndex(index))).toEqual(index);
});

it.each([
  [
    'Mozilla/5.0 (X11; Linux x86_64; rv:91.0) Gecko/20100101 Firefox/91.0',
    'Linux x86_64',
    '5.10_aarch64',
  ],
  [
    'Mozilla/5.0 (Android 12; Mobile; rv:91.0) Gecko/91.0 Firefox/91.0',
    'Linux armv7l',
    '5.10_aarch64',
  ],
  ['Mozilla/5.0 (Mobile; rv:91.0) Gecko/91.0 Firefox/91.0', 'Linux armv8l', '5.1_armv7hl'],
  ['Mozilla/5.0 (Mobile; rv:115.0) Gecko/115.0 Firefox/115.0', 'Linux armv7l', '5.2_armv7hl'],
  [
    'Mozilla/5.0 (Linux; U; Sailfish 4.5; Mobile; rv:78.0) Gecko/78.0 SailfishBrowser/1.0',
    'Linux aarch64',
    '4.5.0.24_aarch64',
  ],
])('opens for %s on %s: %s', (userAgent, platform, folder) => {
  expect(folderName(defaultTarget(LISTED, detectPhone({ userAgent, platform })))).toBe(folder);
});

it('gives the commands that add each channel', () => {
  expect(addChumCommands('main', '5.0')).toEqual([
    "ssu ar sailfishos-chum 'https://repo.sailfishos.org/obs/sailfishos:/chum/%(releaseMajorMinor)_%(arch)/'",
    'ssu ur',
  ]);
  expect(addChumCommands('testing', '4.5.0.24')).toEqual([
    'ssu rr sailfishos-chum',
    "ssu ar sailfishos-chum-testing 'https://repo.sailfishos.org/obs/sailfishos:/chum:/testing/%(release)_%(arch)/'",
    'ssu ur',
  ]);
});

it('keeps outside text from becoming shell syntax or an option', () => {
  const url = "https://a.example/$(id)'/";
  expect(addRepositoryCommands(aliasFor(url), url)[0]).toBe(
    `ssu ar a-example-id 'https://a.example/$(id)'\\''/'`,
  );
  expect(installCommands('-y; reboot')[1]).toBe("devel-su pkcon install -- '-y; reboot'");
});
