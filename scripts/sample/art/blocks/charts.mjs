/** @import { Block } from '../../types.mjs' */
/** @import { Point } from '../svg.mjs' */
import {
  CENTRE,
  FAINT,
  INNER_WIDTH,
  LEFT,
  MIDDLE,
  RIGHT,
  SECONDARY,
  circle,
  coordinates,
  element,
  group,
  line,
  polar,
  rect,
  smoothPath,
  text,
} from '../svg.mjs';

const BASELINE = 260;
const PLOT_HEIGHT = 230;
const CHART_HEIGHT = 310;
const DIAL_HEIGHT = 480;
const DIAL_RADIUS = 200;
/** @type {Point} */
const DIAL_CENTRE = [CENTRE, DIAL_HEIGHT / 2];

/** @param {string} labels Separated by spaces. */
function axes(labels) {
  const words = labels.split(' ');
  const rules = [0, 1, 2, 3].map((step) => `M${LEFT} ${BASELINE - step * 76}H${RIGHT}`);
  return (
    line(rules.join(''), '#fff', 1, FAINT) +
    group(
      { ...MIDDLE, ...SECONDARY },
      words.map((word, index) =>
        text(LEFT + ((index + 0.5) * INNER_WIDTH) / words.length, BASELINE + 32, 20, word),
      ),
    )
  );
}

/** @type {(values: number[], labels: string, markedIndex: number) => Block} */
export const curve = (values, labels, markedIndex) => ({
  height: CHART_HEIGHT,
  draw({ highlight }) {
    /** @type {Point[]} */
    const points = values.map((value, index) => [
      LEFT + (index * INNER_WIDTH) / (values.length - 1),
      BASELINE - (value / Math.max(...values)) * PLOT_HEIGHT,
    ]);
    const path = smoothPath(points);
    return [
      axes(labels),
      element(
        'linearGradient',
        { id: 'area', x2: 0, y2: 1 },
        element('stop', { 'stop-color': highlight, 'stop-opacity': '.5' }),
        element('stop', { offset: 1, 'stop-color': highlight, 'stop-opacity': '.03' }),
      ),
      element('path', { d: `${path}V${BASELINE}H${LEFT}Z`, fill: 'url(#area)' }),
      line(path, highlight, 4),
      circle(...points[markedIndex], 30, { fill: 'url(#glow)' }),
      circle(...points[markedIndex], 9),
    ].join('');
  },
});

/** @type {(values: number[], labels: string) => Block} */
export const bars = (values, labels) => ({
  height: CHART_HEIGHT,
  draw: ({ highlight }) =>
    axes(labels) +
    group(
      { fill: highlight },
      values.map((value, index) => {
        const pitch = INNER_WIDTH / values.length;
        const height = Math.round((value / Math.max(...values)) * PLOT_HEIGHT);
        const opacity = height < PLOT_HEIGHT ? '.5' : undefined;
        return rect(LEFT + (index + 0.2) * pitch, BASELINE - height, pitch * 0.6, height, {
          rx: 5,
          opacity,
        });
      }),
    ),
});

/** @type {(value: string, caption: string) => string} */
const reading = (value, caption) =>
  group(
    MIDDLE,
    text(CENTRE, 258, 84, value, { 'font-weight': 300 }),
    text(CENTRE, 302, 23, caption, SECONDARY),
  );

/** @type {(value: string, caption: string, fraction: number) => Block} */
export const dial = (value, caption, fraction) => ({
  height: DIAL_HEIGHT - 40,
  draw({ highlight }) {
    const start = coordinates(polar(DIAL_CENTRE, DIAL_RADIUS, -135));
    /** @param {number} sweep */
    const tip = (sweep) => polar(DIAL_CENTRE, DIAL_RADIUS, sweep - 135);
    /** @param {number} sweep */
    const arc = (sweep) =>
      `M${start}A${DIAL_RADIUS} ${DIAL_RADIUS} 0 ${Number(sweep > 180)} 1 ${coordinates(tip(sweep))}`;
    return [
      line(arc(270), '#fff', 12, FAINT),
      line(arc(270 * fraction), highlight, 12),
      circle(...tip(270 * fraction), 40, { fill: 'url(#glow)' }),
      circle(...tip(270 * fraction), 12),
      reading(value, caption),
    ].join('');
  },
});

/** @type {(bearing: number, caption: string) => Block} */
export const compass = (bearing, caption) => ({
  height: DIAL_HEIGHT,
  draw({ highlight }) {
    /** @type {(radius: number, degrees: number) => Point} */
    const onCard = (radius, degrees) => polar(DIAL_CENTRE, radius, degrees - bearing);
    const ticks = Array.from(
      { length: 36 },
      (_, step) =>
        `M${coordinates(onCard(step % 3 ? 202 : 188, step * 10))} ${coordinates(onCard(214, step * 10))}`,
    );
    const letters = [...'NESW'].map((letter, quarter) => {
      const [x, y] = onCard(158, quarter * 90);
      return text(x, y + 11, 32, letter, { ...MIDDLE, fill: quarter ? highlight : '#ff6b5e' });
    });
    return [
      circle(...DIAL_CENTRE, 224, { opacity: '.06' }),
      line(ticks.join(''), highlight, 3),
      ...letters,
      element('path', { d: `M${CENTRE} 26l-13-24h26z` }),
      reading(`${bearing}°`, caption),
    ].join('');
  },
});
