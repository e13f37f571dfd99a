/** @import { Block } from '../../types.mjs' */
/** @import { Point } from '../svg.mjs' */
import { seededRandom } from '../../seeded.mjs';
import { placeGlyph } from '../icon.mjs';
import {
  CENTRE,
  INNER_WIDTH,
  LEFT,
  MIDDLE,
  RIGHT,
  END,
  SECONDARY,
  WIDTH,
  circle,
  coordinates,
  element,
  group,
  line,
  mix,
  polar,
  rect,
  smoothPath,
  text,
} from '../svg.mjs';

const MAP_HEIGHT = 620;
/** @type {[x: number, y: number, radius: number][]} */
const LANDFORMS = [
  [70, 110, 140],
  [470, 330, 115],
  [110, 470, 85],
  [370, 50, 44],
  [400, 570, 40],
];
/** @type {Point[]} Threads between the landforms. */
const ROUTE = [
  [195, 500],
  [280, 455],
  [262, 340],
  [305, 215],
  [410, 150],
];

/**
 * A nested `svg` clips whatever runs over its edges.
 * @type {(height: number, ...children: (string | string[])[]) => string}
 */
const viewport = (height, ...children) => element('svg', { width: WIDTH, height }, ...children);

/**
 * @param {'sea' | 'fell'} terrain
 * @param {[string, string, string]} places The start of the route, its end and a landmark.
 * @returns {Block}
 */
export const map = (terrain, ...places) => ({
  height: MAP_HEIGHT,
  draw({ highlight }) {
    const random = seededRandom(places.join());
    const [ground, land] = terrain === 'sea' ? ['#0c3252', '#6fb3a0'] : ['#1b3a2a', '#a9c27a'];
    const contours = LANDFORMS.flatMap(([x, y, radius]) => {
      const reaches = Array.from({ length: 11 }, () => radius * (0.7 + 0.45 * random()));
      return [1.3, 1, 0.68, 0.36].map((scale, level) => {
        const points = reaches.map((reach, step) =>
          polar([x, y], reach * scale, (step * 360) / 11),
        );
        return element('path', {
          d: smoothPath(points, true),
          'fill-opacity': level ? '.3' : '.08',
        });
      });
    });
    return viewport(
      MAP_HEIGHT,
      rect(0, 0, WIDTH, MAP_HEIGHT, { fill: ground }),
      group({ fill: land, stroke: land, 'stroke-opacity': '.3' }, contours),
      line(smoothPath(ROUTE), highlight, 6, {
        'stroke-dasharray': terrain === 'sea' ? '1 13' : undefined,
      }),
      [ROUTE[0], ROUTE[4]].map((point) =>
        circle(...point, 9, { fill: ground, stroke: '#fff', 'stroke-width': 4 }),
      ),
      circle(...ROUTE[2], 46, { fill: 'url(#glow)' }),
      circle(...ROUTE[2], 12),
      group(
        MIDDLE,
        text(205, 545, 23, places[0]),
        text(410, 126, 23, places[1]),
        text(100, 130, 21, places[2]),
      ),
    );
  },
});

/** @type {(name: string, stars: Point[], joins: number[][]) => Block} Joins are runs of star indexes. */
export const sky = (name, stars, joins) => ({
  height: MAP_HEIGHT,
  draw({ highlight }) {
    const random = seededRandom(name);
    /** @param {number} count */
    const specks = (count) =>
      Array.from(
        { length: count },
        () => `M${coordinates([random() * WIDTH, random() * MAP_HEIGHT])}h0`,
      ).join('');
    const figure = joins.map(
      (run) => `M${run.map((index) => coordinates(stars[index])).join(' ')}`,
    );
    return [
      line(specks(90), '#fff', 2, SECONDARY),
      line(specks(18), '#fff', 4),
      line(figure.join(''), highlight, 2, SECONDARY),
      ...stars.map((star) => circle(...star, 20, { fill: 'url(#glow)' }) + circle(...star, 5)),
      text(CENTRE, MAP_HEIGHT - 16, 28, name, { ...MIDDLE, fill: highlight }),
    ].join('');
  },
});

/** @type {(seed: string, height: number) => Block} Hills at sunset, in place of a photograph. */
export const landscape = (seed, height) => ({
  height,
  draw({ light, dark }) {
    const random = seededRandom(seed);
    const ridges = [0, 1, 2, 3].map((depth) => {
      /** @type {Point[]} */
      const points = [0, 1, 2, 3, 4, 5].map((step) => [
        step * 108,
        height * (0.46 + depth * 0.12 + random() * 0.14),
      ]);
      const fill = mix(mix(light, dark, 0.5 + depth / 6), '#0a0f1e', depth * 0.22);
      return element('path', { d: `${smoothPath(points)}V${height}H0Z`, fill });
    });
    return viewport(
      height,
      element(
        'linearGradient',
        { id: 'sky', x2: 0, y2: '.6' },
        element('stop', { 'stop-color': light }),
        element('stop', { offset: 1, 'stop-color': '#ffdfb0' }),
      ),
      rect(0, 0, WIDTH, height, { fill: 'url(#sky)' }),
      circle(360, height * 0.4, height * 0.13, { opacity: '.85' }),
      ridges,
    );
  },
});

/** @type {(glyph?: string) => Block} A large drawing; the app's own glyph unless another is given. */
export const emblem = (glyph) => ({
  height: 300,
  draw: (theme) =>
    circle(CENTRE, 150, 190, { fill: 'url(#light)' }) +
    placeGlyph(glyph ?? theme.glyph, CENTRE, 150, 5),
});

/** @type {(elapsed: string, total: string, fraction: number) => Block} */
export const playerControls = (elapsed, total, fraction) => ({
  height: 200,
  draw: ({ highlight }) =>
    [
      line(`M${LEFT} 24H${RIGHT}`, '#fff', 5, { opacity: '.2' }),
      line(`M${LEFT} 24h${Math.round(INNER_WIDTH * fraction)}`, highlight, 5),
      circle(LEFT + INNER_WIDTH * fraction, 24, 28, { fill: 'url(#glow)' }),
      circle(LEFT + INNER_WIDTH * fraction, 24, 9),
      text(LEFT, 64, 20, elapsed, SECONDARY),
      text(RIGHT, 64, 20, total, { ...END, ...SECONDARY }),
      circle(CENTRE, 136, 50, { fill: 'none', stroke: '#fff', 'stroke-width': 3 }),
      line('M258 118v36m24-36v36', '#fff', 8),
      element('path', {
        d: 'M140 118v36l-26-18zm-26 0v36l-26-18zM400 118v36l26-18zm26 0v36l26-18z',
      }),
    ].join(''),
});
