// What holds for every command.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { laituri } from '../support/launcher.mjs';
import { repodata, writeFiles } from '../support/repodata.mjs';
import { HEAD } from '../support/spectacle-samples.mjs';
import { scratchFolder } from './harness.ts';

const FILES = {
  'tide.yaml': HEAD,
  'bad.yaml': 'Name: tide\n',
  'kelp.spec':
    'Name: kelp\nSummary: Kelp\nVersion: 1\nRelease: 1\nGroup: Applications/System\nLicense: MIT\n\n%description\nKelp.\n\n%files\n',
  'device.hex': '12 01 00 02 00 00 00 40 6b 1d 04 01 00 01 01 02 03 01',
  'bad.hex': '12 01 00 02 00 00 00 40 6b 1d',
};

let cwd = '';
beforeEach(() => {
  cwd = writeFiles(scratchFolder(), FILES);
  for (const name of ['5.0_aarch64', '4.6_aarch64'])
    writeFiles(join(cwd, 'up', name), repodata([{ name: 'a', description: 'x'.repeat(2000) }]));
});

describe('the command line', () => {
  it.each([
    ['--help', /serve.*mirror.*catalogue.*specify.*spec2spectacle.*ini2spectacle.*lint.*gadget/s],
    ['help lint', /^Usage: laituri lint .*--harbour/s],
    ['specify -h', /-N, --not-download/],
    ['gadget decode --help', /--kind <KIND>/],
    ['--offline --help', /--port <N>/],
    ['--version', /^\d+\.\d+\.\d+\n$/],
    ['specify --version', /^0\.32\n$/],
    ['ini2spectacle --version', /^0\.32\n$/],
  ])('answers %s on stdout', async (line, text) => {
    const stdout = expect.stringMatching(text);
    expect(await laituri(line.split(' '), { cwd })).toEqual({ code: 0, stdout, stderr: '' });
  });

  it.each([
    ['lnit', 'There is no command "lnit". Did you mean lint? See "laituri --help".'],
    ['lint a --jsno', `Unknown option '--jsno'. Did you mean --json? See "laituri lint --help".`],
    ['gadget', 'Name "script" or "decode" after "gadget".'],
    ['gadget script', 'Name a gadget file.'],
    ['gadget decode a b', '"b" was not expected.'],
    ['mirror  --upstream up', 'Name the folder to write the site into.'],
    ['specify tide.yaml -o', "Option '-o, --output <SPEC>' argument missing."],
    ['specify tide.yaml -o -n', '--output needs a value, and "-n" is an option.'],
  ])('refuses %j with 2, and writes nothing', async (line, sentence) => {
    const before = fs.readdirSync(cwd);
    const stderr = expect.stringContaining(`laituri: ${sentence}`);
    expect(await laituri(line.split(' '), { cwd })).toEqual({ code: 2, stdout: '', stderr });
    expect(fs.readdirSync(cwd)).toEqual(before);
  });

  it('takes a value that starts with a dash when it is joined to its option', async () => {
    const { code } = await laituri(['specify', 'tide.yaml', '-N', '--output=-a.spec'], { cwd });
    expect([code, fs.existsSync(join(cwd, '-a.spec'))]).toEqual([0, true]);
  });
});

describe('with nobody reading its output', () => {
  function unread(words) {
    const result = laituri(words, { cwd });
    result.child.stdout.destroy();
    result.child.stderr.destroy();
    return result;
  }

  it.each([
    ['lint bad.yaml', 1],
    ['lint bad.yaml --json', 1],
    ['gadget decode bad.hex', 1],
    ['gadget decode device.hex', 0],
    ['catalogue up/5.0_aarch64', 0],
    ['specify -n tide.yaml', 0],
    ['specify -n bad.yaml', 1],
    ['--help', 0],
    ['sail', 2],
  ])('%s exits with %i', async (line, code) => {
    expect((await unread(line.split(' '))).code).toBe(code);
  });

  it('mirror writes the whole site, and still tells of a failure', async () => {
    const words = ['mirror', 'site', '--upstream', 'up'];
    expect((await unread(words)).code).toBe(0);
    expect(fs.readdirSync(join(cwd, 'site/chum')).sort()).toEqual([
      '4.6_aarch64',
      '5.0_aarch64',
      'index.html',
    ]);
    fs.rmSync(join(cwd, 'up/4.6_aarch64/repodata/other.xml.gz'));
    expect((await unread(words)).code).toBe(1);
  });
});

