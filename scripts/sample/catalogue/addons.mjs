/** @type {import('../types.mjs').SamplePackage[]} */
export const addons = [
  {
    name: 'lilt-voice-en',
    title: 'Lilt English voice',
    summary: 'English voice for offline speech',
    type: 'addon',
    categories: ['Accessibility'],
    developer: 'Open Door Guild',
    license: 'CC-BY-4.0',
    kilobytes: 7900,
    noarch: true,
    description: [
      'A clear, unhurried English voice for Sayboard, Big Print and other apps that speak.',
    ],
    releases: [
      ['1.2', '2026-03-12', 'Read dates and prices more naturally'],
      ['1.0', '2025-05-29', 'First release'],
    ],
  },
  {
    name: 'lilt-voice-fi',
    title: 'Lilt Finnish voice',
    summary: 'Finnish voice for offline speech',
    type: 'addon',
    categories: ['Accessibility'],
    developer: 'Open Door Guild',
    license: 'CC-BY-4.0',
    kilobytes: 7150,
    noarch: true,
    description: [
      'A Finnish voice for Sayboard and other apps that speak. It copes well with long compound words.',
    ],
    releases: [['1.0', '2026-03-12', 'First release']],
  },
  {
    name: 'ambience-outer-skerries',
    title: 'Outer Skerries',
    summary: 'Six ambiences from the edge of the sea',
    type: 'addon',
    categories: ['Other'],
    developer: 'Tiny Canvas Club',
    license: 'CC-BY-SA-4.0',
    kilobytes: 4270,
    noarch: true,
    description: [
      'Granite, fog and low sun: four dark ambiences and two light ones, each with its own quiet ringtone.',
    ],
    releases: [
      ['1.1', '2025-12-06', 'Add two winter ambiences'],
      ['1.0', '2024-06-21', 'First release'],
    ],
    icon: {
      shape: 'circle',
      colours: ['#f5a07a', '#3b4a9e'],
      glyph:
        '<path d="M21 47h44M31 47a12 12 0 0 1 24 0M30 55h26m-18 8h10M43 22v5m-18 3 3 3m33-3-3 3"/>',
    },
  },
];
