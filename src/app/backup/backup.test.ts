import 'fake-indexeddb/auto';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { example, examplePath } from '../../../test/support/stored.mjs';
import { tabOn, webStorage } from '../../../test/support/web-storage.ts';
import { BackupError, readBackup, writeBackup } from './file.ts';
import { Journal } from './journal.ts';
import { harmless, offersOf, stepsFor } from './offers.ts';
import { loadParts } from './parts.ts';
import { restore, resume } from './restore.ts';

const TEXT = readFileSync(examplePath('backup-v1.json'), 'utf8');
const { data: DATA } = example('backup-v1.json');
const HOST = 'phone.example.org:22';
const OTHER_KEY = `SHA256:${'x'.repeat(43)}`;
const fileOf = (data, more = {}) =>
  JSON.stringify({ format: 'laituri-backup', version: 1, data, ...more });
const withoutIds = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) => (key === 'id' ? undefined : value));

class LoneChannel extends EventTarget {
  postMessage() {}
}

async function browser(disk = { local: webStorage(), databases: new IDBFactory() }) {
  const [preferences, tabPreferences] = [tabOn(disk.local), tabOn(webStorage())];
  const indexedDB = () => disk.databases;
  const window = { indexedDB: disk.databases, BroadcastChannel: LoneChannel };
  const parts = await loadParts({
    storage: { preferences, tabPreferences },
    packaging: { host: { window, preferences, tabPreferences } },
  });
  const journal = new Journal(indexedDB, preferences);
  const read = (text, encoding) => readBackup(parts, Buffer.from(text, encoding));
  const plan = async (text, choose = harmless) => ({
    id: String(Math.random()),
    steps: await stepsFor(choose(await offersOf(read(text))), () => String(Math.random())),
  });
  const save = async () => JSON.parse(await writeBackup(parts, [], new Date(0)));
  return {
    ...{ disk, preferences, parts, journal, read, plan, save },
    restore: async (text, choose) => restore(parts, journal, await plan(text, choose)),
    holds: async () => withoutIds((await save()).data),
  };
}

const fresh = await browser();

it('restores all of the example of version 1, and saves the same again', async () => {
  const user = await browser();
  expect(user.read(TEXT)).toMatchObject({
    savedAt: 1772366400,
    repositories: ['https://example.org/repo/'],
    passedOver: [],
  });
  await user.restore(TEXT);
  expect(await user.holds()).toEqual(withoutIds(DATA));
  expect((await offersOf(user.read(TEXT))).filter(({ isPresent }) => !isPresent)).toEqual([]);
});