it.skipIf(process.platform !== 'linux')(
  'mirror fails on a repository that it may not read',
  async () => {
    const folder = join(cwd, 'up/4.6_aarch64');
    // Root may read anything until it gives that right up.
    const shell =
      process.getuid() === 0 && 'setpriv --bounding-set -dac_override,-dac_read_search "$@"';
    fs.chmodSync(folder, 0);
    const result = await laituri(['mirror', 'site', '--upstream', 'up'], { cwd, shell });
    fs.chmodSync(folder, 0o700);
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('4.6_aarch64: You have no permission'),
    });
  },
);

describe('when the disk takes only a part', () => {
  it.each(['catalogue up/5.0_aarch64 --json', 'gadget decode device.hex --explain'])(
    '%s > FILE exits with 1',
    async (line) => {
      expect(await laituri(line.split(' '), { cwd, shell: 'ulimit -f 1; "$@" > file' })).toEqual({
        code: 1,
        stdout: '',
        stderr: 'laituri: The output could not be written: file too large.\n',
      });
    },
  );

  it('a file that is being replaced stays as it was', async () => {
    const yaml = `${HEAD}# ${'x'.repeat(2000)}\n`;
    writeFiles(cwd, { 'tide.yaml': yaml });
    const before = fs.readdirSync(cwd);
    const words = ['specify', 'tide.yaml', '--newsub', 'doc'];
    expect(await laituri(words, { cwd, shell: 'ulimit -f 1; "$@"' })).toMatchObject({
      code: 1,
      stderr: 'laituri: tide.yaml cannot be written: file too large.\n',
    });
    expect(fs.readFileSync(join(cwd, 'tide.yaml'), 'utf8')).toBe(yaml);
    expect(fs.readdirSync(cwd)).toEqual(before);
  });
});

describe.skipIf(process.platform !== 'linux')('with a folder named in Latin-1', () => {
  const LATIN = String.raw`$'s\xe4\xe4'`;
  /** What Node takes that name for. */
  const TWIN = 's\ufffd\ufffd';
  const inLatin = (path) =>
    Buffer.concat([Buffer.from(cwd), Buffer.from(`/sää/${path}`, 'latin1')]);
  const twin = () => fs.readdirSync(join(cwd, TWIN)).map((name) => [name, readTwin(name)]);
  const readTwin = (name) => fs.readFileSync(join(cwd, TWIN, name), 'utf8');

  beforeEach(() => {
    fs.mkdirSync(inLatin(''));
    for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(inLatin(name), text);
    writeFiles(join(cwd, TWIN), { ...FILES, 'tide.spec': 'Twin' });
  });

  it.each([
    `mirror ${LATIN} --upstream up`,
    `mirror site --upstream=${LATIN}`,
    `serve --offline --port 0 --upstream ${LATIN}`,
    `catalogue ${LATIN}`,
    `lint ${LATIN}/tide.yaml`,
    `specify -n tide.yaml -o ${LATIN}/tide.spec`,
    `specify -n --new ${LATIN}/new`,
    `spec2spectacle ${LATIN}/kelp.spec`,
    `ini2spectacle ${LATIN}/kelp.ini`,
    `gadget decode ${LATIN}/device.hex`,
  ])('%s is refused', async (line) => {
    expect(await laituri([], { cwd, shell: `exec "$@" ${line}` })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is not UTF-8'),
    });
  });

  it.each([
    ['specify -n tide.yaml', 1],
    ['specify tide.yaml --newsub doc', 1],
    ['spec2spectacle kelp.spec', 1],
    ['lint bad.yaml', 1],
    ['gadget decode device.hex', 0],
  ])('%s, run in it, touches no other folder and exits with %i', async (line, code) => {
    const before = twin();
    const options = { cwd, input: 'y\n', shell: `cd ${LATIN}; "$@"` };
    expect((await laituri(line.split(' '), options)).code).toBe(code);
    expect(twin()).toEqual(before);
  });

  it('mirror and catalogue, run in it, use it', async () => {
    const before = twin();
    const shell = `cd ${LATIN}; "$@" mirror . --upstream ../up && "$@" catalogue chum/5.0_aarch64`;
    expect(await laituri([], { cwd, shell })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/\n1 package\n$/),
    });
    expect(fs.readFileSync(inLatin('chum/index.html'), 'utf8')).toContain('5.0_aarch64');
    expect(twin()).toEqual(before);
  });
});
