import { buttons, landscape, list, page, pixels, swatches, switches } from '../art/index.mjs';

/** @type {import('../types.mjs').SamplePackage[]} */
export const graphics = [
  {
    name: 'harbour-dotloom',
    title: 'Dotloom',
    summary: 'Pixel art editor with layers and animation',
    categories: ['Graphics'],
    developer: 'Tiny Canvas Club',
    license: 'GPL-3.0-or-later',
    kilobytes: 1410,
    description: [
      'Draw sprites, icons and knitting patterns one dot at a time. The pen sits a little above your finger, so you can see what you are doing.',
      'In the toolbox:\n- Layers, mirroring and unlimited undo\n- Animation with onion skins\n- Export to PNG, GIF and SVG',
    ],
    links: ['Help', 'Bugtracker', 'Donation'],
    aiRating: 'H',
    recommends: ['harbour-tinctura'],
    releases: [
      ['1.2.0', '2026-11-24', '[export] Save as SVG', '[tools] Add a dithering brush'],
      ['1.1.0', '2026-07-02', '[animation] Show onion skins'],
      ['1.0.0', '2026-02-12', 'First release'],
    ],
    icon: {
      shape: 'mirroredDrop',
      colours: ['#ff6fb1', '#7b2fc9'],
      glyph:
        '<path d="M28 26h12v6h6v-6h12v6h6v12h-6v6h-6v6h-6v6h-6v-6h-6v-6h-6v-6h-6V32h6z" fill="#fff" stroke="none"/>',
    },
    screens: [
      page(
        'Sailboat',
        pixels(
          { '.': '#6cc4f0', w: '#fff', r: '#f2545b', y: '#ffd75e', b: '#6b3f2a', s: '#1f6fc0' },
          '.........yy. .....br..yy. ....wb...... ...wwbr..... ...wwbrr.... ..wwwbrrr... .wwwwbrrrr.. .....b...... .bbbbbbbbbb. ssbbbbbbbbss swwssssssssw ssssswwsssss',
        ),
        swatches('Seaside', '#6cc4f0 #1f6fc0 #fff #f2545b #ffd75e #6b3f2a'),
        buttons(3, 84, 'Pen', 'Fill', 'Erase', 'Mirror', 'Pick', 'Undo'),
      ),
      page(
        'Layers',
        pixels(
          { '.': '#2b2150', w: '#fff', r: '#f2545b', c: '#f3dfc1', g: '#58b868' },
          '............ ....rrrr.... ..rrrwwrrr.. .rwrrwwrrrr. .rrrrrrrwwr. rrrwwrrrwwrr rrrwwrrrrrrr ....cccc.... ....cccc.... .g..cccc..g. .gg.cccc.gg. gggggggggggg',
        ),
        switches(3, 'Spots|On top', 'Toadstool|Mirrored', 'Forest floor|Locked', 'Sketch|Hidden'),
      ),
    ],
  },
  {
    name: 'harbour-tinctura',
    title: 'Tinctura',
    summary: 'Make colour palettes from photos',
    categories: ['Graphics'],
    developer: 'Tiny Canvas Club',
    license: 'MIT',
    kilobytes: 296,
    description: [
      'Pick a photo and Tinctura finds the handful of colours that carry it. Check any pair for contrast, then export the palette for a drawing program or a style sheet.',
    ],
    releases: [
      [
        '0.8.0',
        '2026-05-16',
        '[contrast] Simulate colour blindness',
        '[export] Write CSS variables',
      ],
      ['0.6.0', '2025-02-23', 'First public release'],
    ],
    icon: {
      shape: 'drop',
      colours: ['#ff9a76', '#a62c8c'],
      glyph:
        '<g stroke-width="3" fill="#fff" fill-opacity=".2"><circle cx="43" cy="33" r="13"/><circle cx="34" cy="49" r="13"/><circle cx="52" cy="49" r="13"/></g>',
    },
    screens: [
      page(
        'Evening hills',
        landscape('hills', 480),
        swatches('Found in the photo', '#ffdfb0 #ff9a76 #d26381 #943f6f #3f1943'),
        list('Apricot|#ff9a76|31%', 'Rose|#d26381|24%', 'Plum|#943f6f|18%'),
      ),
      page(
        'Palettes',
        swatches('Birch wood', '#f4f1e6 #d3d9a7 #8fae5d #4a6b3c #2c2a26'),
        swatches('Sea ice', '#f0fbff #bfe6f2 #7cbcd9 #3f7fae #1d3f66'),
        swatches('Cloudberry', '#fff0c9 #ffc65c #f58f32 #c4532b #5d7a3a'),
        swatches('Boathouse', '#efe6d8 #c9a77c #a8372d #66261f #33414a'),
        swatches('Heather', '#f3e6f5 #d4a8dd #a56bb8 #6b4486 #465a43'),
      ),
    ],
  },
];
