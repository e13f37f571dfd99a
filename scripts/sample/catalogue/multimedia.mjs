import {
  badgeList,
  buttons,
  curve,
  dial,
  figures,
  headline,
  landscape,
  list,
  meters,
  page,
  playerControls,
  section,
  switches,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const multimedia = [
  {
    name: 'harbour-driftcast',
    title: 'Driftcast',
    summary: 'Podcast player that works offline',
    categories: ['AudioVideo', 'Audio'],
    developer: 'Longwave Cooperative',
    license: 'GPL-3.0-or-later',
    kilobytes: 2080,
    description: [
      'Driftcast fetches new episodes overnight on Wi-Fi and has them waiting in the morning. It needs no account and remembers your place in every show.',
      'For keen listeners:\n- Chapters, variable speed and silence trimming\n- A sleep timer that fades out gently\n- OPML import and export',
    ],
    links: ['Help', 'Bugtracker', 'Donation'],
    aiRating: 'A',
    requires: ['libfeedsieve >= 3.0', 'qt5-qtmultimedia'],
    subpackages: ['debuginfo', 'debugsource'],
    releases: [
      ['5.3.0', '2026-12-05', '[player] Trim silences', '[queue] Reorder episodes by dragging'],
      ['5.2.1', '2026-08-18', '[bluetooth] Pause when the headset disconnects'],
      ['5.2.0', '2026-03-07', '[player] Show chapter pictures'],
      ['5.0.0', '2025-04-28', '[feeds] Refresh four times faster with libfeedsieve'],
      ['4.4.0', '2024-05-13', '[player] Add a sleep timer'],
      ['4.1.0', '2023-02-02', '[downloads] Save to the memory card'],
      ['4.0.0', '2022-04-10', 'Build for aarch64'],
      ['3.6.0', '2021-05-03', 'First release in Chum'],
    ],
    icon: {
      shape: 'circle',
      colours: ['#c877ff', '#5423b8'],
      glyph:
        '<path d="M23 50v-8a20 20 0 0 1 40 0v8"/><path d="M24 46h7v15h-3q-4 0-4-5zm38 0h-7v15h3q4 0 4-5z" fill="#fff"/><path d="M39 46v8m8-11v14" stroke-width="3"/>',
    },
    screens: [
      page(
        'Now playing',
        landscape('podcast', 520),
        headline('The last lighthouse', 'Slow Coast, episode 48', 40),
        playerControls('18:24', '47:10', 0.39),
      ),
      page(
        'Queue',
        figures('7|episodes', '4 h 52|to play', '1.2×|speed'),
        badgeList(
          'Slow Coast|The last lighthouse|29 min',
          'Kitchen Physics|Why bread rises|34 min',
          'Night Trains|North by sleeper|51 min',
          'Bird by Bird|The arctic tern|22 min',
          'Old Maps|Phantom islands|46 min',
          'Fix It Twice|A stubborn radio|58 min',
          'Word Hoard|Names for snow|52 min',
        ),
        meters(['Downloads', '1.4 of 4 GB', 0.35]),
      ),
    ],
  },
  {
    name: 'harbour-reelhouse',
    title: 'Reelhouse',
    summary: 'Play videos from the phone or a home server',
    categories: ['AudioVideo', 'Video'],
    developer: 'Longwave Cooperative',
    packager: 'Dockside Packagers',
    license: 'LGPL-2.1-or-later',
    kilobytes: 5340,
    oldKeys: true,
    description: [
      'Finds the media servers on your network and plays from them, or from the phone itself. Subtitles load on their own, and each film resumes where you left it.',
    ],
    links: ['Bugtracker'],
    requires: ['gstreamer1.0 >= 1.20'],
    releases: [
      [
        '2.7.0',
        '2026-06-22',
        '[subtitles] Adjust the delay while playing',
        '[network] Reconnect after sleep',
      ],
      ['2.5.0', '2025-01-30', '[player] Decode HEVC in hardware'],
      ['2.0.0', '2022-08-14', 'First release in Chum'],
    ],
    icon: {
      shape: 'mirroredLeaf',
      colours: ['#ff6b6b', '#8e1450'],
      glyph:
        '<rect x="21" y="26" width="44" height="34" rx="5"/><path d="m39 36 11 7-11 7z" fill="#fff"/>',
    },
    screens: [
      page(
        'Above the Treeline',
        landscape('film', 340),
        playerControls('32:05', '1:24:40', 0.38),
        section('Chapters'),
        list(
          'The thaw||0:00',
          'Reindeer country||21:15',
          'Midnight sun||48:30',
          'First snow||1:09:12',
        ),
      ),
      page(
        'Living room',
        landscape('server', 300),
        section('Continue watching'),
        meters(
          ['Above the Treeline', '53 min left', 0.38],
          ['Building a Skiff', '9 min left', 0.8],
        ),
        section('Folders'),
        badgeList('Films||64', 'Documentaries||31', 'Summer cottage||118'),
      ),
    ],
  },
  {
    name: 'harbour-pitchpine',
    title: 'Pitchpine',
    summary: 'Instrument tuner and metronome',
    categories: ['Audio'],
    developer: 'Woodshed Audio',
    license: 'ISC',
    kilobytes: 224,
    description: [
      'A quick, steady tuner with presets for guitar, bass, violin, ukulele and kantele. The metronome keeps time with the screen off and can speed up as you practise.',
    ],
    links: ['Donation'],
    requires: ['libharmonic.so.2()(64bit)'],
    releases: [
      [
        '1.9.0',
        '2026-01-11',
        '[tuner] Add five-string kantele',
        '[metronome] Tap to set the tempo',
      ],
      ['1.7.2', '2024-07-19', '[tuner] Hear low bass notes more reliably'],
      ['1.0.0', '2022-06-05', 'First release'],
    ],
    icon: {
      shape: 'bubble',
      colours: ['#4fd68a', '#0d6b6b'],
      glyph:
        '<path d="M36 21v20a7 7 0 0 0 14 0V21M43 48v18"/><path d="M27 26q-4 6 0 12m32-12q4 6 0 12" stroke-width="3"/>',
    },
    screens: [
      page(
        'Guitar',
        dial('E', '82.4 Hz, in tune', 0.51),
        buttons(6, 72, 'E', 'A', 'D', 'G', 'B', 'e'),
        curve([2, 3, 5, 7, 5.6, 4.6, 5.2, 5, 5], '-4s -3s -2s -1s now', 7),
      ),
      page(
        'Metronome',
        dial('96', 'beats a minute', 0.38),
        buttons(4, 84, '4/4', '3/4', '6/8', '5/4'),
        switches(
          2,
          'Accent|On the first beat',
          'Speed up|By 4 every 16 bars',
          'Vibrate|For silent practice',
        ),
      ),
    ],
  },
];
