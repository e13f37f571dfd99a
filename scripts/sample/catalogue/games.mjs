import {
  badgeList,
  buttons,
  dial,
  figures,
  list,
  meters,
  minefield,
  page,
  section,
  stones,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const games = [
  {
    name: 'harbour-shoalfinder',
    title: 'Shoalfinder',
    summary: 'Chart the hidden rocks by logic alone',
    categories: ['Game'],
    developer: 'Rainy Day Games',
    license: 'GPL-3.0-or-later',
    kilobytes: 820,
    description: [
      'Each sounding tells you how many rocks lie next to it. Flag them all to open a safe channel. Every chart can be solved without guessing, and there is a new one each day.',
    ],
    links: ['Bugtracker'],
    aiRating: 'H',
    releases: [
      [
        '1.6.0',
        '2026-12-02',
        '[puzzles] Add a daily chart',
        '[hints] Explain why a square is safe',
      ],
      ['1.5.0', '2025-10-12', '[ui] Flag with a long press'],
      ['1.0.0', '2024-01-07', 'First release'],
    ],
    icon: {
      shape: 'mirroredLeaf',
      colours: ['#3fd5c8', '#17629e'],
      glyph:
        '<path d="M39 52V21M23 62l8-10h17l7 5 8 5z"/><path d="m39 22 19 8-19 8z" fill="#fff"/>',
    },
    screens: [
      page(
        'Daily chart',
        figures('4|rocks left', '1:42|time', '0|hints'),
        minefield('..1!### ..112## 11..1## !1..1!# 221.12# #!212## #######'),
        meters(['Charted', '61%', 0.61]),
        buttons(2, 72, 'Flag', 'Hint'),
      ),
      page(
        'Logbook',
        dial('128', 'charts solved', 0.64),
        section('Best times'),
        list(
          'Lagoon|7 by 7|0:38',
          'Sound|10 by 10|2:14',
          'Archipelago|14 by 14|6:51',
          'Open sea|20 by 20|18:07',
        ),
      ),
    ],
  },
  {
    name: 'harbour-pebblerow',
    title: 'Pebble Row',
    summary: 'Five in a row, for one or two players',
    categories: ['Game'],
    developer: 'Rainy Day Games',
    license: 'Zlib',
    kilobytes: 348,
    oldKeys: true,
    description: [
      'Take turns placing pebbles; the first to line up five wins. Play across a table on one phone, or against five computer opponents that range from sleepy to merciless.',
    ],
    aiRating: 'X',
    releases: [
      ['2.0.1', '2025-11-22', 'Fix undo after a winning move'],
      ['2.0.0', '2025-03-09', 'Add two stronger opponents', 'Replay finished games'],
      ['1.0.0', '2021-12-19', 'First release'],
    ],
    icon: {
      shape: 'circle',
      colours: ['#f7a35c', '#a8323e'],
      glyph:
        '<g fill="#fff"><circle cx="28" cy="58" r="5"/><circle cx="43" cy="43" r="5"/><circle cx="58" cy="28" r="5"/></g><g stroke-width="2.5"><circle cx="28" cy="28" r="5.5"/><circle cx="58" cy="58" r="5.5"/></g>',
    },
    screens: [
      page(
        'Your move',
        figures('3|you', '15|move', '2|Heron'),
        stones(
          '......... ......o.. ..o..x... ...xxo... ..oxxxo.. ...xo.... ....o.... ......... .........',
        ),
        list('Heron|Placed a pebble at G5|0:12'),
        buttons(2, 72, 'Undo', 'Resign'),
      ),
      page(
        'Opponents',
        dial('64%', 'of 85 games won', 0.64),
        badgeList(
          'Seal|Mostly asleep|12–0',
          'Otter|Playful|19–5',
          'Heron|Patient|16–11',
          'Pike|Sets traps|6–9',
          'Eagle|Merciless|1–6',
        ),
      ),
    ],
  },
];
