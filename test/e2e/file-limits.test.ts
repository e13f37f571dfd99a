// The limits of YAML, spec and ini files, through the built commands.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LAITURI } from '../support/launcher.mjs';
import { writeFiles } from '../support/repodata.mjs';
import { scratchFolder } from './harness.ts';

const MB = 1024 * 1024;
const LIMIT = 2 * MB;
const MAX_RESIDENT_MB = 300;
/** Of the processor, which a busy machine does not inflate as it does the clock. */
const MAX_SECONDS = 5;
/** Only to end a hang. */
const TIMEOUT_MS = 100_000;
const METER = `data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))`;

const HEAD = 'Name: a\nSummary: S\nVersion: 1\nRelease: 1\nGroup: Qt/Qt\nLicense: MIT\n';
const PROSE = '%description\nProse.\n';
const SPEC = `${HEAD}${PROSE}%files\n`;
const INI = '[header]\nName = a\nSummary = S\nVersion = 1\nLicense = MIT\n';
const GADGET = 'name: g1\nvendor: 0x1d6b\nproduct: 0x0104\nfunctions:\n  acm.GS0:\n';
const MODED = '[usbmode]\nmode = ask\n';

/** `start`, then `piece` for as long as the whole stays within 2 MB. */
const filled = (start, piece, end = '') =>
  start + piece.repeat((LIMIT - start.length - end.length) / piece.length) + end;
const padded = (text) => filled(text, `#${'x'.repeat(998)}\n`).padEnd(LIMIT, '#');
const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('');

/** Runs the command on the first of the files. It must keep to the caps, whatever it finds. */
async function run(command, files) {
  const cwd = scratchFolder();
  writeFiles(cwd, files);
  const words = ['--import', METER, LAITURI, ...command.split(' '), Object.keys(files)[0]];
  const { code, stdout, stderr } = await new Promise((resolve) => {
    const options = { cwd, maxBuffer: 64 * MB, timeout: TIMEOUT_MS };
    execFile(process.execPath, words, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ).stdin.end();
  });
  expect([0, 1]).toContain(code);
  const used = JSON.parse(stderr.slice(stderr.lastIndexOf('{')));
  expect(used.maxRSS / 1024).toBeLessThan(MAX_RESIDENT_MB);
  expect((used.userCPUTime + used.systemCPUTime) / 1e6).toBeLessThan(MAX_SECONDS);
  const isUntouched =
    readdirSync(cwd).length === Object.keys(files).length &&
    Object.entries(files).every(([name, text]) => readFileSync(join(cwd, name), 'utf8') === text);
  return { code, said: stdout + stderr, isUntouched };
}

const refusal = (limit) => ({
  code: 1,
  said: expect.stringContaining(`limit of ${limit}`),
  isUntouched: true,
});

it.each([
  ['specify -nN', 'a.yaml', HEAD],
  ['spec2spectacle', 'a.spec', `${HEAD}${PROSE}%changelog\n`],
  ['ini2spectacle', 'a.ini', INI],
  ['lint', 'a.spec', SPEC],
  ['lint', 'usb-moded.ini', MODED],
  ['gadget script', 'g.yaml', GADGET],
])('%s takes 2 MB of %s, and refuses a byte more', async (command, name, text) => {
  const [at, past] = await Promise.all(
    ['', '#'].map((more) => run(command, { [name]: padded(text) + more })),
  );
  expect(at).toMatchObject({ code: 0, said: expect.not.stringContaining('limit of') });
  expect(past).toEqual(refusal('2 MB'));
});

