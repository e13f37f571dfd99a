// Measures the spec generator, and `laituri specify` beside the original. See docs/development/performance.md.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { LAITURI } from '../support/launcher.mjs';
import { TYPICAL_YAML } from '../support/spectacle-samples.mjs';
import { loadOurs } from './bundle.mjs';
import { median, printTable, time } from './report.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 21);
const KEYSTROKES = 500;
const FRAME_MS = 1000 / 60;
/** The original `specify`, as words with spaces between them. */
const ORIGINAL = process.env.ORIGINAL_SPECIFY;

const ms = (value) => `${value.toFixed(1)} ms`;

function miss(sentence) {
  console.error(`Missed: ${sentence}`);
  process.exitCode = 1;
}

/** As the studio does it: each keystroke changes the YAML, over the spec that was opened. */
async function measureTyping() {
  const { specify } = await loadOurs('../../src/core/spectacle/specify.ts');
  const { analyse } = await loadOurs('../../src/features/packaging/analysis.ts');
  const oldSpec = specify({ yaml: TYPICAL_YAML }).spec;
  const spec = { path: 'harbour-tide.spec', text: oldSpec, saved: oldSpec };
  const times = [];
  while (times.length < KEYSTROKES) {
    const yaml = TYPICAL_YAML.replace('Tide tables', `Tide tables ${times.length}`);
    const file = { path: 'harbour-tide.yaml', text: yaml, saved: TYPICAL_YAML };
    times.push(await time(() => analyse({ yaml: file, spec, isForHarbour: true })));
  }
  const slow = [...times].sort((a, b) => a - b)[Math.floor(KEYSTROKES * 0.95)];
  printTable([
    ['A keystroke', 'First', 'Median', '95th percentile', 'A frame'],
    ['Regenerating and checking', ms(times[0]), ms(median(times)), ms(slow), ms(FRAME_MS)],
  ]);
  if (median(times) >= FRAME_MS) miss('regenerating and checking take more than a frame.');
}

async function measureProcesses(scratch) {
  const commands = [['laituri specify', process.execPath, LAITURI, 'specify']];
  if (ORIGINAL) commands.push(['The original', ...ORIGINAL.split(' ')]);
  const tools = commands.map(([label, program, ...words], at) => {
    const cwd = join(scratch, String(at));
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'harbour-tide.yaml'), TYPICAL_YAML);
    const run = () => {
      const { status, stderr, error } = spawnSync(program, [...words, '-N', '-n', '-s'], { cwd });
      if (status !== 0) throw new Error(`${label} failed: ${error?.message ?? stderr}`);
    };
    return { label, run, spec: join(cwd, 'harbour-tide.spec'), fresh: [], updated: [] };
  });
  // Taking turns keeps a busy spell of the machine from falling on one side alone.
  for (let round = 0; round < ROUNDS; round++)
    for (const { run, spec, fresh, updated } of tools) {
      rmSync(spec, { force: true });
      fresh.push(await time(run));
      updated.push(await time(run));
    }
  printTable([
    ['The whole process, median', 'A new spec', 'Over the old spec'],
    ...tools.map(({ label, fresh, updated }) => [label, ms(median(fresh)), ms(median(updated))]),
  ]);

  const [ours, original] = tools;
  if (!original) console.log('Not compared with the original: ORIGINAL_SPECIFY names no command.');
  else if (!readFileSync(ours.spec).equals(readFileSync(original.spec)))
    miss('the two specs differ.');
  else if (['fresh', 'updated'].some((kind) => median(ours[kind]) > median(original[kind])))
    miss('laituri specify is slower than the original.');
}

console.log(`A typical app, ${ROUNDS} rounds, ${cpus().length} × ${cpus()[0].model}\n`);
const scratch = mkdtempSync(join(tmpdir(), 'laituri-bench-'));
process.env.XDG_STATE_HOME = scratch;
try {
  await measureTyping();
  await measureProcesses(scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
