// Measures the built app in Chromium beside libsolv's repo2solv. See docs/development/performance.md.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { generatedPackages } from '../support/generated-packages.mjs';
import { ROOT, startLauncher } from '../support/launcher.mjs';
import { repodata, writeFiles } from '../support/repodata.mjs';
import { SHARED_DATA } from '../support/shared-data.mjs';
import { dataPath } from './bundle.mjs';
import { enlarged } from './enlarge.mjs';
import { compareLibraries } from './libraries.mjs';
import { timeCreaterepo, timeRepo2solv } from './peers.mjs';
import { measurePlanning } from './planning.mjs';
import { reportProfile } from './profile.mjs';
import { median, printTable } from './report.mjs';
import { measureVisits, measureWorkerHeap } from './visits.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const FULL_SIZE = join(SHARED_DATA, 'chum/full-size');
const FULL_SIZE_ENTRIES = 2172;
const FRAME_MS = 1000 / 60;
const SLOWDOWN = 4;

const scratch = mkdtempSync(join(tmpdir(), 'laituri-bench-'));
const [full, tenfold] = ['full', 'tenfold'].map((name) => join(scratch, name, '5.0_aarch64'));
const isReal = existsSync(FULL_SIZE);
if (isReal) cpSync(FULL_SIZE, full, { recursive: true });
else writeFiles(full, repodata(generatedPackages(FULL_SIZE_ENTRIES)));
writeFiles(tenfold, enlarged(full, 10));
console.log(
  `${isReal ? 'Full-size' : 'Generated'} data, ${ROUNDS} rounds, ${cpus().length} × ${cpus()[0].model}\n`,
);

try {
  const rounds = { full: [], tenfold: [], slowed: [] };
  // Taking turns keeps a busy spell of the machine from falling on one side alone.
  for (let round = 0; round < ROUNDS; round++) {
    rounds.full.push(await measure(full, 1));
    if (round % 3 > 0) continue;
    const heap = await served(tenfold, measureWorkerHeap);
    rounds.tenfold.push({ ...(await measure(tenfold, 1)), heap });
    rounds.slowed.push(await measure(full, SLOWDOWN));
  }
  reportFullSize(rounds.full);
  reportTenfold(rounds.tenfold, rounds.full);
  printTable([
    heading(`Slowed ${SLOWDOWN} times`, rounds.slowed),
    ...syncRows(rounds.slowed),
    ...keyRows(rounds.slowed),
  ]);
  reportSteps(rounds.full);
  await served(full, (url) =>
    reportProfile(url, rounds.tenfold.length, middle(rounds.full, 'repo2solv')),
  );
  await measurePlanning(full, middle(rounds.full, 'repo2solv'));
  await compareLibraries(full);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function served(repository, action) {
  const launcher = await startLauncher(['--upstream', join(repository, '..')]);
  try {
    return await action(launcher.url);
  } finally {
    await launcher.stop();
  }
}

async function measure(repository, slowdown) {
  const thrice = async (time) =>
    median([
      await time(repository, slowdown),
      await time(repository, slowdown),
      await time(repository, slowdown),
    ]);
  return served(repository, async (url) => {
    const dataUrls = ['primary', 'other'].map(
      (type) => `${url}chum/${relative(join(repository, '..'), dataPath(repository, type))}`,
    );
    return {
      createrepo: await thrice(timeCreaterepo),
      repo2solv: await thrice(timeRepo2solv),
      ...(await measureVisits(url, dataUrls, slowdown)),
    };
  });
}

function reportFullSize(rounds) {
  const longTasks = rounds.flatMap((round) => round.longTasks);
  const kB = rounds[0].scripts.reduce(
    (sum, path) => sum + gzipSync(readFileSync(join(ROOT, 'dist/app', path))).length / 1000,
    0,
  );
  const returnVisit = middle(rounds, 'returnVisit');
  printTable([
    heading('Full size', rounds),
    ...syncRows(rounds, { parse: 1, firstSync: 2 }),
    ['First visit, from navigation', ms(middle(rounds, 'firstVisit'))],
    row(
      'Return visit, from navigation',
      returnVisit,
      middle(rounds, 'firstSync'),
      '× first sync',
      0.5,
    ),
    ...keyRows(rounds, 1),
    [
      'Tasks over 50 ms, all rounds',
      longTasks.length ? ms(Math.max(...longTasks)) : '',
      `${longTasks.length}`,
      ...verdict(longTasks.length, 0),
    ],
    ['First screen’s JavaScript', '', `${kB.toFixed(1)} kB gzipped`, ...verdict(kB, 70)],
  ]);
}

function reportTenfold(rounds, smaller) {
  const growth = (label, key, target) =>
    row(label, middle(rounds, key), middle(smaller, key), '× full size', target);
  const heap = Math.max(...rounds.map((round) => round.heap)) / 1e6;
  printTable([
    heading('Ten times the size', rounds),
    growth('repo2solv -C', 'repo2solv'),
    growth('Unpacking and parsing', 'parse', 12),
    growth('Whole first sync', 'firstSync', 12),
    ...keyRows(rounds, 1),
    ['The worker’s heap at its fullest', '', `${heap.toFixed(0)} MB`, ...verdict(heap, 150)],
  ]);
}

function reportSteps(rounds) {
  const steps = {
    workerStart: 'Starting the worker, and reading repomd.xml',
    parse: 'Unpacking and parsing',
    listing: 'Reading Chum’s metadata, and rendering the list',
    storing: 'Making and storing the other records',
  };
  printTable([
    heading('A first sync’s steps', rounds),
    ...Object.entries(steps).map(([key, label]) =>
      row(label, middle(rounds, key), middle(rounds, 'repo2solv'), '× repo2solv'),
    ),
  ]);
}

function syncRows(rounds, targets = {}) {
  const peer = middle(rounds, 'repo2solv');
  const against = (label, key) =>
    row(label, middle(rounds, key), peer, '× repo2solv', targets[key]);
  return [
    ['repo2solv -C', ms(peer)],
    against('createrepo_c’s reader', 'createrepo'),
    against('Fetching and inflating alone', 'inflate'),
    against('Unpacking and parsing', 'parse'),
    against('Whole first sync', 'firstSync'),
  ];
}

function keyRows(rounds, target) {
  const slowest = (key) => median(rounds.map((round) => Math.max(...round[key])));
  return [
    ['Typical keystroke', median(rounds.flatMap(({ keystrokes }) => keystrokes))],
    ['Slowest keystroke', slowest('keystrokes')],
    ['Slowest search, without drawing', slowest('searches')],
  ].map(([label, time]) => row(label, time, FRAME_MS, 'frames', target));
}

function middle(rounds, key) {
  return median(rounds.map((round) => round[key]));
}

function heading(title, { length }) {
  return [`${title}, medians of ${length}`, 'Time', 'Figure', 'Target', ''];
}

function row(label, time, base, unit, target) {
  if (Number.isNaN(time)) return [label, 'not installed'];
  return [label, ms(time), `${(time / base).toFixed(2)} ${unit}`, ...verdict(time / base, target)];
}

function verdict(value, target) {
  return target === undefined ? [] : [`${target}`, value <= target ? 'met' : 'MISSED'];
}

function ms(value) {
  return `${value.toFixed(value < 20 ? 1 : 0)} ms`;
}
