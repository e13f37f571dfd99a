import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { example, EXAMPLE_AS_SAVED, examplePath } from '../../../test/support/stored.mjs';
import { newDisk, openTab, rowsOn } from '../../../test/support/user-data.ts';
import { setAside } from '../../platform/user-data/collection.ts';
import { FEATURES } from '../features.ts';
import { BackupError, readBackup, writeBackup } from './file.ts';
import { changesFor, harmless, offersOf } from './offers.ts';
import { loadParts } from './parts.ts';

const TEXT = readFileSync(examplePath('backup-v1.json'), 'utf8');
const EXAMPLE = example('backup-v1.json');
/** The source is chosen by a follow-up, once its catalogue is there. */
const { source: SOURCE, ...DATA } = EXAMPLE_AS_SAVED;
const HOST = 'phone.example.org:22';
const OTHER_KEY = `SHA256:${'x'.repeat(43)}`;
const fileOf = (data, more = {}) =>
  JSON.stringify({ format: 'laituri-backup', version: 1, data, ...more });
const withoutIds = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) => (key === 'id' ? undefined : value));

async function browser(disk = newDisk()) {
  const { userData } = openTab(disk);
  // The catalogue, which only a follow-up would use for more than this, is in e2e/your-data.test.ts.
  const servicesOf = () => ({ store: { headers: async () => [] }, choice: { value: null } });
  const parts = await loadParts(FEATURES, { userData, servicesOf });
  const read = (text, encoding) => readBackup(parts, Buffer.from(text, encoding));
  const save = async () =>
    JSON.parse(await writeBackup(parts, userData.setAside.value, new Date(0)));
  return {
    ...{ disk, userData, parts, read, save },
    restore: async (text, choose = harmless) =>
      userData.commit(await changesFor(choose(await offersOf(await read(text))))),
    holds: async () => withoutIds((await save()).data),
  };
}

const fresh = await browser();

it('restores all of the example of version 1, and saves the same again', async () => {
  const user = await browser();
  expect(await user.read(TEXT)).toMatchObject({
    savedAt: 1772366400,
    passedOver: [],
  });
  await user.restore(TEXT);
  expect(await user.holds()).toEqual(withoutIds(DATA));
  expect(
    (await offersOf(await user.read(TEXT))).filter(({ isPresent }) => !isPresent),
  ).toMatchObject([{ entry: { value: SOURCE } }]);
  expect((await user.save()).repositories).toEqual(['https://example.org/repo/']);
});

