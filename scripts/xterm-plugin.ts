import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const TIMERS = fileURLToPath(new URL('../src/platform/timers.ts', import.meta.url));
const NEXT_SLICE = /setTimeout\((?=\(\)=>this\._innerWrite\()/g;

/**
 * xterm.js takes in its output in slices of 12 ms, with a page's timer between them, and has no
 * option for that. In a hidden tab it would fall behind, and the console would stop reading.
 */
export const xtermTimers: Plugin = {
  name: 'xterm-timers',
  transform: {
    filter: { id: /\/@xterm\/xterm\/lib\/xterm\.mjs(?:\?|$)/ },
    handler(code) {
      const patched = code.replace(NEXT_SLICE, 'laituriAfter(0,');
      if (patched === code) this.error('The timer of xterm.js’s write buffer was not found.');
      return `import { after as laituriAfter } from ${JSON.stringify(TIMERS)};${patched}`;
    },
  },
};
