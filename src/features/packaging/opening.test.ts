import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { fromDisk } from './offered-file.ts';
import { openFiles } from './opening.ts';

const YAML = 'Name: tide\nSummary: Sää\nVersion: 1\nLicense: MIT\n';
const SPEC = 'Name: tide\nVersion: 1\n%description\nTides\n';
const CHANGES = '* Mon Jan 01 2024 A <a@example.org> - 1-1\n- First\n';

const open = (files) =>
  openFiles(
    Object.entries(files).map(([path, content]) =>
      fromDisk({ path, file: new File([content], path) }),
    ),
    async () => {},
  );
const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
const withPassword = (bytes) => bytes.with(Buffer.from(bytes).indexOf('PK\x01\x02') + 8, 1);
const pathsOf = ({ projects }) =>
  projects.map(({ yaml, spec, changes }) =>
    [yaml, spec, changes].flatMap((file) => file?.path ?? []),
  );

it.each([
  ['as the studio writes it', ''],
  ['from a forge', 'tide-main/'],
  ['made with a dot', './'],
])('opens a zip %s', async (_, top) => {
  const files = {
    [`${top}rpm/tide.yaml`]: YAML,
    [`${top}rpm/tide.spec`]: SPEC,
    [`${top}README`]: '',
  };
  const opened = await open({ 'Tide.ZIP': zip(files) });
  expect(opened.problems).toEqual([]);
  expect(pathsOf(opened)).toEqual([['rpm/tide.yaml', 'rpm/tide.spec']]);
  expect(opened.projects[0].yaml.text).toBe(YAML);
});

it.each([
  ['Windows', { 'tide\\rpm\\tide.spec': SPEC, 'tide\\README': '' }],
  ['macOS', { 'tide/': '', 'tide/rpm/tide.spec': SPEC, '__MACOSX/tide/rpm/._tide.spec': '\0\0' }],
])('opens a zip from %s', async (_, files) => {
  expect(await open({ 'a.zip': zip(files) })).toMatchObject({
    problems: [],
    projects: [{ spec: { path: 'rpm/tide.spec' } }],
  });
});

it('leaves a zip alone that lies beside packaging, and a path that climbs out of one', async () => {
  const other = zip({ '../up.spec': SPEC, 'moon.spec': SPEC });
  expect(pathsOf(await open({ 'tide.spec': SPEC, 'source.zip': other }))).toEqual([['tide.spec']]);
  expect(pathsOf(await open({ 'source.zip': other }))).toEqual([['moon.spec']]);
  expect(pathsOf(await open({ 'source.zip': zip({ 'a/../../up.spec': SPEC }) }))).toEqual([]);
});

it('does not take a hidden file for a package because it is all that a folder holds', async () => {
  expect(pathsOf(await open({ '.github/ci.yml': 'on: push\n' }))).toEqual([]);
});

it('tells how far it is before each file, and reads no more once that throws', async () => {
  const read = [];
  const offered = ['a.spec', 'b.spec', 'c.spec', 'd.spec'].map((path) => ({
    path,
    size: 1,
    read: async () => (read.push(path), strToU8(SPEC)),
  }));
  const stopHalfWay = async (share) => {
    if (share === 0.5) throw new Error('Stopped');
  };
  await expect(openFiles(offered, stopHalfWay)).rejects.toThrow('Stopped');
  expect(read).toEqual(['a.spec', 'b.spec']);
});

it('takes names as editors and downloads leave them', async () => {
  const opened = await open({
    'TIDE.YML.txt': YAML,
    'tide.spec (1)': SPEC,
    'tide.changes ': CHANGES,
    'Series.conf.txt': 'a.patch\n',
  });
  expect(pathsOf(opened)).toEqual([['TIDE.YML', 'tide.spec', 'tide.changes']]);
  expect(opened.projects[0].series).toBe('a.patch\n');
});

it.each([
  ['tide.spec.in', SPEC, 'tide.spec'],
  ['tide.txt', YAML, 'tide.yaml'],
  ['tide', CHANGES, 'tide.changes'],
])('knows a lone %s by its text', async (name, text, path) => {
  expect(pathsOf(await open({ [name]: text }))).toEqual([[path]]);
});

it('finds the file that an ini names in another letter case', async () => {
  const ini =
    '[header]\nName = tide\nSummary = Tides\nVersion = 1\nGroup = Qt/Qt\nLicense = MIT\nDescription = about.txt\n[configuration]\n';
  const { projects } = await open({ 'tide.ini': ini, 'About.TXT': 'High water.\n' });
  expect(projects[0].yaml.text).toContain('High water.');
});

it('takes the folder of the tarball beside a YAML, with its name as a macro', async () => {
  const header = Buffer.alloc(1024);
  header.write('tide-src/');
  header.write('00000000000', 124);
  header.write('        5', 148);
  header.write('ustar\x0000', 257);
  header.write(
    `${header
      .reduce((sum, byte) => sum + byte)
      .toString(8)
      .padStart(6, '0')}\0`,
    148,
  );
  const { projects } = await open({
    'tide.yaml': `${YAML}Release: 1\nGroup: Qt/Qt\nSources: [a.tar.gz]\n`,
    'a.tar.gz': gzipSync(header),
  });
  expect(projects[0].sourcePrefix).toBe('%{name}-src');
});

it.each([
  [
    { 'a.zip': zip({ 'tide.spec': SPEC }).subarray(0, 60) },
    'a.zip was not read. It is cut short, or is not a zip.',
  ],
  [
    { 'a.zip': withPassword(zip({ 'tide.spec': SPEC })) },
    'tide.spec was not read. The zip has a password. Unpack it first.',
  ],
  [
    { 'a.zip': zip({ 'tide.spec': '#'.repeat(2 ** 21 + 1) }) },
    'tide.spec was not read. It is over the limit of 2 MB.',
  ],
  [{ 'tide.tar.gz': 'x' }, 'tide.tar.gz is an archive. Unpack it, and open its folder.'],
  [
    { 'tide.spec': '{\\rtf1 Name: tide}' },
    'tide.spec was not read. It is rich text. Save it as plain text.',
  ],
  [
    { 'tide.spec': zip({ 'word/document.xml': SPEC }) },
    'tide.spec was not read. It is not a text file.',
  ],
])('names the cause of %#', async (files, problem) => {
  expect(await open(files)).toEqual({ projects: [], problems: [problem] });
});

it('gives the very text, or a sentence, for a zip with any bytes changed', async () => {
  const whole = zip({ 'rpm/tide.yaml': YAML });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 3 }),
      async (changes) => {
        const bytes = whole.slice();
        for (const [at, byte] of changes) bytes[at] = byte;
        const { projects, problems } = await open({ 'a.zip': bytes });
        expect(projects.length + problems.length).toBeGreaterThan(0);
        for (const { yaml } of projects) expect(yaml.text).toBe(YAML);
        for (const problem of problems)
          expect(problem).toMatch(/zip|^There is no|limit of|plain text|archive/);
      },
    ),
  );
});