describe('all that the source stores', () => {
  const LEFT_OUT = {
    relayToken: 'a secret',
    'releases.main': 'fetched again',
    'releases.testing': 'fetched again',
    'persistence-asked': 'about this browser',
    restore: 'the mark of a restore',
    'console.tabs': 'what this tab has open',
    'device.managed': 'what this tab has open',
    'device.followed': 'what this tab has open',
    'gadget.open': 'what this tab has open',
    'gadget.pasted': 'what this tab has open',
    'gadget.trial-seconds': 'a choice for one device’s trial',
    'gadget.tested': 'what this tab has open',
    'packaging.open': 'what this tab has open',
    'gadget.results': 'true of a device at one time, and exported as a report',
    'gadget.test-notes': 'they belong with those results',
    'laituri-catalogue': 'fetched again',
    'laituri-console': 'logs, which may hold secrets',
    'laituri-ssh': 'a private key',
    'laituri-restore': 'the journal of a restore',
  };
  const sources = readdirSync('src', { recursive: true })
    .filter((path) => /(?<!\.test|platform.(preferences|database|backup-part))\.ts$/.test(path))
    .map((path) => [path, readFileSync(`src/${path}`, 'utf8')]);

  it('is in the backup, or is left out on purpose', () => {
    // Any first argument, so that a name which is no literal fails too.
    const PREFERENCE = /[pP]references\s*\.(?:define|flag|replace)(?:<[^(]*>)?\(\s*'?([^',]+)/g;
    const names = sources.flatMap(([, text]) => [
      ...[...text.matchAll(PREFERENCE)].map(([, name]) => name),
      ...(/openFirstVersion[<(]|openDB[<(]|\.open\(.*laituri|import .*Connection.*platform/.test(
        text,
      )
        ? (text.match(/(?<=')laituri-[a-z]+(?=')/g) ?? ['a database with no name'])
        : []),
    ]);
    const IN_SOURCE = {
      'packaging.drafts': 'laituri-packaging',
      'changes-author': 'AUTHOR_SETTING.name',
    };
    const inBackup = fresh.parts.map(({ name }) => IN_SOURCE[name] ?? name);
    expect([...new Set(names)].sort()).toEqual([...inBackup, ...Object.keys(LEFT_OUT)].sort());
  });

  it('goes through the two ways that the test above looks for', () => {
    const DIRECT = /(local|session)Storage[.[]\w|indexedDB(\(\))?\.open|\.cookie\b|getDirectory\(/;
    expect(sources.filter(([, text]) => DIRECT.test(text)).map(([path]) => path)).toEqual([]);
  });

  it('has an entry in the example, if it is in the backup', () => {
    expect(Object.keys(DATA)).toEqual(fresh.parts.map(({ name }) => name));
  });
});

describe('where the user has data of their own', () => {
  const OWN = {
    ambience: 'birch',
    favourites: ['mine'],
    'console.snippets': [{ name: 'Wake', body: 'mine', kind: 'text' }],
    'ssh.hostKeys': { [HOST]: OTHER_KEY },
    'gadget.drafts': [{ id: 'g1', text: 'mine', savedAt: 1 }],
    'packaging.drafts': [{ id: 'p1', changedAt: 1, spec: { path: 'mine.spec', text: 'mine' } }],
  };
  async function owner() {
    const user = await browser();
    await user.restore(fileOf(OWN));
    return user;
  }

  it('adds to it, and replaces none of it', async () => {
    const user = await owner();
    await user.restore(TEXT);
    expect(await user.holds()).toEqual(
      withoutIds({
        ...DATA,
        ...OWN,
        favourites: ['mine', 'harbour-tide', 'libmoon'],
        'console.snippets': [...OWN['console.snippets'], DATA['console.snippets'][0]],
        'gadget.drafts': [...OWN['gadget.drafts'], ...DATA['gadget.drafts']],
        'packaging.drafts': [...DATA['packaging.drafts'], ...OWN['packaging.drafts']],
      }),
    );
  });

  it('replaces a pinned key when that is chosen', async () => {
    const user = await owner();
    await user.restore(TEXT, (offers) => offers.filter(({ entry }) => entry.key === HOST));
    expect(await user.holds()).toEqual(
      withoutIds({ ...OWN, 'ssh.hostKeys': DATA['ssh.hostKeys'] }),
    );
  });

  it('does not replace a key that was pinned after the file was shown', async () => {
    const user = await browser();
    const taken = harmless(await offersOf(user.read(TEXT)));
    user.disk.local.setItem('laituri.ssh.hostKeys', JSON.stringify(OWN['ssh.hostKeys']));
    expect(await stepsFor(taken, () => 'new')).toBeUndefined();
  });

  it('is all as it was, or all restored, however little room there is', async () => {
    const outcomes = new Set();
    for (let spare = 0; spare < 2000; spare += 100) {
      const user = await owner();
      const before = await user.holds();
      user.disk.local.room = user.disk.local.used + spare;
      const error = await user.restore(TEXT).catch(({ name }) => name);
      outcomes.add(error);
      if (error) expect(await user.holds()).toEqual(before);
      else expect(Object.keys(await user.holds())).toEqual(Object.keys(DATA));
      expect(await user.journal.unfinished()).toBeUndefined();
    }
    expect([...outcomes]).toEqual(['QuotaExceededError', undefined]);
  });

  it('takes the settings back when the drafts’ database is of a newer release', async () => {
    const databases = new IDBFactory();
    databases.open('laituri-packaging', 2);
    const user = await browser({ local: webStorage({ favourites: '["mine"]' }), databases });
    await expect(user.restore(TEXT)).rejects.toMatchObject({ name: 'VersionError' });
    expect(await user.holds()).toEqual({ favourites: ['mine'] });
  });
});

it('completes a restore at the next start if a power cut has lost localStorage’s share', async () => {
  const first = await browser();
  await first.restore(TEXT);
  const disk = { ...first.disk, local: webStorage() };
  const second = await browser(disk);
  await resume(second.parts, second.journal, await second.journal.unfinished());
  expect(await second.holds()).toEqual(withoutIds(DATA));
  expect(await (await browser(disk)).journal.unfinished()).toBeUndefined();
});

describe('a second restore in one visit', () => {
  const SECOND = fileOf({ 'ssh.user': 'second' });

  it('does not bring the first back if it cannot be written down', async () => {
    const user = await browser();
    await user.restore(fileOf({ favourites: ['first'] }));
    const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
      throw new DOMException('', 'QuotaExceededError');
    });
    onTestFinished(() => put.mockRestore());
    await expect(user.restore(SECOND)).rejects.toMatchObject({ name: 'QuotaExceededError' });
    expect(await (await browser(user.disk)).journal.unfinished()).toBeUndefined();
  });

  it('first completes one whose tab was closed', async () => {
    const user = await browser();
    const closed = await browser(user.disk);
    await closed.journal.begin(await closed.plan(fileOf({ favourites: ['first'] })));
    await user.restore(SECOND);
    expect(await user.holds()).toEqual({ favourites: ['first'], 'ssh.user': 'second' });
  });
});

it('saves no secret, and saves the text of what it cannot read', async () => {
  const local = webStorage({ relayToken: '"secret"', favourites: '["a", 7]' });
  expect(await (await browser({ local, databases: new IDBFactory() })).save()).toEqual({
    format: 'laituri-backup',
    version: 1,
    savedAt: '1970-01-01T00:00:00.000Z',
    data: { favourites: ['a'] },
    unread: { favourites: ['["a", 7]'] },
  });
});

describe('a file', () => {
  const project = (path, more) => [{ id: 'a', changedAt: 1, spec: { path, text: '' }, ...more }];
  const keysAndValues = ({ entries }) =>
    [...entries.values()].flat().map(({ key, value }) => [key, value]);

  it.each([
    ['UTF-8 with a mark', `\ufeff${TEXT}`, 'utf8'],
    ['UTF-16 with CRLF', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le'],
    ['Latin-1 after blank lines', `\n \n${TEXT}`, 'latin1'],
  ])('reads the same as %s', (_, text, encoding) => {
    expect(keysAndValues(fresh.read(text, encoding))).toEqual(keysAndValues(fresh.read(TEXT)));
  });

  it.each(
    [
      [' \n', 'The file is empty.'],
      ['Dear diary', 'not a backup from Laituri'],
      ['{"format": "other"}', 'not a backup from Laituri'],
      [`// Mine\n${TEXT}`, 'other text before the backup’s first “{”'],
      [TEXT.slice(0, 500), 'damaged or cut short'],
      [fileOf({}, { version: 2 }), 'comes from a newer Laituri'],
      [fileOf({}, { version: null }), 'no valid "version"'],
      [fileOf([]), '"data" is missing'],
      [JSON.stringify(example('favourites-v1.json')), 'on the Favourites page'],
      [JSON.stringify(example('apps-v1.json')), 'Packages page'],
      [
        fileOf({ 'console.snippets': Array(2001).fill(0) }),
        '“Snippets” is over the limit of 2,000',
      ],
      [`{"data": ${'['.repeat(1e6)}`, 'limit of 1,000,000 values'],
      [' '.repeat(2 ** 25 + 1), 'limit of 32 MB'],
    ].map(([text, message]) => [message, text]),
  )('is refused with: %s', (message, text) => {
    expect(() => fresh.read(text)).toThrow(message);
  });

  it.each([
    { relayToken: 'theirs' },
    { version: 9 },
    { ambience: 'no such' },
    { source: { kind: 'url', url: 'javascript:alert(1)' } },
    { source: { kind: 'chum', channel: 'main', release: { toString: 1 } } },
    { favourites: 'harbour-tide' },
    { 'console.textSize': 1e6 },
    { 'console.profiles': [{ ...DATA['console.profiles'][0], settings: { parity: 'Even' } }] },
    { 'console.snippets': [{ name: 'Wake', body: '55', kind: 'HEX' }] },
    { 'ssh.hostKeys': { [HOST]: '' } },
    { 'ssh.hostKeys': { 'phone\u202e:22': OTHER_KEY } },
    { 'device.usbModedDrafts': { '/etc/sudoers': { text: 'x' } } },
    { 'device.usbModedDrafts': { '/etc/usb-moded/../ssu/ssu.ini': { text: 'x' } } },
    { 'device.usbModedDrafts': { '/etc/usb-moded/a.ini': { text: 7 } } },
    { 'packaging.drafts': project('../../.profile') },
    { 'packaging.drafts': project('/etc/a.spec') },
    { 'packaging.drafts': project('a.spec', { remarks: 'no list' }) },
  ])('has %j passed over, and says so', (data) => {
    const backup = fresh.read(fileOf(data));
    expect([keysAndValues(backup), backup.passedOver.length]).toEqual([[], 1]);
  });

  it('does not count the commas in a text as values', () => {
    const snippet = { name: 'Long', body: `"${','.repeat(1e6)}\\`, kind: 'text' };
    const backup = fresh.read(fileOf({ 'console.snippets': [snippet] }));
    expect(keysAndValues(backup)).toEqual([['Long', snippet]]);
  });

  it('gives a draft no folder, and no field that is unknown', () => {
    const data = { 'packaging.drafts': project('a.spec', { folder: { name: 'home' }, x: 1 }) };
    expect(keysAndValues(fresh.read(fileOf(data)))).toEqual([['0', project('a.spec')[0]]]);
  });

  it('with any value anywhere is refused with a sentence, or restores what saves the same', async () => {
    const paths = (value, path = []) => [
      path,
      ...(value && typeof value === 'object'
        ? Object.keys(value).flatMap((key) => paths(value[key], [...path, key]))
        : []),
    ];
    const place = fc.constantFrom(...paths(JSON.parse(TEXT)).slice(1));
    const trap = fc.constantFrom({ toString: 1 }, JSON.parse('{"__proto__": {"text": ""}}'), 1e300);
    await fc.assert(
      fc.asyncProperty(place, fc.oneof(fc.jsonValue(), trap), async (path, value) => {
        const file = JSON.parse(TEXT);
        path.slice(0, -1).reduce((parent, key) => parent[key], file)[path.at(-1)] = value;
        const user = await browser();
        try {
          await user.restore(JSON.stringify(file));
        } catch (error) {
          return void expect(error).toBeInstanceOf(BackupError);
        }
        const again = user.read(JSON.stringify(await user.save()));
        expect([again.passedOver, [...harmless(await offersOf(again))]]).toEqual([[], []]);
      }),
    );
  });

  it('of any bytes is read, or refused with a sentence', () => {
    const spliced = fc
      .tuple(fc.nat(TEXT.length), fc.nat(20), fc.string({ unit: 'binary' }))
      .map(([at, cut, text]) => TEXT.slice(0, at) + text + TEXT.slice(at + cut));
    fc.assert(
      fc.property(fc.oneof(spliced, fc.uint8Array()), (content) => {
        try {
          fresh.read(content);
        } catch (error) {
          expect(error).toBeInstanceOf(BackupError);
        }
      }),
    );
  });
});
