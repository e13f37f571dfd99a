import {
  badgeList,
  bars,
  curve,
  dial,
  figures,
  headline,
  landscape,
  list,
  message,
  meters,
  page,
  paragraph,
  section,
} from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const network = [
  {
    name: 'harbour-gullpost',
    title: 'Gullpost',
    summary: 'A quiet reader for news feeds',
    categories: ['Network', 'News'],
    developer: 'Paper Boat Studio',
    license: 'MPL-2.0',
    kilobytes: 990,
    description: [
      'Follow sites through RSS, Atom and JSON feeds, in the order they were written. Gullpost saves whole articles for reading offline and leaves their trackers behind.',
    ],
    links: ['Help', 'Bugtracker'],
    aiRating: 'B',
    requires: ['libfeedsieve >= 3.0'],
    releases: [
      ['3.0.1', '2026-10-22', '[feeds] Stop marking edited articles as unread'],
      ['3.0.0', '2026-09-08', '[reader] Fetch the full article', '[feeds] Mute by keyword'],
      ['2.3.0', '2025-03-15', '[feeds] Read JSON feeds'],
      ['2.0.0', '2023-01-21', 'First release in Chum'],
    ],
    icon: {
      shape: 'bubble',
      colours: ['#ffa53d', '#dd3f1c'],
      glyph:
        '<path d="M28 40a18 18 0 0 1 18 18M28 26a32 32 0 0 1 32 32" stroke-width="5"/><circle cx="30" cy="56" r="3" fill="#fff"/>',
    },
    screens: [
      page(
        'Unread',
        section('Today'),
        badgeList(
          'Seals return to the bay|Coast Courier, 12 min ago',
          'A kernel for old phones|Small Systems, 1 h ago',
          'Rye bread in three days|Slow Oven, 2 h ago',
          'Night trains sell out|Track and Tide, 4 h ago',
          'Winter ferry times|Coast Courier, 6 h ago',
        ),
        section('Yesterday'),
        badgeList(
          'Mending a wool jumper|Make It Last',
          'Comet visible at dusk|Sky Notes',
          'In praise of paper maps|Track and Tide',
        ),
      ),
      page(
        'Coast Courier',
        landscape('bay', 320),
        paragraph('Seals return to the bay', 38),
        paragraph(
          'Volunteers counted sixty grey seals on the outer rocks this spring, the most since the survey began.',
        ),
        paragraph(
          'Cleaner water has brought the herring back, and the seals have followed. Boats are asked to keep their distance until June.',
        ),
      ),
    ],
  },
  {
    name: 'harbour-hailer',
    title: 'Hailer',
    summary: 'Encrypted XMPP chat',
    categories: ['Network', 'Chat'],
    developer: 'Signal Flag Project',
    packager: 'Dockside Packagers',
    license: 'GPL-3.0-or-later',
    kilobytes: 3760,
    description: [
      'Chat with anyone on any XMPP server, one to one or in groups. Messages, pictures and voice notes are encrypted from end to end.',
      'A small background service keeps you reachable while the app is closed.',
    ],
    links: ['Help', 'Bugtracker', 'Donation'],
    requires: ['sailfishsecretsdaemon'],
    releases: [
      [
        '1.0.0',
        '2026-11-14',
        'Hailer is out of beta after four years. Thank you to everyone who tested it.\nThe message store is converted on first start, which can take a minute.',
      ],
      ['0.14.0', '2026-04-02', '[chat] Record voice notes', '[groups] Mention people by name'],
      ['0.11.0', '2024-12-10', '[crypto] Verify devices by QR code'],
      ['0.4.0', '2022-11-20', 'First public beta'],
    ],
    icon: {
      shape: 'bubble',
      colours: ['#45c4ff', '#1a56c9'],
      glyph:
        '<path d="M29 25h28q7 0 7 7v16q0 7-7 7H40l-11 9v-9q-7 0-7-7V32q0-7 7-7z"/><path d="M34 40h0m9 0h0m9 0h0" stroke-width="5"/>',
    },
    screens: [
      page(
        'Saturday crew',
        message('received', 'Forecast says five metres from the west. Shall we go?'),
        message('sent', 'Yes! High water is just before three.'),
        message('received', 'Meet at the pier at noon, then.'),
        message('received', 'I will bring coffee and cinnamon buns.'),
        message('sent', 'Perfect. I have the spare life jackets.'),
        message('received', 'See you there'),
        list('Message|Encrypted for 4 people|Send'),
      ),
      page(
        'Chats',
        section('Pinned'),
        badgeList('Saturday crew|See you there|2', 'Family|Photo|5'),
        section('Recent'),
        badgeList(
          'Choir|Rehearsal moves to six|11:20',
          'Allotment|Who has the hose?|09:04',
          'Book club|Voice note, 0:42|Tue',
          'Neighbours|Sauna is free tonight|Mon',
          'Repair café|The radio works again|Sun',
          'Notes to self|Buy lamp oil|Sun',
        ),
      ),
    ],
  },
  {
    name: 'harbour-channelscope',
    title: 'Channelscope',
    summary: 'Find the quietest Wi-Fi channel',
    categories: ['Network', 'Utility'],
    developer: 'Northmark Labs',
    license: 'BSD-2-Clause',
    kilobytes: 172,
    oldKeys: true,
    description: [
      'Shows how crowded each Wi-Fi channel is and suggests the best one for your router. Walk around with the signal meter to find the dead corners of your home.',
    ],
    releases: [
      ['1.2.3', '2025-09-17', '[scan] Recognise WPA3 networks'],
      ['1.2.0', '2024-03-03', '[meter] Plot the signal over time'],
      ['1.0.0', '2021-10-24', 'First release'],
    ],
    icon: {
      shape: 'shield',
      colours: ['#2fd3d3', '#14607f'],
      glyph:
        '<path d="M20 34q23-20 46 0M28 43q15-13 30 0M36 51q7-6 14 0"/><circle cx="43" cy="59" r="2" fill="#fff"/>',
    },
    screens: [
      page(
        '2.4 GHz',
        headline('11', 'is the quietest channel'),
        bars([8, 5, 3, 4, 6, 9, 6, 3, 2, 1.4, 0.7], '1 2 3 4 5 6 7 8 9 10 11'),
        meters(
          ['Boathouse', '−42 dBm', 0.9],
          ['Upstairs', '−58 dBm', 0.66],
          ['Corner café', '−71 dBm', 0.42],
          ['Printer', '−84 dBm', 0.2],
        ),
      ),
      page(
        'Boathouse',
        dial('−42', 'dBm, excellent', 0.88),
        curve([4, 4.4, 3, 2.4, 4, 6, 7.4, 8.6, 8.8], '-60s -45s -30s -15s now', 7),
        figures('6|channel', 'WPA3|security', '144|Mbit/s'),
      ),
    ],
  },
];
