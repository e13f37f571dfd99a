import {
  badgeList,
  bars,
  buttons,
  dial,
  emblem,
  list,
  meters,
  page,
  paragraph,
  section,
  switches,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const office = [
  {
    name: 'harbour-inkberry',
    title: 'Inkberry',
    summary: 'Notes and checklists in plain Markdown',
    categories: ['Office'],
    developer: 'Paper Boat Studio',
    license: 'MIT',
    kilobytes: 684,
    markdown: true,
    description: [
      'Inkberry keeps each note as a Markdown file in a folder that you choose. Tick off checklists, link notes together and search them all as you type.',
    ],
    links: ['Help', 'Bugtracker'],
    aiRating: 'B',
    releases: [
      [
        '2.6.0',
        '2026-12-09',
        '[editor] Start a note from a template',
        '[search] Rank titles above body text',
      ],
      ['2.5.0', '2026-05-05', '[editor] Link notes with double brackets'],
      ['2.2.1', '2025-02-11', '[files] Notice changes made by sync tools'],
      ['1.0.0', '2023-07-16', 'First release'],
    ],
    icon: {
      shape: 'leaf',
      colours: ['#7f8cff', '#5a1fa0'],
      glyph: '<path d="m26 55 3-12 22-22 10 10-22 22zm20-29 10 10M26 64h35"/>',
    },
    screens: [
      page(
        'Cottage weekend',
        paragraph('The key is under the blue bucket. Turn on the water before lighting the sauna.'),
        section('To pack'),
        switches(
          3,
          'Matches|And lamp oil',
          'Rye bread|Two loaves',
          'Wool socks|It may freeze on Sunday',
          'Fishing permit|Renew it first',
          'Library book|For the rain',
          'Spare fuse|10 A',
        ),
        buttons(3, 60, '#cottage', '#lists', '#autumn'),
      ),
      page(
        'Notes',
        buttons(3, 60, 'All', 'Lists', 'Recipes'),
        list(
          'Cottage weekend|3 of 6 done|Today',
          'Salmon soup|Dill goes in last|Today',
          'Boat log|Changed the impeller|Tue',
          'Books to find|12 items|Mon',
          'Garden plan|Move the currants|3 Oct',
          'Meeting notes|Agreed to repaint the hall|28 Sep',
          'Gift ideas|5 items|19 Sep',
          'Bicycle sizes|Tyres are 37-622|2 Sep',
          'Poems|The one about the heron|14 Aug',
        ),
      ),
    ],
  },
  {
    name: 'harbour-pennywort',
    title: 'Pennywort',
    summary: 'Envelope budgeting without a bank login',
    categories: ['Office', 'Finance'],
    developer: 'Kitchen Table Software',
    license: 'EUPL-1.2',
    kilobytes: 558,
    description: [
      "Share out the month's money between envelopes and note what you spend in two taps. Your figures stay on the phone, and can be exported as CSV at any time.",
    ],
    links: ['Donation'],
    aiRating: 'C',
    releases: [
      ['1.1.2', '2026-09-20', '[import] Accept decimal commas'],
      ['1.1.0', '2026-07-30', '[budget] Carry what is left into next month'],
      ['1.0.0', '2026-06-06', 'First release'],
    ],
    icon: {
      shape: 'mirroredLeaf',
      colours: ['#5fd38d', '#12705f'],
      glyph:
        '<rect x="22" y="31" width="42" height="30" rx="5"/><path d="m27 31 27-9 3 9m7 10H53a5 5 0 0 0 0 10h11"/>',
    },
    screens: [
      page(
        'October',
        dial('€412', 'left for 11 days', 0.66),
        meters(
          ['Groceries', '€118 left', 0.7],
          ['Transport', '€34 left', 0.55],
          ['Eating out', '€12 left', 0.88],
          ['Hobbies', '€68 left', 0.32],
          ['Rainy day', '€180 left', 0.1],
        ),
      ),
      page(
        'Spending',
        bars([112, 134, 148, 121, 104, 79], 'May Jun Jul Aug Sep Oct'),
        section('This week'),
        badgeList(
          'Market hall|Groceries|€23.40',
          'Ferry ticket|Transport|€8.00',
          'Bakery|Eating out|€6.20',
          'Yarn shop|Hobbies|€18.90',
          'Corner shop|Groceries|€11.75',
          'Tram pass|Transport|€32.00',
        ),
      ),
    ],
  },
  {
    name: 'openrepos-dogleaf',
    title: 'Dogleaf',
    summary: 'E-book reader for EPUB and FB2',
    categories: ['Office', 'Viewer'],
    developer: 'Reading Room Project',
    packager: 'Dockside Packagers',
    license: 'GPL-2.0-or-later',
    kilobytes: 2890,
    oldKeys: true,
    description: [
      'A reader that gets out of the way, with good hyphenation, your own fonts and page turns on the volume keys. It can borrow books straight from any OPDS catalogue.',
    ],
    links: ['Bugtracker'],
    releases: [
      ['1.12.4', '2026-02-27', '[epub] Show footnotes in a panel'],
      ['1.12.0', '2025-05-31', '[library] Browse OPDS catalogues'],
      ['1.9.0', '2023-09-12', '[text] Hyphenate Finnish and German'],
      ['1.6.0', '2021-04-18', 'First release in Chum'],
    ],
    icon: {
      shape: 'shield',
      colours: ['#e6a15a', '#8a3a2a'],
      glyph: '<path d="M43 29q-9-7-22-4v30q13-3 22 4 9-7 22-4V25q-13-3-22 4v30"/>',
    },
    screens: [
      page(
        'Chapter seven',
        paragraph(
          'The fog came in before supper and stayed for three days. The keeper wound the bell by hand, slept in his boots, and wrote the same line in the log each morning.',
          29,
        ),
        paragraph(
          'On the fourth day he heard oars. Nobody rowed this far out in November, and nobody he knew rowed so badly.',
          29,
        ),
        paragraph('He put the kettle on, took down a second cup, and went to see who it was.', 29),
        meters(['The Outer Light', 'page 112 of 286', 0.39]),
      ),
      page(
        'Library',
        emblem(),
        section('Reading'),
        meters(
          ['The Outer Light', '39%', 0.39],
          ['A Year of Moss', '72%', 0.72],
          ['Letters from the Ice', '15%', 0.15],
        ),
        section('Up next'),
        badgeList('Salt and Timber|History, 340 pages', 'Night Crossing|Mystery, 212 pages'),
      ),
    ],
  },
];
