// KILLS sets how often each kind of work is killed, and SEED where.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { DeviceUser } from '../support/device-user.mjs';
import { killableBrowser } from '../support/killable-browser.mjs';
import { startLauncher } from '../support/launcher.mjs';
import {
  example,
  openBlank,
  putDatabase,
  putPreferences,
  storedDatabase,
  storedText,
} from '../support/stored.mjs';

const KILLS = Number(process.env.KILLS ?? 3);
const SEED = Number(process.env.SEED ?? 1);
/** Large enough that a write takes the browser some steps. */
const FILLER = `# ${'ballast '.repeat(10)}\n`.repeat(900);

const GADGET = example('backup-v1.json').data['gadget.drafts'][0].text;
const gadgetOf = (round) => `# Round ${round}\n${GADGET}${FILLER}`;
const specOf = (round) => `Name: round${round}\n${FILLER}`;
const projectOf = (id, text) => ({ id, changedAt: 1, spec: { path: 'a.spec', text } });
const namesOf = (round) => Array.from({ length: 100 }, (_, at) => `r${round}-${at}`);
const fileOf = (content) => ({
  name: 'file.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(content)),
});

/** `prepare` resolves with the act that writes. `after` is the state that the act is to leave. */
const WORKS = {
  'a gadget draft’s save': {
    hash: '#/gadget/export?format=file',
    async prepare(user, round) {
      await user.shown.getByLabel('Gadget file', { exact: true }).check();
      const field = user.shown.getByLabel('The gadget file');
      return () =>
        field.evaluate((element, value) => {
          Object.assign(element, { value }).dispatchEvent(new Event('input', { bubbles: true }));
        }, gadgetOf(round));
    },
    after: (old, round) => ({ ...old, gadgets: [gadgetOf(round)] }),
  },
  'a packaging draft’s save': {
    hash: '#/packaging',
    async prepare(user, round) {
      await user.shown.locator('.cm-content').first().press('Control+Home');
      return () => user.page.keyboard.insertText(`# Round ${round}\n`);
    },
    after: (old, round) => ({ ...old, specs: [`# Round ${round}\n${old.specs[0]}`] }),
  },
  'an import of favourites': {
    hash: '#/favourites',
    async prepare(user, round) {
      const file = fileOf({ format: 'laituri-favourites', version: 1, packages: namesOf(round) });
      await user.button('Export').waitFor();
      return () => user.pick('Import', file);
    },
    after: (old, round) => ({ ...old, favourites: [...old.favourites, ...namesOf(round)] }),
  },
  'a backup’s restore': {
    hash: '#/settings/restore',
    async prepare(user, round) {
      const data = {
        favourites: namesOf(round),
        'ssh.user': `user${round}`,
        'gadget.drafts': [{ id: 'a', text: `# Round ${round}` }],
        'packaging.drafts': [projectOf('a', specOf(round)), projectOf('b', `Name: b${round}`)],
      };
      await user.pick('Choose a backup', fileOf({ format: 'laituri-backup', version: 1, data }));
      await user.shown.getByRole('switch', { name: 'Replace: SSH user' }).check();
      return () => user.press('Restore');
    },
    after: (old, round) => ({
      user: `user${round}`,
      favourites: [...old.favourites, ...namesOf(round)],
      gadgets: [...old.gadgets, `# Round ${round}`].sort(),
      specs: [...old.specs, specOf(round), `Name: b${round}`].sort(),
    }),
  },
};

const folder = mkdtempSync(join(tmpdir(), 'laituri-test-'));
let launcher;
let browser;
/** What the store holds. Each test goes on from what the last one has left. */
let state;

