// KILLS sets how often a sync is killed, and SEED where.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { buildParts } from '../../src/features/catalogue/worker/build-parts.ts';
import { entriesOf } from '../support/catalogue.ts';
import { killableBrowser } from '../support/killable-browser.mjs';
import { openBlank, storedDatabase } from '../support/stored.mjs';
import { app, scratchFolder, startChum, synced } from './harness.ts';

const KILLS = Number(process.env.KILLS ?? 5);
const SEED = Number(process.env.SEED ?? 1);

/** Rounds differ in every part. Odd ones have fewer shards, and the others must not be left behind. */
const packagesOf = (round) =>
  Array.from({ length: round % 2 ? 200 : 300 }, (_, at) =>
    app(`r${round}p${at}`, { changelog: [[1e9, 'A 1.0', `- Round ${round}`]] }),
  );

/** Runs in the worker. It reports each step of reading and writing, and spins at `haltAt`. */
function countSteps(haltAt) {
  const send = postMessage.bind(self);
  let step = 0;
  const STEPS = {
    ReadableStreamDefaultReader: ['read'],
    SubtleCrypto: ['digest'],
    IDBObjectStore: ['get', 'put', 'delete'],
    IDBTransaction: ['commit'],
  };
  const pass = (name) => {
    send({ step, name });
    // The end is the last step of all, however many reads the network made before it.
    if (step++ === haltAt || (name === 'end' && haltAt >= step)) for (send('halted'); ;);
  };
  for (const [type, methods] of Object.entries(STEPS)) {
    for (const method of methods) {
      const real = self[type].prototype[method];
      self[type].prototype[method] = function (...words) {
        pass(method);
        const result = real.apply(this, words);
        pass(method);
        return result;
      };
    }
  }
  self.postMessage = (message) => {
    if (message.outcome) pass('end');
    send(message);
  };
}

/** Runs in the page, and keeps those reports from the app. */
function watchWorker() {
  window.Worker = class extends Worker {
    constructor(...words) {
      super(...words);
      this.addEventListener('message', (event) => {
        if (event.data === 'halted') window.halted = this;
        else if ('step' in event.data) window.steps = event.data.step + 1;
        else return;
        event.stopImmediatePropagation();
      });
    }
  };
}

async function expectedOf(round) {
  const entries = await entriesOf(packagesOf(round), 'aarch64');
  return { counts: [entries.length], parts: Object.fromEntries(buildParts(entries).parts) };
}

async function storedIn(page) {
  const { headers, parts } = (await storedDatabase(page, 'laituri-catalogue')).stores;
  return {
    counts: headers.map(([, header]) => header.packageCount),
    parts: Object.fromEntries(parts.map(([[, name], json]) => [name, json])),
  };
}

it(
  'leaves the old catalogue or the new, whole, when the browser or a sync’s worker is killed',
  { timeout: 120_000 + KILLS * 30_000 },
  async () => {
    const chum = await startChum({ '5.0_aarch64': packagesOf(0) });
    let haltAt = -1;
    const browser = await killableBrowser(scratchFolder(), async (context) => {
      await context.addInitScript(watchWorker);
      await context.route('**/sync-worker-*.js', async (route) => {
        const body = `(${countSteps})(${haltAt});${await (await route.fetch()).text()}`;
        await route.fulfill({ contentType: 'text/javascript', body });
      });
    });
    onTestFinished(() => browser.context.close());
    const visit = async () => {
      const page = await browser.context.newPage();
      await page.goto(chum.url);
      return page;
    };

    // Once undisturbed, to count the steps that there are to choose from.
    const first = await visit();
    await synced(first);
    const steps = await first.evaluate(() => window.steps);
    let state = await storedIn(first);
    expect(state).toEqual(await expectedOf(0));
    await first.close();

    const random = fc.sample(fc.noBias(fc.nat(steps)), { seed: SEED, numRuns: KILLS - 2 });
    const outcomes = [];
    // The second point is among the last writes of the transaction.
    for (const [at, step] of [Infinity, steps - 7, ...random].entries()) {
      const round = at + 1;
      chum.publish(packagesOf(round));
      haltAt = step;
      let page = await visit();
      await page.waitForFunction(() => window.halted);
      if (round % 2 === 0) await page.evaluate(() => window.halted.terminate());
      else {
        await browser.killNow();
        page = await browser.context.newPage();
        await openBlank(page, chum.url);
      }
      const found = await storedIn(page);
      await page.close();
      const isOld = isDeepStrictEqual(found, state);
      if (!isOld) expect(found, `kill ${round}, at step ${step}`).toEqual(await expectedOf(round));
      outcomes.push(isOld ? 'old' : 'new');
      state = found;
    }
    const olds = outcomes.filter((each) => each === 'old').length;
    console.log(`A sync: ${steps} steps, ${olds} old, ${outcomes.length - olds} new`);
    expect(outcomes.slice(0, 2)).toEqual(['new', 'old']);

    haltAt = -1;
    chum.publish(packagesOf(KILLS + 1));
    const last = await visit();
    await expect.poll(() => storedIn(last)).toEqual(await expectedOf(KILLS + 1));
  },
);
