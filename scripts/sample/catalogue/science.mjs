import {
  bars,
  curve,
  dial,
  emblem,
  figures,
  headline,
  list,
  page,
  section,
  sky,
  switches,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const science = [
  {
    name: 'harbour-saa',
    title: 'Sää',
    summary: 'Weather forecasts, hour by hour',
    categories: ['Science', 'Utility'],
    developer: 'Pouta Works',
    license: 'MIT',
    kilobytes: 1120,
    description: [
      'A calm weather app that answers the first question first: will it rain? Sää shows the next 24 hours as a curve and the week as a list, and keeps the last forecast for when you are out of range.',
      'Also included:\n- Wind and wave forecasts for coastal waters\n- Warnings for frost, storms and slippery roads\n- A cover with the temperature and the next shower',
    ],
    links: ['Help', 'Bugtracker', 'Donation'],
    aiRating: 'H',
    subpackages: ['lang-fi'],
    releases: [
      [
        '4.1.0',
        '2026-12-11',
        '[forecast] Show snow depth',
        '[warnings] Notify about slippery pavements',
      ],
      ['4.0.2', '2026-07-21', '[search] Find Hämeenlinna when typed without the dots'],
      ['4.0.0', '2026-02-03', '[ui] Redraw the hourly curve', '[marine] Add wave heights'],
      ['3.3.0', '2024-11-17', '[cover] Show the next shower'],
      ['3.0.0', '2023-03-26', 'Support several places'],
      ['2.0.0', '2021-02-14', 'First release in Chum'],
    ],
    icon: {
      shape: 'mirroredDrop',
      colours: ['#ffc93c', '#f0612e'],
      glyph:
        '<path d="M35 61a8 8 0 0 1-1-16 12 12 0 0 1 23-1 8.5 8.5 0 0 1-1 17z" fill="#fff"/><path d="M26 39a9 9 0 0 1 14-10M33 21v-3M23 25l-2-2m-2 11h-2"/>',
    },
    screens: [
      page(
        'Turku',
        emblem(),
        headline('17°', 'Sunny spells, dry until evening'),
        curve([9, 10, 13, 16, 17, 18, 16, 13, 11], '06 09 12 15 18 21', 4),
        figures('4 m/s|south-west', '58%|humidity', '22:41|sunset'),
      ),
      page(
        'Week',
        section('Rain in millimetres'),
        bars([1, 4, 9, 3, 0.6, 0.4, 2], 'Mon Tue Wed Thu Fri Sat Sun'),
        list(
          'Monday|Sunny spells|18° / 9°',
          'Tuesday|Showers|16° / 11°',
          'Wednesday|Steady rain|14° / 10°',
          'Thursday|Clearing|17° / 9°',
          'Friday|Sunny|21° / 12°',
          'Saturday|Sunny|23° / 14°',
        ),
      ),
    ],
  },
  {
    name: 'harbour-starhelm',
    title: 'Starhelm',
    summary: 'Point the phone at the sky to name the stars',
    categories: ['Science', 'Education'],
    developer: 'Dark Sky Circle',
    packager: 'Dockside Packagers',
    license: 'GPL-2.0-or-later',
    kilobytes: 2350,
    description: [
      'A pocket planetarium with 9,000 stars, the planets and the brighter galaxies. Hold the phone up and the chart follows it.',
      'The Tonight page lists what is worth a look from where you stand, and a red mode spares your night vision.',
    ],
    links: ['Help', 'Donation'],
    requires: ['libskymath >= 0.9', 'harbour-starhelm-data = %{version}-%{release}'],
    subpackages: ['data'],
    releases: [
      [
        '1.8.0',
        '2026-10-17',
        '[sky] Add meteor showers',
        '[sensors] Smooth the motion near the zenith',
      ],
      ['1.7.0', '2025-12-01', '[tonight] Sort objects by the best time to look'],
      ['1.4.1', '2024-02-20', 'Move the star catalogue to its own package'],
      ['1.0.0', '2022-10-08', 'First release'],
    ],
    icon: {
      shape: 'circle',
      colours: ['#8b7bff', '#2a1a7a'],
      glyph:
        '<circle cx="43" cy="43" r="14"/><path d="M29 42c-8 6-12 11-10 14 3 4 15 0 27-7s23-16 21-19c-2-3-8-2-17 1" stroke-width="3"/><path d="M28 24h0m31 37h0" stroke-width="4"/>',
    },
    screens: [
      page(
        'Looking south',
        sky(
          'Orion',
          [
            [160, 110],
            [340, 140],
            [232, 320],
            [270, 304],
            [306, 284],
            [190, 510],
            [390, 470],
            [266, 50],
          ],
          [
            [0, 7, 1, 4, 3, 2, 0],
            [2, 5, 6, 4],
          ],
        ),
        list(
          'Betelgeuse|Red supergiant|mag 0.5',
          'Rigel|Blue supergiant|mag 0.1',
          'Orion Nebula|Best with binoculars|mag 4.0',
        ),
      ),
      page(
        'Tonight',
        sky(
          'Cassiopeia',
          [
            [70, 190],
            [170, 350],
            [275, 290],
            [360, 420],
            [470, 250],
          ],
          [[0, 1, 2, 3, 4]],
        ),
        list(
          'Andromeda Galaxy|High in the south|19:30',
          'Pleiades|Above the eastern horizon|21:10',
          'Jupiter|Four moons in view|23:45',
        ),
      ),
    ],
  },
  {
    name: 'harbour-foxfires',
    title: 'Foxfires',
    summary: 'Northern lights forecast and alerts',
    categories: ['Science'],
    developer: 'Dark Sky Circle',
    license: 'MPL-2.0',
    kilobytes: 436,
    description: [
      'Foxfires weighs geomagnetic activity against cloud and darkness at your position, and wakes you only when there is a real chance of seeing the aurora.',
    ],
    links: ['Bugtracker'],
    aiRating: 'C',
    aiNote:
      'The chart code was generated and then reworked. The forecast model was written by people.',
    requires: ['libskymath'],
    releases: [
      ['0.3.0', '2026-12-15', '[alerts] Add quiet hours', '[forecast] Take moonlight into account'],
      ['0.2.0', '2026-11-09', 'First public release'],
    ],
    icon: {
      shape: 'arch',
      colours: ['#2fe0a0', '#4a2fb0'],
      glyph: '<path d="M25 48V36m9 6V27m9 17V24m9 24V31m9 12V33M21 65l13-11 10 9 8-6 13 8"/>',
    },
    screens: [
      page(
        'Tonight',
        dial('72%', 'chance at 23:00', 0.72),
        figures('Kp 5|activity', '10%|cloud', 'New|moon'),
        bars([2, 3, 4, 5.3, 4.6, 3, 2], '20 21 22 23 00 01 02'),
      ),
      page(
        'Solar wind',
        headline('612', 'kilometres a second, rising'),
        curve([30, 32, 31, 38, 36, 49, 55, 52, 61], '-10h -8h -6h -4h -2h now', 7),
        section('Alerts'),
        switches(
          2,
          'Wake me up|When the chance is over 60%',
          'Clear skies only|Stay quiet when overcast',
          'Weekends only|Friday and Saturday nights',
        ),
      ),
    ],
  },
];
