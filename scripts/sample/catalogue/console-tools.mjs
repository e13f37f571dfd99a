/** @type {import('../types.mjs').SamplePackage[]} */
export const consoleTools = [
  {
    name: 'gpxtrim',
    summary: 'Cut, join and simplify GPX tracks',
    type: 'console-application',
    categories: ['Maps', 'Utility'],
    developer: 'Fell Runners Collective',
    license: 'MIT',
    kilobytes: 142,
    description: [
      'Removes the stray points from a recorded track, joins several days into one, or hides the stretch near your home before you share it. Reads standard input and writes standard output.',
    ],
    releases: [
      ['1.3.0', '2026-03-29', 'Add --hide-ends to blur where a track starts and stops'],
      ['1.0.0', '2023-06-18', 'First release'],
    ],
    icon: {
      shape: 'console',
      colours: ['#58a87a', '#17352f'],
      glyph:
        '<circle cx="26" cy="57" r="5"/><circle cx="57" cy="25" r="5"/><path d="M31 57h17a8 8 0 0 0 0-16H35a8 8 0 0 1 0-16h17"/>',
    },
  },
  {
    name: 'dirweigh',
    summary: 'Find what is filling the disk',
    type: 'console-application',
    categories: ['System'],
    developer: 'Bilge Pump Labs',
    license: 'MIT OR Apache-2.0',
    kilobytes: 1060,
    aiRating: 'H',
    description: [
      'Lists folders by size in a view that fits a phone terminal. Move with the arrow keys, and delete only after a second look.',
    ],
    releases: [
      ['0.7.2', '2025-10-26', 'Count hard links once'],
      ['0.7.0', '2025-06-14', 'Scan folders in parallel'],
      ['0.4.0', '2022-12-04', 'First release in Chum'],
    ],
    icon: {
      shape: 'console',
      colours: ['#8a7bd6', '#241f4a'],
      glyph:
        '<path d="M38 26a18 18 0 1 0 19 19H38z"/><path d="M46 20a18 18 0 0 1 17 17H46z" fill="#fff"/>',
    },
  },
  {
    name: 'logsift',
    summary: 'Follow the system journal in colour',
    type: 'console-application',
    categories: ['Development', 'System'],
    developer: 'Weekend Compilers',
    license: 'GPL-3.0-or-later',
    kilobytes: 58,
    noarch: true,
    aiRating: 'C',
    requires: ['python3-base >= 3.8', 'systemd'],
    description: [
      'Filters the journal down to one app, folds repeated lines and makes QML warnings stand out. Handy over SSH while you develop.',
    ],
    releases: [
      [
        '2.1.0',
        '2026-11-07',
        '[filter] Match apps that run in the sandbox',
        '[output] Fold repeated lines',
      ],
      ['2.0.0', '2025-09-03', 'First release in Chum'],
    ],
    icon: {
      shape: 'console',
      colours: ['#d19a45', '#4a2a17'],
      glyph: '<path d="M21 24h42L47 43v14l-10 6V43z"/>',
    },
  },
  {
    name: 'portpeek',
    summary: 'Show which programs are using the network',
    type: 'console-application',
    categories: ['Network', 'System'],
    developer: 'Northmark Labs',
    packager: 'Dockside Packagers',
    license: 'BSD-3-Clause',
    kilobytes: 88,
    oldKeys: true,
    description: [
      'A live table of the connections on your device, with the program behind each one and how much it has sent and received.',
    ],
    releases: [
      ['1.0.6', '2025-02-08', 'Shorten IPv6 addresses on narrow terminals'],
      ['1.0.2', '2022-02-27', 'First release in Chum'],
    ],
    icon: {
      shape: 'console',
      colours: ['#45a5c9', '#132f4a'],
      glyph: '<path d="M32 60V23m-9 9 9-9 9 9M52 23v37m-9-9 9 9 9-9"/>',
    },
  },
  {
    name: 'snapkeep',
    summary: 'Encrypted, incremental backups',
    type: 'console-application',
    categories: ['System', 'Utility'],
    developer: 'Dry Dock Tools',
    packager: 'Dockside Packagers',
    license: 'BSD-2-Clause',
    kilobytes: 6480,
    markdown: true,
    links: ['Help', 'Bugtracker'],
    aiRating: 'A',
    recommends: ['openssh-clients'],
    description: [
      'Copies your home folder to a memory card or an SSH server. Files that have not changed are stored only once, so a daily snapshot usually takes seconds.',
    ],
    releases: [
      ['0.18.1', '2026-12-01', '[restore] Keep extended attributes'],
      ['0.18.0', '2026-08-30', '[timer] Run only while charging', '[check] Verify a random sample'],
      ['0.15.0', '2024-08-12', 'First release in Chum'],
    ],
    icon: {
      shape: 'console',
      colours: ['#d1688a', '#451a38'],
      glyph: '<path d="M23 35a20 20 0 1 1 0 13m-1-24v11h11M42 31v11l8 5"/>',
    },
  },
];
