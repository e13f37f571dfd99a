// KILLS sets how often each kind of work is killed, and SEED where.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { DeviceUser } from '../support/device-user.mjs';
import { editorIn } from '../support/editor.mjs';
import { killableBrowser } from '../support/killable-browser.mjs';
import { startLauncher } from '../support/launcher.mjs';
import {
  example,
  openBlank,
  putDatabase,
  putPreferences,
  storedEntries,
  storedList,
} from '../support/stored.mjs';
import { scratchFolder } from './harness.ts';

const KILLS = Number(process.env.KILLS ?? 3);
const SEED = Number(process.env.SEED ?? 1);
/** Large enough that a write takes the browser some steps. */
const FILLER = `# ${'ballast '.repeat(10)}\n`.repeat(900);

const GADGET = example('backup-v1.json').data['gadget.drafts'][0].text;
const gadgetOf = (round) => `# Round ${round}\n${GADGET}${FILLER}`;
const specOf = (round) => `Name: round${round}\n${FILLER}`;
const projectOf = (id, text) => ({ id, changedAt: 1, spec: { path: 'a.spec', text } });
const namesOf = (round) => Array.from({ length: 3 }, (_, at) => `r${round}-${at}`);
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
      await editorIn(user.shown, 'The gadget file').box.press('Control+a');
      return () => user.page.keyboard.insertText(gadgetOf(round));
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
  await page.goto(launcher.url);
  await migrated(page);
  state = await stateOf(page);
  // An orderly exit, which puts localStorage on the disk.
  await browser.context.close();
  browser = await killableBrowser(folder);
});

afterAll(async () => {
  await Promise.all([launcher.stop(), browser.context.close()]);
  rmSync(folder, { recursive: true, force: true });
});

const migrated = (page) =>
  page.waitForFunction(() => localStorage.getItem('laituri.migrated') === 'true');

async function stateOf(page) {
  return {
    user: new Map(await storedEntries(page, 'settings')).get('ssh.user'),
    favourites: await storedList(page, 'favourites'),
    gadgets: (await storedList(page, 'gadget.drafts')).map(({ text }) => text).sort(),
    specs: (await storedList(page, 'packaging.drafts'))
      .map(({ spec, yaml }) => (spec ?? yaml).text)
      .sort(),
  };
}

async function openAt(hash, { context } = browser) {
  const page = await context.newPage();
  await page.goto(launcher.url + hash);
  return new DeviceUser(page);
}

/** Waits until the page would let itself be closed without asking. */
const safeToClose = ({ page }) =>
  page.waitForFunction(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));

/** Does the work undisturbed, and counts the moments that there are to choose from. */
async function countMoments({ hash, prepare, after }, round) {
  const user = await openAt(hash);
  const act = await prepare(user, round);
  await user.page.evaluate(() => (globalThis.moments.passed = 0));
  await act();
  state = after(state, round);
  await expect.poll(() => stateOf(user.page)).toEqual(state);
  const count = await user.page.evaluate(() => globalThis.moments.passed);
  await user.page.close();
  return count;
}

let round = 0;

it.each(Object.keys(WORKS))(
  'leaves the old or the new, whole, when the browser is killed during %s',
  { timeout: 120_000 + KILLS * 60_000 },
  async (name) => {
    const { hash, prepare, after } = WORKS[name];
    const count = await countMoments(WORKS[name], ++round);
    const lateMs = fc.option(fc.nat(10), { nil: undefined, freq: 2 });
    const anywhere = fc.noBias(fc.tuple(fc.nat(count - 1), lateMs));
    const random = fc.sample(anywhere, { seed: SEED, numRuns: KILLS - 2 });

    const outcomes = { old: 0, new: 0, missed: 0 };
    let user = await openAt(hash);
    for (const [moment, lateMs] of [[0], [count - 1], ...random]) {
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

it('has every edit after a kill that comes as soon as the page would close without asking', async () => {
  const own = await killableBrowser(scratchFolder());
  onTestFinished(() => own.context.close());
  let user = await openAt('#/gadget?preset=serial', own);
  await user.sees('1 draft');
  await user.go('#/gadget/export?format=file');
  await user.shown.getByLabel('Gadget file', { exact: true }).check();
  await editorIn(user.shown, 'The gadget file').fill(GADGET);
  await user.go('#/device/usb/config');
  const buffer = Buffer.from('[mode]\nname = buoy\n');
  await user.pick('Open files', { name: 'buoy.ini', mimeType: 'text/plain', buffer });
  await user.sees('buoy.ini');
  await user.go('#/package/harbour-tide');
  await user.press('Favourite');
  await safeToClose(user);
  await own.killNow();

  user = await openAt('#/gadget/drafts', own);
  await user.sees('acm.GS0, mass_storage.0');
  await user.go('#/device/usb/config');
  await user.sees('1 file is not on the device yet.');
  await user.go('#/favourites');
  await user.sees('1 package');
});

it(
  'has all that version 1 stored, once, after a kill during the migration',
  { timeout: 120_000 + KILLS * 60_000 },
  async () => {
    const { localStorage } = example('preferences-v1.json');
    const old = scratchFolder();
    const first = await killableBrowser(old);
    const [blank] = first.context.pages();
    await openBlank(blank, launcher.url);
    await putPreferences(blank, { localStorage });
    for (const name of ['packaging', 'restore'])
      await putDatabase(blank, example(`${name}-database-v1.json`));
    await first.context.close();

    const halts = [];
    const startOnCopy = async (moment) => {
      const copy = scratchFolder();
      cpSync(old, copy, { recursive: true });
      const own = await killableBrowser(copy);
      onTestFinished(() => own.context.close());
      if (moment !== undefined) {
        const page = await own.context.newPage();
        await openBlank(page, launcher.url);
        const start = () => page.goto(launcher.url).then(() => migrated(page));
        halts.push(await own.kill(page, start, moment));
      }
      const { page } = await openAt('', own);
      await migrated(page);
      expect(await stateOf(page), `at moment ${moment}`).toEqual({
        user: 'nemo',
        favourites: ['harbour-tide', 'libmoon', 'harbour-saa'],
        gadgets: [GADGET],
        specs: ['Name: moon\n', expect.stringMatching(/^Name: tide/)],
      });
      const count = await page.evaluate(() => globalThis.moments.passed);
      await own.context.close();
      return count;
    };
    const count = await startOnCopy();
    console.log(`The migration: ${count} moments`);
    for (const moment of fc.sample(fc.noBias(fc.nat(count - 1)), { seed: SEED, numRuns: KILLS }))
      await startOnCopy(moment);
    // Some moments are the catalogue's, and do not come every time.
    expect(halts).toContain(true);
  },
);
