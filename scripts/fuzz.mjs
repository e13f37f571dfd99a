// Runs every property test for longer, from a new seed. SEED repeats a run, and RUNS sets its length.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const HOUR_MS = 3_600_000;
const root = join(import.meta.dirname, '..');
const { SEED = String(randomInt(2 ** 31)), RUNS = '5000' } = process.env;
const filters = process.argv.slice(2);

const files = readdirSync(join(root, 'src'), { recursive: true })
  .map((name) => join('src', name))
  .filter((path) => path.endsWith('.test.ts'))
  .filter((path) => filters.length === 0 || filters.some((filter) => path.includes(filter)))
  .filter((path) => readFileSync(join(root, path), 'utf8').includes("from 'fast-check'"));
if (files.length === 0) {
  console.error(`No file of property tests matches ${filters.join(' or ')}.`);
  process.exit(1);
}

const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--project=unit', `--testTimeout=${HOUR_MS}`, ...files],
  { cwd: root, env: { ...process.env, SEED, RUNS }, stdio: 'inherit' },
);
console.log(`To repeat this run: SEED=${SEED} RUNS=${RUNS} npm run fuzz`);
process.exit(status ?? 1);
