import {
  badgeList,
  bars,
  compass,
  curve,
  figures,
  headline,
  list,
  map,
  meters,
  page,
  section,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const maps = [
  {
    name: 'harbour-tide',
    title: 'Tide',
    summary: 'Tide tables',
    categories: ['Maps'],
    developer: 'Skerry Software',
    license: 'GPL-3.0-or-later',
    kilobytes: 1840,
    description: [
      'High and low water for 3,200 harbours, worked out on the phone so that it needs no connection. See the day as a curve, plan a week ahead, or find the nearest station on the chart.',
      'Wind and air pressure move the water too, so keep an official table aboard.',
    ],
    markdown: true,
    links: ['Help', 'Bugtracker', 'Donation'],
    aiRating: 'A',
    aiNote:
      'People write all the code. A model drafted two translations, which were then proofread.',
    requires: ['libharmonic >= 2.1', 'libharmonic.so.2()(64bit)'],
    recommends: ['harbour-saa'],
    subpackages: ['lang-fi', 'debuginfo', 'debugsource'],
    releases: [
      [
        '2.4.0',
        '2026-12-14',
        '[chart] Drag along the curve to read the height at any time',
        '[stations] Add 140 harbours in Brittany and Galicia',
        '[cover] Count down to the next turn of the tide',
      ],
      [
        '2.3.1',
        '2026-09-02',
        '[tables] Fix times on the night the clocks change',
        'Update the Finnish translation',
      ],
      [
        '2.3.0',
        '2026-04-19',
        '[map] Find the nearest station on a chart',
        '[tables] Mark springs and neaps',
      ],
      [
        '2.1.0',
        '2025-08-07',
        '[stations] Load your own stations from a file',
        '[ui] Support light ambiences',
      ],
      [
        '2.0.0',
        '2024-10-23',
        '[engine] Predict offline with libharmonic',
        'Drop the network permission',
      ],
      ['1.2.0', '2023-05-11', '[ui] Show heights in feet or metres'],
      ['1.0.0', '2022-03-06', 'First release'],
    ],
    icon: {
      shape: 'drop',
      colours: ['#2fd0e0', '#1257c4'],
      glyph:
        '<path d="M21 47q5.5-7 11 0t11 0 11 0 11 0M21 59q5.5-7 11 0t11 0 11 0 11 0M43 37V21m-7 7 7-7 7 7"/>',
    },
    screens: [
      page(
        'Gannet Sound',
        headline('3.4 m', 'Rising, high water at 14:52'),
        curve(
          [3, 4.1, 3.6, 1.9, 0.8, 1.3, 3.1, 4.3, 3.9, 2.2, 0.8, 0.9, 2.5],
          '02 06 10 14 18 22',
          6,
        ),
        section('Today'),
        list(
          'High water|02:27|4.1 m',
          'Low water|08:40|0.8 m',
          'High water|14:52|4.3 m',
          'Low water|21:06|0.7 m',
        ),
      ),
      page(
        'Stations',
        map('sea', 'Kelp Quay', 'Outer Light', 'Great Gannet'),
        list(
          'Gannet Sound|Rising, 0.4 nm away|3.4 m',
          'Kelp Quay|Rising, 1.8 nm away|3.1 m',
          'Outer Light|Near high water, 2.6 nm away|3.9 m',
        ),
      ),
      page(
        'This week',
        bars([2.4, 2.9, 3.4, 3.8, 3.6, 3.1, 2.5], 'Mon Tue Wed Thu Fri Sat Sun'),
        figures('3.8 m|spring range', 'Thu|full moon', '98|coefficient'),
        section('High water'),
        list(
          'Wednesday|02:27 and 14:52|4.3 m',
          'Thursday|03:14 and 15:38|4.5 m',
          'Friday|04:01 and 16:25|4.4 m',
          'Saturday|04:49 and 17:14|4.1 m',
        ),
      ),
    ],
  },
  {
    name: 'harbour-cairnway',
    title: 'Cairnway',
    summary: 'Offline hiking maps and track recorder',
    categories: ['Maps'],
    developer: 'Fell Runners Collective',
    license: 'GPL-3.0-only',
    kilobytes: 4620,
    description: [
      'Topographic maps for places with no signal. Download a region at home, then follow a route or record your own with the screen off.',
      'Made for long days out:\n- Contours, huts, springs and marked trails\n- A warning when you stray from the route\n- GPX import and export',
    ],
    links: ['Help', 'Bugtracker', 'Donation'],
    aiRating: 'H',
    requires: ['libtilechest >= 1.4', '/usr/bin/gpxtrim'],
    subpackages: ['debuginfo', 'debugsource'],
    releases: [
      [
        '3.2.0',
        '2026-11-28',
        '[map] Shade slopes steeper than 30 degrees',
        '[tracks] Resume a recording after a restart',
      ],
      ['3.1.2', '2026-06-15', '[gps] Use a third less battery while recording'],
      ['3.0.0', '2025-05-20', '[map] Switch to vector tiles', '[routes] Warn when off the route'],
      ['2.2.0', '2023-08-09', '[tracks] Add the height profile'],
      ['1.0.0', '2021-06-12', 'First release'],
    ],
    icon: {
      shape: 'leaf',
      colours: ['#8fd14f', '#13795b'],
      glyph: '<path d="m19 59 17-32 11 20 6-9 13 21zM30 39l6 5 5-6"/>',
    },
    screens: [
      page(
        'To the wind hut',
        map('fell', 'Car park', 'Wind hut', 'Raven Fell'),
        figures('7.4 km|walked', '412 m|climbed', '2:18|moving'),
        list('Wind hut|Stove, spring, six bunks|3.1 km', 'Ford|Knee-deep after rain|4.6 km'),
      ),
      page(
        'Profile',
        headline('846 m', 'Highest point, 2 km ahead'),
        curve([21, 26, 41, 38, 57, 74, 85, 66, 49, 30, 22], '2 5 8 11 14 17', 4),
        section('Surface'),
        meters(
          ['Marked trail', '11.2 km', 0.62],
          ['Open fell', '4.9 km', 0.27],
          ['Boardwalk', '2.0 km', 0.11],
        ),
      ),
    ],
  },
  {
    name: 'harbour-ferryhop',
    title: 'Ferry Hop',
    summary: 'Island ferry times and live positions',
    categories: ['Maps', 'Network'],
    developer: 'Skerry Software',
    license: 'MIT',
    kilobytes: 612,
    description: [
      'See when the next boat leaves and where it is now. Ferry Hop plans trips across several islands and tells you which piers must be booked the day before.',
    ],
    links: ['Bugtracker'],
    aiRating: 'B',
    requires: ['libtilechest'],
    releases: [
      [
        '0.6.0',
        '2026-12-08',
        '[timetable] Add winter routes and ice notices',
        '[map] Show the heading of each vessel',
      ],
      ['0.5.0', '2026-08-11', '[trips] Plan journeys with a change of boat'],
      ['0.3.0', '2026-05-24', 'First public release'],
    ],
    icon: {
      shape: 'circle',
      colours: ['#4db5ff', '#2a3db8'],
      glyph:
        '<path d="m28 53-5-10 20-6 20 6-5 10M31 40V29h24v11M43 29v-8m0 16v14M23 61q5-6 10 0t10 0 10 0 10 0"/>',
    },
    screens: [
      page(
        'M/S Eider',
        map('sea', 'Town pier', 'Herring Isle', 'Long Holm'),
        figures('11 kn|speed', '14:35|arrives', '18|car spaces'),
        list('Herring Isle|Next stop|12 min', 'Seal Rock|Stops on request|40 min'),
      ),
      page(
        'Town pier',
        headline('8 min', 'Next boat to Herring Isle'),
        section('Departures'),
        badgeList(
          'Herring Isle|M/S Eider|14:10',
          'Long Holm|Cable ferry|14:30',
          'Seal Rock|Book by noon|15:05',
          'Outer Light|M/S Tern|16:20',
          'Pilot Island|Foot passengers|17:00',
          'Herring Isle|M/S Eider|18:10',
          'Long Holm|Last crossing|21:30',
        ),
      ),
    ],
  },
  {
    name: 'harbour-truebearing',
    title: 'True Bearing',
    summary: 'Compass that corrects for declination',
    categories: ['Maps', 'Utility'],
    developer: 'Northmark Labs',
    license: 'BSD-3-Clause',
    kilobytes: 188,
    oldKeys: true,
    description: [
      'A steady, readable compass that points to true north. Save a place and the needle leads you back to it, be it a tent, a car or a good spot for mushrooms.',
    ],
    releases: [
      ['1.5.2', '2025-04-13', '[sensors] Settle faster after calibration'],
      ['1.5.0', '2025-01-19', 'Update the magnetic model'],
      ['1.0.0', '2021-09-30', 'First release'],
    ],
    icon: {
      shape: 'circle',
      colours: ['#ff8a65', '#c2185b'],
      glyph:
        '<circle cx="43" cy="43" r="23"/><path d="m54 32-7 15-15 7 7-15z" fill="#fff" stroke-width="2"/>',
    },
    screens: [
      page(
        'Compass',
        compass(38, 'north-east'),
        figures('+9.4°|declination', '52 µT|field', '±2°|accuracy'),
        list('Latitude||60.1342° N', 'Longitude||21.6810° E', 'Altitude||24 m'),
      ),
      page(
        'Back to camp',
        compass(292, '640 m to go'),
        section('Saved places'),
        badgeList(
          'Camp|292°|640 m',
          'Spring|15°|1.2 km',
          'Chanterelles|104°|2.7 km',
          'Boat|231°|3.4 km',
        ),
      ),
    ],
  },
];