beforeAll(async () => {
  [launcher, browser] = await Promise.all([startLauncher(['--offline']), killableBrowser(folder)]);
  const [page] = browser.context.pages();
  await openBlank(page, launcher.url);
  const localStorage = {
    'laituri.version': 1,
    'laituri.persistence-asked': Date.now(),
    'laituri.ssh.user': 'nemo',
    'laituri.favourites': ['first'],
    'laituri.gadget.drafts': [{ id: 'a', text: GADGET, savedAt: 1 }],
  };
  await putPreferences(page, { localStorage });
  const stores = { projects: [['a', projectOf('a', specOf('first'))]] };
  await putDatabase(page, { name: 'laituri-packaging', version: 1, stores });
  state = await stateOf(page);
});

afterAll(async () => {
  await Promise.all([launcher.stop(), browser.context.close()]);
  rmSync(folder, { recursive: true, force: true });
});

async function preferencesOf(page) {
  const texts = Object.entries(await storedText(page));
  return Object.fromEntries(texts.map(([key, text]) => [key.slice(8), JSON.parse(text)]));
}

async function stateOf(page) {
  const preferences = await preferencesOf(page);
  const { projects } = (await storedDatabase(page, 'laituri-packaging')).stores;
  return {
    user: preferences['ssh.user'],
    favourites: preferences.favourites,
    gadgets: preferences['gadget.drafts'].map(({ text }) => text).sort(),
    specs: projects.map(([, { spec }]) => spec.text).sort(),
  };
}

async function isRestoring(page) {
  const [[, record] = []] = (await storedDatabase(page, 'laituri-restore'))?.stores.journal ?? [];
  const { restore: mark } = await preferencesOf(page);
  return mark?.isDone === false || (record !== undefined && mark?.id !== record.id);
}

async function openAt(hash) {
  const page = await browser.context.newPage();
  await page.goto(launcher.url + hash);
  await expect.poll(() => isRestoring(page)).toBe(false);
  return new DeviceUser(page);
}

/** Does the work undisturbed, and counts the moments that there are to choose from. */
async function countMoments({ hash, prepare, after }, round) {
  const user = await openAt(hash);
  const act = await prepare(user, round);
  await user.page.evaluate(() => (globalThis.moments.passed = 0));
  await act();
  state = after(state, round);
  await expect.poll(() => stateOf(user.page)).toEqual(state);
  await expect.poll(() => isRestoring(user.page)).toBe(false);
  const count = await user.page.evaluate(() => globalThis.moments.passed);
  await user.page.close();
  return count;
}

let round = 0;

it.each(Object.keys(WORKS))(
  'leaves the old or the new, whole, when the tab is killed during %s',
  { timeout: 120_000 + KILLS * 60_000 },
  async (name) => {
    const { hash, prepare, after } = WORKS[name];
    const count = await countMoments(WORKS[name], ++round);
    const lateMs = fc.option(fc.nat(10), { nil: undefined, freq: 2 });
    const anywhere = fc.noBias(fc.tuple(fc.nat(count - 1), lateMs));
    const random = fc.sample(anywhere, { seed: SEED, numRuns: KILLS - 1 });

    const outcomes = { old: 0, new: 0, missed: 0 };
    let user = await openAt(hash);
    for (const [moment, lateMs] of [[0], ...random]) {
      const act = await prepare(user, ++round);
      if (!(await browser.kill(user.page, act, moment, lateMs))) outcomes.missed++;
      user = await openAt(hash);
      const found = await stateOf(user.page);
      const isOld = isDeepStrictEqual(found, state);
      if (!isOld) expect(found, `at moment ${moment}`).toEqual(after(state, round));
      outcomes[isOld ? 'old' : 'new']++;
      state = found;
    }
    await user.page.close();
    console.log(`${name}: ${count} moments, ${JSON.stringify(outcomes)}`);
    // The kill at the first moment is before any write, so this shows that kills cut the work short.
    expect(outcomes.old).toBeGreaterThan(0);
  },
);

it('has the same on the disk, for a browser that is started anew', async () => {
  await browser.context.close();
  browser = await killableBrowser(folder);
  const [page] = browser.context.pages();
  await openBlank(page, launcher.url);
  expect(await stateOf(page)).toEqual(state);
});