describe.each([
  ['specify -nN', HEAD],
  ['lint', HEAD],
  ['gadget script', GADGET],
])('%s', (command, head) => {
  it.each([
    ['32 levels', (more) => `Extra: ${'{a: '.repeat(31 + more)}b${'}'.repeat(31 + more)}\n`],
    ['100 aliases', (more) => `Extra: {a: &a x${numbered(100 + more, (at) => `, b${at}: *a`)}}\n`],
  ])('reads YAML of %s, and names that limit at one more', async (limit, extra) => {
    const [at, past] = await Promise.all(
      [0, 1].map((more) => run(command, { 'a.yaml': head + extra(more) })),
    );
    expect(at.said).toContain('Extra');
    expect(at.said).not.toContain('limit of');
    expect(past).toEqual(refusal(limit));
  });
});

const BOMB = `%define m0 a a\n${numbered(19, (at) => `%define m${at + 1} %m${at} %m${at}\n`)}`;
const ONE_LINE = filled(`${HEAD}Requires: `, 'a ', `\n${PROSE}`);

// prettier-ignore
it.each([
  ['spec2spectacle', 'a million dependencies on a line', '50,000 words', () => ({ 'a.spec': ONE_LINE })],
  ['spec2spectacle', 'a macro that doubles', '2 MB', () => ({ 'a.spec': `${BOMB}${HEAD}Requires: %m19\n${PROSE}` })],
  ['ini2spectacle', 'a million dependencies on a line', '50,000 words', () => ({ 'a.ini': filled(`${INI}Requires = `, 'a ') })],
  ['ini2spectacle', 'a list of a million files', '20,000 lines', () => ({ 'a.ini': `${INI}Files = list\n`, list: filled('', 'a\n') })],
  ['specify -nN', 'a million bad escapes', '100,000 YAML tokens', () => ({ 'a.yaml': filled(`${HEAD}URL: "`, '\\q', '"') })],
  ['lint', 'a value that fills the file', '500,000 characters in double quotes', () => ({ 'a.yaml': filled(`${HEAD}Description: "`, 'a', '\nb"') })],
  ['specify -nN', 'an old spec of a million lines', '100,000 lines', () => ({ 'a.yaml': HEAD, 'a.spec': filled('', 'a\n') })],
  ['specify -nN', 'files that each add scripts', '100,000 lines', () => ({ 'a.yaml': HEAD, 'a.spec': `# >> files\n${'a.schema\n'.repeat(99_000)}# << files\n` })],
  ['specify -nN', 'a million patches', '10,000 lines', () => ({ 'a.yaml': HEAD, 'series.conf': filled('', 'a\n') })],
  ['lint', 'lists in lists on one line', '32 levels', () => ({ 'a.yaml': `${HEAD}Files:\n${'- '.repeat(7000)}a\nURL: b\n` })],
  ['lint', 'a million changelog lines', '50,000 lines', () => ({ 'a.changes': filled('', '*\n') })],
  ['gadget script', 'a million items', '100,000 YAML tokens', () => ({ 'g.yaml': filled(`${GADGET}x: [`, 'a,', ']') })],
])('%s refuses %s at the limit of %s', async (command, _, limit, files) => {
  expect(await run(command, files())).toEqual(refusal(limit));
});

it('specify stops for a spec that was edited on every line', async () => {
  const files = {
    'a.yaml': `${HEAD}Description: |\n${numbered(45_000, (at) => `  line ${at}\n`)}`,
    'a.spec': `#\n#\n# spectacle version 0.32\n${numbered(99_000, (at) => `other ${at}\n`)}`,
  };
  expect(await run('specify -nN', files)).toEqual(refusal('200 here'));
});

it.each([
  ['a million dependencies on a line', '50,000 words', () => ONE_LINE],
  [
    'metadata that fills the file',
    '200,000 characters',
    () => `${HEAD}%description\n${'Title: a b c d e f g\n'.repeat(90_000)}`,
  ],
  ['a fault on every line', '200 here', () => `${HEAD}${'a\n'.repeat(99_000)}`],
])('lint says what it leaves out of %s', async (_, limit, text) => {
  const { said } = await run('lint --harbour', { 'a.spec': text() });
  expect(said).toContain(`limit of ${limit}`);
  expect(said.length).toBeLessThan(100_000);
});
