import { html, type TemplateResult } from 'lit';

/** Strokes on a 24 by 24 grid. */
const PATHS = {
  accessibility: 'M12 3.5a1.5 1.5 0 1 0 .01 0M5 8.5l7 1.5 7-1.5M12 10v4l-3 6.5M12 14l3 6.5',
  alert: 'M12 4 2.5 20h19zM12 10v4.5M12 17.2v.1',
  'arrow-down': 'M12 5v14m-5.5-5.5L12 19l5.5-5.5',
  'arrow-up': 'M12 19V5M6.5 10.5 12 5l5.5 5.5',
  back: 'm14.5 6-6 6 6 6',
  chart: 'M4 20h16M7 16v-5M12 16V5M17 16V9',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  close: 'm6 6 12 12M18 6 6 18',
  code: 'm8 7-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  dock: 'M20 4l-6 6M14 5v5h5M4 20l6-6M10 19v-5H5',
  down: 'm6 9.5 6 6 6-6',
  download: 'M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 20h14',
  edit: 'm4 20 1-4.5L16.5 4 20 7.5 8.5 19zM14 6.5l3.5 3.5',
  education: 'm2 9 10-5 10 5-10 5zM6 11.5V16c3 3 9 3 12 0v-4.5',
  folder: 'M3 6h6l2 2.5h10V19H3z',
  forward: 'm9.5 6 6 6-6 6',
  games:
    'M7 7h10c3 0 5 9 3.5 10.5S16 16 15 15H9c-1 1-4 4-5.5 2.5S4 7 7 7zM8 9.5v3M6.5 11h3M16 11v.1',
  globe: 'M12 3a9 9 0 1 0 .01 0M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18',
  graphics: 'M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5M15.5 9v.1',
  heart: 'M12 20C1 12.5 3 5 8 5c2 0 3.3 1.2 4 2.5C12.7 6.2 14 5 16 5c5 0 7 7.5-4 15z',
  help: 'M12 3a9 9 0 1 0 .01 0M9.5 9.5c0-3 5-3 5 0 0 2-2.5 1.8-2.5 4M12 16.8v.1',
  info: 'M12 3a9 9 0 1 0 .01 0M12 11v5.5M12 7.7v.1',
  hex: 'm12 3 8 4.5v9L12 21l-8-4.5v-9zM9.5 9.5l5 5M14.5 9.5l-5 5',
  laituri:
    'M15 3v10h5.5C20 9 18 5.5 15 3zM12.5 6.5C11.3 8.5 10.7 10.5 10.5 13M10.5 15.5h10.5c-.6 1.7-1.6 2.7-3.2 2.7h-4.3c-1.5 0-2.5-1.1-3-2.7zM2 14h6M3.5 12v6M6.5 12v6M2 21.3q2.5-1.6 5 0t5 0 5 0 5 0',
  layers: 'm3 8 9-4.5L21 8l-9 4.5zM3 12l9 4.5 9-4.5M3 16l9 4.5 9-4.5',
  link: 'M14 4h6v6M20 4l-9 9M18 14v6H4V6h6',
  list: 'M8.5 6H20M8.5 12H20M8.5 18H20M4 6v.1M4 12v.1M4 18v.1',
  maps: 'M12 21c-4-4.5-6.5-7.5-6.5-11a6.5 6.5 0 0 1 13 0c0 3.5-2.5 6.5-6.5 11zM12 8a2 2 0 1 0 .01 0',
  minus: 'M6 12h12',
  more: 'M5 11a1 1 0 1 0 .01 0M12 11a1 1 0 1 0 .01 0M19 11a1 1 0 1 0 .01 0',
  music: 'M9 17.5V6l11-2v11.5M6.5 15a2.5 2.5 0 1 0 .01 0M17.5 13a2.5 2.5 0 1 0 .01 0',
  office: 'M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h6',
  package: 'm4 7.5 8-4 8 4v9l-8 4-8-4zM4 7.5l8 4 8-4M12 11.5v9',
  phone: 'M7 3h10v18H7zM11 18h2',
  plug: 'M9 3v4M15 3v4M6 7h12v4a6 6 0 0 1-12 0zM12 17v4',
  plus: 'M12 5v14M5 12h14',
  record: 'M12 3a9 9 0 1 0 .01 0M12 9a3 3 0 1 0 .01 0',
  refresh: 'M19.5 9A8 8 0 1 0 20 13M20 4v5h-5',
  science: 'M9 3h6M10 3v6l-5.5 10c-.5 1 0 2 1.2 2h12.6c1.2 0 1.7-1 1.2-2L14 9V3M7 15h10',
  search: 'M10.5 4a6.5 6.5 0 1 0 .01 0M15.2 15.2 20.5 20.5',
  send: 'M20.5 3.5 14 20.5l-3.5-7-7-3.5zM20.5 3.5l-10 10',
  settings: 'M4 7h9M17 7h3M4 17h3M11 17h9M15 5a2 2 0 1 0 .01 0M9 15a2 2 0 1 0 .01 0',
  sparkle:
    'M11 4c.6 5 2.5 7.4 8 8-5.5.6-7.4 3-8 8-.6-5-2.5-7.4-8-8 5.5-.6 7.4-3 8-8zM19 3v4M17 5h4',
  star: 'm12 3.5 2.6 5.6 6 .7-4.4 4.2 1.2 6-5.4-3-5.4 3 1.2-6-4.4-4.2 6-.7z',
  terminal: 'M3 5h18v14H3zM7 9.5l3 2.5-3 2.5M12.5 15H17',
  tools:
    'M14.5 3.5a5 5 0 0 0-4.2 7L4 17a2.1 2.1 0 0 0 3 3l6.5-6.3a5 5 0 0 0 7-5.2L17 12l-5-5 3.5-3.4z',
  trash: 'M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13',
  undo: 'M8.5 5 4 9.5 8.5 14M4 9.5h11a5 5 0 0 1 0 10h-4',
  up: 'm6 14.5 6-6 6 6',
  upload: 'M12 15V4M7.5 8.5 12 4l4.5 4.5M5 20h14',
} as const;

export type IconName = keyof typeof PATHS;

/** Decoration only: whatever holds it carries the label. */
export function icon(name: IconName): TemplateResult {
  return html`<svg class="glyph" viewBox="0 0 24 24" aria-hidden="true">
    <path d=${PATHS[name]} />
  </svg>`;
}
