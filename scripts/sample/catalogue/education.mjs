import {
  badgeList,
  bars,
  buttons,
  emblem,
  figures,
  headline,
  meters,
  page,
  paragraph,
  section,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const education = [
  {
    name: 'harbour-wordsprout',
    title: 'Wordsprout',
    summary: 'Flashcards that come back just in time',
    categories: ['Education'],
    developer: 'Lamplight Learning',
    license: 'AGPL-3.0-or-later',
    kilobytes: 1270,
    description: [
      'Learn a language in ten minutes a day. Wordsprout shows each card shortly before you would have forgotten it, so easy words step aside for the hard ones.',
      'Starter decks cover Finnish, Swedish and Estonian. Your own can be imported from a CSV file.',
    ],
    links: ['Help', 'Donation'],
    aiRating: 'A',
    releases: [
      [
        '2.2.0',
        '2026-11-03',
        '[decks] Add an Estonian starter deck',
        '[study] Undo the last answer',
      ],
      ['2.1.0', '2026-01-25', '[stats] Chart the week'],
      ['2.0.0', '2024-09-01', '[study] Schedule by how hard each card was'],
      ['1.0.0', '2022-01-16', 'First release'],
    ],
    icon: {
      shape: 'leaf',
      colours: ['#b4d93a', '#2a8a3a'],
      glyph:
        '<path d="M43 63V43M32 63h22"/><path d="M43 47q-19 2-19-17 19-1 19 17zm1-7q0-18 19-17 0 18-19 17z" fill="#fff" stroke-width="2"/>',
    },
    screens: [
      page(
        'Finnish',
        meters(['Today', '14 of 20', 0.7]),
        emblem(),
        headline('laituri', 'noun: pier, jetty, platform', 88),
        paragraph('Vene odottaa laiturissa. The boat is waiting at the pier.'),
        buttons(3, 84, 'Easy', 'Hard', 'Again'),
      ),
      page(
        'Progress',
        figures('46|day streak', '812|words', '91%|recalled'),
        bars([18, 24, 20, 32, 22, 12, 26], 'Mon Tue Wed Thu Fri Sat Sun'),
        section('Decks'),
        meters(
          ['Everyday Finnish', '520 of 600', 0.87],
          ['At the harbour', '96 of 150', 0.64],
          ['Swedish verbs', '140 of 400', 0.35],
          ['First Estonian', '56 of 300', 0.19],
        ),
      ),
    ],
  },
  {
    name: 'harbour-ropework',
    title: 'Ropework',
    summary: 'Learn forty useful knots, step by step',
    categories: ['Education'],
    developer: 'Sea Scouts Code Club',
    license: 'MIT AND CC-BY-SA-4.0',
    kilobytes: 3180,
    noarch: true,
    oldKeys: true,
    description: [
      'Clear drawings of forty knots for boats, tents and parcels. Each one says what it is good for, and when you should not trust it.',
    ],
    releases: [
      ['1.4.0', '2025-07-08', 'Add six knots for climbing', 'Mirror the drawings for left-handers'],
      ['1.0.0', '2023-04-22', 'First release'],
    ],
    icon: {
      shape: 'circle',
      colours: ['#e8b064', '#96481e'],
      glyph:
        '<path d="M19 56c14 0 35-4 35-19a11 11 0 0 0-22 0q0 6 5 11m11 6q9 2 19 2" stroke-width="5"/><path d="M19 51v10m48-10v10"/>',
    },
    screens: [
      page(
        'Bowline',
        emblem(),
        headline('Step 1 of 4', 'Make a small loop', 48),
        paragraph(
          'Lay the rope over itself, leaving enough at the end to go round the post. The working end must lie on top.',
        ),
        meters(['Difficulty', 'Easy', 0.2]),
        buttons(2, 72, 'Next', 'Back'),
      ),
      page(
        'Knots',
        section('On the boat'),
        badgeList(
          'Bowline|A loop that will not slip',
          'Cleat hitch|Makes fast to a pier',
          'Reef knot|Ties up a sail',
          'Figure of eight|Stops a rope running out',
          'Sheet bend|Joins unequal ropes',
        ),
        section('In camp'),
        badgeList(
          'Taut-line hitch|Tightens a guy rope',
          'Prusik|Grips under load',
          'Timber hitch|Drags firewood home',
        ),
      ),
    ],
  },
];
