import {
  badgeList,
  bars,
  curve,
  dial,
  figures,
  headline,
  list,
  meters,
  page,
  section,
  switches,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const utilities = [
  {
    name: 'harbour-voltlog',
    title: 'Voltlog',
    summary: 'See where the battery goes',
    categories: ['System', 'Utility'],
    developer: 'Bilge Pump Labs',
    license: 'GPL-3.0-only',
    kilobytes: 392,
    description: [
      'Records charge, current and temperature around the clock, and shows which apps keep the phone awake. It can remind you to unplug at a level that is kind to the battery.',
    ],
    links: ['Bugtracker'],
    requires: ['systemd'],
    releases: [
      ['3.4.1', '2026-07-13', '[service] Wake up half as often'],
      ['3.4.0', '2025-12-18', '[health] Estimate the remaining capacity'],
      ['3.0.0', '2024-04-06', '[apps] Show use by app'],
      ['2.1.0', '2021-08-01', 'First release in Chum'],
    ],
    icon: {
      shape: 'arch',
      colours: ['#9ad83c', '#138a5e'],
      glyph:
        '<rect x="29" y="26" width="28" height="41" rx="5"/><path d="M38 21h10"/><path d="m45 34-9 14h6l-1 11 9-15h-6z" fill="#fff" stroke-width="1.5"/>',
    },
    screens: [
      page(
        'Battery',
        dial('78%', 'about 31 hours left', 0.78),
        figures('84 mA|current', '27 °C|temperature', '94%|health'),
        curve([52, 44, 38, 70, 100, 95, 88, 83, 78], '18 22 02 06 10 14', 7),
      ),
      page(
        'Since last charge',
        bars([3, 2, 9, 5, 4, 12, 6, 4], '07 08 09 10 11 12 13 14'),
        section('Share of use'),
        meters(
          ['Display', '38%', 0.38],
          ['Mobile network', '21%', 0.21],
          ['Browser', '17%', 0.17],
          ['Driftcast', '11%', 0.11],
          ['Hailer', '7%', 0.07],
          ['Everything else', '6%', 0.06],
        ),
      ),
    ],
  },
  {
    name: 'harbour-latchcode',
    title: 'Latchcode',
    summary: 'One-time codes for two-step sign-in',
    categories: ['Utility', 'Security'],
    developer: 'Signal Flag Project',
    license: 'Apache-2.0',
    kilobytes: 476,
    description: [
      'Scan a QR code once and Latchcode gives you the six digits whenever you need them. Secrets are encrypted on the device, and the app has no network permission.',
      'Make an encrypted backup before you change phones.',
    ],
    links: ['Help', 'Bugtracker'],
    aiRating: 'H',
    requires: ['sailfishsecretsdaemon'],
    releases: [
      ['2.0.3', '2026-08-04', '[scanner] Read light codes on a dark background'],
      [
        '2.0.0',
        '2025-08-25',
        '[backup] Export an encrypted file',
        '[ui] Unlock with a fingerprint',
      ],
      ['1.0.0', '2023-10-02', 'First release'],
    ],
    icon: {
      shape: 'shield',
      colours: ['#6fa3e8', '#26357a'],
      glyph:
        '<rect x="26" y="36" width="34" height="25" rx="5"/><path d="M33 36v-7a10 10 0 0 1 20 0v7"/><path d="M35 48.5h0m8 0h0m8 0h0" stroke-width="4.5"/>',
    },
    screens: [
      page(
        'Codes',
        meters(['New codes in', '19 s', 0.63]),
        badgeList(
          'Mail|mail.example|482 913',
          'Code forge|code.example|057 264',
          'Cloud|files.example|731 508',
          'Bank|bank.example|906 142',
          'Work|office.example|318 775',
          'Forum|talk.example|640 029',
          'Domains|names.example|225 861',
          'Router|home.example|874 390',
          'Shop|shop.example|193 456',
        ),
      ),
      page(
        'Mail',
        dial('19', 'seconds left', 0.63),
        headline('482 913', 'Tap to copy', 84),
        switches(
          2,
          'Show on the cover|Only while unlocked',
          'Clear the clipboard|After 30 seconds',
          'Hide the digits|Until tapped',
        ),
      ),
    ],
  },
  {
    name: 'harbour-steamstone',
    title: 'Steamstone',
    summary: 'Sauna timer and diary',
    categories: ['Other'],
    developer: 'Kitchen Table Software',
    license: 'Unlicense',
    kilobytes: 96,
    noarch: true,
    description: [
      'Tells you when the sauna is hot, from a Bluetooth thermometer or from how long it took last time. Afterwards, note the heat, the company and whether you dared to swim.',
    ],
    releases: [['1.0.0', '2026-10-10', 'First release']],
    icon: {
      shape: 'arch',
      colours: ['#ff9d4d', '#a32a1f'],
      glyph:
        '<path d="M25 50h36l-4 16H29zM33 42c-7-8 7-10 0-18m10 18c-7-8 7-10 0-18m10 18c-7-8 7-10 0-18"/>',
    },
    screens: [
      page(
        'Heating',
        dial('68°', 'ready in 12 minutes', 0.74),
        curve([12, 16, 27, 39, 50, 58, 64, 68, 71], '17:00 17:15 17:30 17:45', 7),
        figures('80°|target', '14%|humidity', '6°|lake'),
      ),
      page(
        'Diary',
        figures('74|saunas', '81°|average', '29|swims'),
        bars([9, 12, 14, 10, 7, 6], 'May Jun Jul Aug Sep Oct'),
        list(
          'Lakeside|Three rounds and a swim|82°',
          'Home|A quick one after work|75°',
          'Smoke sauna|Worth the six-hour wait|70°',
          'Swimming hall|Crowded but cheerful|88°',
          'Lakeside|First frost on the pier|84°',
        ),
      ),
    ],
  },
];
