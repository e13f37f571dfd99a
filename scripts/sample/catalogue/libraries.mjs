/** @type {import('../types.mjs').SamplePackage[]} */
export const libraries = [
  {
    name: 'libharmonic',
    summary: 'Harmonic analysis and prediction',
    categories: ['Library', 'Science'],
    developer: 'Skerry Software',
    license: 'LGPL-2.1-or-later',
    kilobytes: 318,
    soname: 'libharmonic.so.2',
    subpackages: ['devel', 'debuginfo', 'debugsource'],
    aiRating: 'H',
    links: ['Bugtracker'],
    description: [
      'A small C library that splits a signal into sine waves and adds them up again. It predicts tides from harmonic constants, and finds the pitch of a sound.',
    ],
    releases: [
      ['2.2.1', '2026-11-30', '[predict] Fix rounding near slack water'],
      ['2.1.0', '2025-07-27', '[analyse] Use NEON on ARM'],
      ['2.0.0', '2024-10-14', 'First release as a separate library'],
    ],
  },
  {
    name: 'libtilechest',
    summary: 'Offline store for vector map tiles',
    categories: ['Library', 'Maps'],
    developer: 'Fell Runners Collective',
    license: 'MPL-2.0',
    kilobytes: 1240,
    soname: 'libtilechest.so.1',
    subpackages: ['devel'],
    requires: ['sqlite-libs >= 3.30'],
    description: [
      'Downloads map regions, keeps them up to date and shares them between apps, so that each tile is stored only once.',
    ],
    releases: [
      ['1.5.0', '2026-05-10', 'Resume interrupted downloads'],
      ['1.4.0', '2025-05-12', 'First release in Chum'],
    ],
  },
  {
    name: 'libskymath',
    summary: 'Positions of the sun, moon and planets',
    categories: ['Library', 'Science'],
    developer: 'Dark Sky Circle',
    packager: 'Dockside Packagers',
    license: 'BSD-3-Clause',
    kilobytes: 760,
    soname: 'libskymath.so.0',
    subpackages: ['devel'],
    oldKeys: true,
    description: [
      'Works out where things are in the sky, and when they rise and set, for any date between 1900 and 2100.',
    ],
    releases: [
      ['0.9.4', '2025-11-16', 'Handle days on which the sun does not set'],
      ['0.8.0', '2022-10-01', 'First release in Chum'],
    ],
  },
  {
    name: 'libfeedsieve',
    summary: 'Forgiving parser for RSS, Atom and JSON feeds',
    categories: ['Library'],
    developer: 'Paper Boat Studio',
    license: 'MIT',
    kilobytes: 204,
    soname: 'libfeedsieve.so.3',
    subpackages: ['devel'],
    description: [
      'Reads feeds as they arrive and makes sense of the broken dates and encodings found in the wild. Podcast chapters and enclosures are included.',
    ],
    releases: [
      ['3.1.0', '2026-02-21', 'Read podcast chapters'],
      ['3.0.0', '2025-03-10', 'First release in Chum'],
    ],
  },
];