describe('all that the source stores', () => {
  const LEFT_OUT = {
    relayToken: 'a secret',
    'releases.main': 'fetched again',
    'releases.testing': 'fetched again',
    'persistence-asked': 'about this browser',
    'first-deployment': 'about this browser',
    visits: 'what this tab has open',
    'console.tabs': 'what this tab has open',
    'device.rootTool': 'a choice for one device',
    'device.logged-in': 'what this tab has open',
    'device.managed': 'what this tab has open',
    'device.followed': 'what this tab has open',
    'gadget.pasted': 'what this tab has open',
    'gadget.trial-seconds': 'a choice for one device’s trial',
    'gadget.tested': 'what this tab has open',
    'gadget.results': 'true of a device at one time, and exported as a report',
    'gadget.test-notes': 'they belong with those results',
    'laituri-catalogue': 'fetched again',
    'laituri-console': 'logs, which may hold secrets',
    'laituri-ssh': 'a private key',
  };
  const sources = readdirSync('src', { recursive: true })
    .filter((path) => /(?<!\.test|platform.(preferences|database|backup-part))\.ts$/.test(path))
    .filter((path) => !/^(platform.user-data|app.migration)/.test(path))
    .map((path) => [path, readFileSync(`src/${path}`, 'utf8')]);

  it('is in the backup, or is left out on purpose', () => {
    // Any first argument, so that a name which is no literal fails too.
    const NAME =
      /(?:[pP]references\s*\.define|userData\s*\.(?:setting|flag|collection))(?:<[^(]*>)?\(\s*'?([^',]+)/g;
    const COPIED = /copiedSetting\(\w+, ['`]([^'`$]+)/g;
    const DRAFTS = /name: '([\w.]+[dD]rafts)',\s+(?:openName|schema)/g;
    const names = sources.flatMap(([, text]) => [
      ...[NAME, COPIED, DRAFTS]
        .flatMap((pattern) => [...text.matchAll(pattern)])
        .map(([, name]) => name),
      ...(/openFirstVersion[<(]|openDB[<(]|\.open\(.*laituri|import .*LazyDatabase.*platform/.test(
        text,
      )
        ? (text.match(/(?<=')laituri-[a-z]+(?=')/g) ?? ['a database with no name'])
        : []),
    ]);
    const IN_SOURCE = {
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
    const names = [...Object.keys(EXAMPLE.data), 'repositories'];
    expect(names.sort()).toEqual(fresh.parts.map(({ name }) => name).sort());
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
        'packaging.drafts': [...OWN['packaging.drafts'], ...DATA['packaging.drafts']],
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
    const taken = harmless(await offersOf(await user.read(TEXT)));
    await openTab(user.disk).userData.commit([
      { collection: 'ssh.hostKeys', key: HOST, value: OTHER_KEY },
    ]);
    expect(await changesFor(taken)).toBeUndefined();
  });

  it('is all as it was where there is no room', async () => {
    const user = await owner();
    const before = await user.holds();
    user.disk.isFull = true;
    await expect(user.restore(TEXT, (all) => all)).rejects.toMatchObject({
      name: 'QuotaExceededError',
    });
    expect([await user.holds(), await (await browser(user.disk)).holds()]).toEqual([
      before,
      before,
    ]);
  });
});

it('stores a repository’s address as the catalogue names it', async () => {
  const user = await browser();
  const repositories = ['https://example.org/a/repodata/repomd.xml', 'javascript:alert(1)'];
  expect((await user.read(fileOf({}, { repositories }))).passedOver).toEqual([
    '1 entry under "repositories"',
  ]);
  await user.restore(fileOf({}, { repositories }));
  expect(await rowsOn(user.disk, 'repositories')).toEqual([
    ['https://example.org/a/', 'https://example.org/a/'],
  ]);
});

it('saves no secret, and saves the text of what it cannot read', async () => {
  const user = await browser();
  user.disk.local.setItem('laituri.relayToken', '"secret"');
  await user.userData.commit([
    { collection: 'favourites', key: 'a', value: 'a' },
    { collection: 'favourites', key: 'b', value: 7 },
    setAside('gadget.results', '{'),
  ]);
  expect(await user.save()).toEqual({
    format: 'laituri-backup',
    version: 1,
    savedAt: '1970-01-01T00:00:00.000Z',
    data: { favourites: ['a'] },
    unread: { 'gadget.results': ['{'], favourites: ['7'] },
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
  ])('reads the same as %s', async (_, text, encoding) => {
    expect(keysAndValues(await fresh.read(text, encoding))).toEqual(
      keysAndValues(await fresh.read(TEXT)),
    );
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
  )('is refused with: %s', async (message, text) => {
    await expect(fresh.read(text)).rejects.toThrow(message);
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
  ])('has %j passed over, and says so', async (data) => {
    const backup = await fresh.read(fileOf(data));
    expect([keysAndValues(backup), backup.passedOver.length]).toEqual([[], 1]);
  });

  it('does not count the commas in a text as values', async () => {
    const snippet = { name: 'Long', body: `"${','.repeat(1e6)}\\`, kind: 'text' };
    const backup = await fresh.read(fileOf({ 'console.snippets': [snippet] }));
    expect(keysAndValues(backup)).toEqual([['Long', snippet]]);
  });

  it('gives a draft no folder, and no field that is unknown', async () => {
    const data = { 'packaging.drafts': project('a.spec', { folder: { name: 'home' }, x: 1 }) };
    expect(keysAndValues(await fresh.read(fileOf(data)))).toEqual([['0', project('a.spec')[0]]]);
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
        const again = await user.read(JSON.stringify(await user.save()));
        const missing = [...harmless(await offersOf(again))];
        expect([again.passedOver, missing]).toEqual([[], []]);
      }),
    );
  });

  it('of any bytes is read, or refused with a sentence', async () => {
    const spliced = fc
      .tuple(fc.nat(TEXT.length), fc.nat(20), fc.string({ unit: 'binary' }))
      .map(([at, cut, text]) => TEXT.slice(0, at) + text + TEXT.slice(at + cut));
    await fc.assert(
      fc.asyncProperty(fc.oneof(spliced, fc.uint8Array()), async (content) => {
        try {
          await fresh.read(content);
        } catch (error) {
          expect(error).toBeInstanceOf(BackupError);
        }
      }),
    );
  });
});
