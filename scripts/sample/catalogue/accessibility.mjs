import { buttons, emblem, headline, meters, page, paragraph, switches } from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const accessibility = [
  {
    name: 'harbour-bigprint',
    title: 'Big Print',
    summary: 'Magnifier for labels, menus and small print',
    categories: ['Accessibility', 'Utility'],
    developer: 'Open Door Guild',
    license: 'Apache-2.0',
    kilobytes: 940,
    description: [
      'Turns the camera into a reading glass. Freeze the picture, raise the contrast, or have the text set again in large, clear letters. Nothing leaves the phone.',
    ],
    links: ['Help', 'Donation'],
    aiRating: 'H',
    recommends: ['lilt-voice-en'],
    releases: [
      ['1.3.0', '2026-08-26', '[reader] Read recognised text aloud', '[ui] Enlarge every button'],
      ['1.2.0', '2025-06-04', '[camera] Freeze the picture with a volume key'],
      ['1.0.0', '2023-11-15', 'First release'],
    ],
    icon: {
      shape: 'mirroredDrop',
      colours: ['#ffb02e', '#c9480f'],
      glyph:
        '<circle cx="39" cy="39" r="18"/><path d="m53 53 10 10" stroke-width="6"/><path d="m32 46 7-16 7 16m-12-4h10" stroke-width="3"/>',
    },
    screens: [
      page(
        'Reading',
        paragraph('Rinse the rice, then simmer for twelve minutes with the lid on.', 66),
        meters(['Magnification', '6×', 0.6]),
        buttons(2, 96, 'Freeze', 'Read aloud'),
      ),
      page(
        'Display',
        headline('Aa', 'Preview', 190),
        meters(['Text size', '66', 0.7], ['Contrast', 'High', 0.85]),
        switches(
          2,
          'Light on dark|Reduces glare',
          'Steady picture|Evens out a shaky hand',
          'Torch|Turns on in dim light',
          'Reading line|Underlines the middle row',
        ),
      ),
    ],
  },
  {
    name: 'harbour-sayboard',
    title: 'Sayboard',
    summary: 'Tap a phrase and the phone speaks it',
    categories: ['Accessibility'],
    developer: 'Open Door Guild',
    license: 'GPL-3.0-or-later',
    kilobytes: 705,
    description: [
      'A speech board for people who cannot always use their voice. Arrange the phrases you need on large buttons, or type anything else and have it spoken.',
      'Speech is made on the device, with an English or a Finnish voice.',
    ],
    links: ['Help', 'Bugtracker'],
    requires: ['(lilt-voice-en or lilt-voice-fi)'],
    releases: [
      [
        '1.1.0',
        '2026-10-05',
        '[boards] Share a board as a file',
        '[input] Ignore accidental double taps',
      ],
      ['1.0.0', '2026-03-18', 'First release'],
    ],
    icon: {
      shape: 'bubble',
      colours: ['#35d0ba', '#0b6e8a'],
      glyph:
        '<path d="M22 37h8l11-9v30l-11-9h-8z" fill="#fff"/><path d="M50 35q6 8 0 16m8-23q11 15 0 30"/>',
    },
    screens: [
      page(
        'Everyday',
        headline('Yes, please', 'Tap to say it again', 58),
        buttons(
          2,
          142,
          'Yes, please',
          'No, thanks',
          'Hello',
          'Goodbye',
          'One moment',
          'I need help',
          'Say it again',
          'Thank you',
          'Coffee',
          'Water',
        ),
      ),
      page(
        'Voice',
        emblem(),
        meters(['Speed', 'Relaxed', 0.4], ['Pitch', 'Middle', 0.5], ['Volume', 'Loud', 0.85]),
        switches(
          2,
          'Speak on tap|No need to confirm',
          'Show the words|Large, for noisy places',
          'Scan buttons|For use with a switch',
        ),
      ),
    ],
  },
];
