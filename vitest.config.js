import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const BROWSER_LAB = 'test/lab/guest-browser.test.ts';
const IN_A_GUEST = {
  // Tests share a guest, so those after a failure would only wait out their time.
  bail: 1,
  testTimeout: 600_000,
  hookTimeout: 600_000,
  expect: { poll: { timeout: 60_000, interval: 200 } },
};
const SLOWEST = /(lab\/device|e2e\/accessibility)\.test\.ts$/;

/** On a new machine vitest goes by size, and would leave these small files to run alone at the end. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOWEST.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  test: {
    // The time limits only end a hang. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    // `specify` records each spec that it writes, which would litter the tester's home.
    env: { XDG_STATE_HOME: join(import.meta.dirname, 'node_modules/.cache/state') },
    sequence: { sequencer: SlowestFirst },
    coverage: { include: ['src/**/*.ts'], reporter: ['text-summary', 'html'] },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['src/**/*.test.ts', 'scripts/**/*.test.ts', 'test/lab/rig/**/*.test.ts'],
          setupFiles: ['test/support/seed.mjs'],
        },
      },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['test/e2e/*.test.ts'],
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
      {
        extends: true,
        test: {
          ...IN_A_GUEST,
          name: 'lab',
          include: ['test/lab/*.test.ts'],
          exclude: [BROWSER_LAB],
          maxWorkers: 2,
          sequence: { groupOrder: 2 },
        },
      },
      {
        extends: true,
        test: {
          ...IN_A_GUEST,
          name: 'browser-lab',
          include: [BROWSER_LAB],
          // An emulated Chromium takes every core that it can get, so it runs alone.
          sequence: { groupOrder: 3 },
        },
      },
    ],
  },
});
