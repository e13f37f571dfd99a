// Whatever a device says of itself stays text in the guides' commands and in the reports.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { presentGadget, USB } from '../../../../test/support/tested-gadget.ts';
import { FUNCTION_TYPES } from '../../../core/usb/function-types.ts';
import { findByLabel } from './automatic/host-driver.ts';
import { judgeId } from './automatic/printer.ts';
import { precheck } from './device-side.ts';
import { keyboardReporter } from './keyboard.ts';
import { toJunit } from './report-junit.ts';
import { toMarkdown } from './report-markdown.ts';
import { runTest } from './runner.ts';
import { TESTS } from './table.ts';
import { describeTarget } from './target.ts';
import { TestRun } from './test-run.ts';

const PIECES = [...'\'"`$();|&<>*\\\n\r\0\x1b\x9b\u202e\u2066- a1', '$(>made)', '`>made`', '1e999'];
const HOSTILE = `-'"$(>made)\`>made\`;>made\n>made\r\x1b[2J\0\u202e<b>|`;
const ACTS = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/u;
const ATTRIBUTES = 'port_num dev ifname bulk_buflen pattern report_length report_desc fn_play';

/** A gadget with every function, in which each name, string and attribute is this text. */
function saying(text) {
  const values = Object.fromEntries(ATTRIBUTES.split(' ').map((name) => [name, text]));
  const functions = Object.fromEntries(FUNCTION_TYPES.map((type) => [`${type}.${text}`, values]));
  const present = presentGadget(functions, undefined, text);
  for (const fn of present.gadget.functions) fn.daemon = new Map([['mount', text]]);
  return describeTarget({ ...USB, productName: text, serialNumber: text }, undefined, present);
}

const commandsOf = (target) =>
  target.functions
    .flatMap((fn) => TESTS[fn.type].guide(fn, target).steps)
    .flatMap(({ commands }) => commands.map(({ text }) => text));

it('keeps each command on one line, with nothing that a terminal acts on', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...PIECES) }), (text) => {
      const odd = commandsOf(saying(text)).filter(
        (command) => ACTS.test(command) || /\n|Infinity|NaN/.test(command),
      );
      expect(odd).toEqual([]);
    }),
  );
});

it('runs none of it, and hands it on as one word that is no option', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'laituri-guides-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const commands = commandsOf(saying(HOSTILE.replace(/[\n\r]/g, '')))
    .concat(
      commandsOf(saying(HOSTILE.slice(1).replace(/[\n\r]/g, ''))),
      commandsOf(saying(HOSTILE)),
    )
    .filter((command) => command.includes('made'));
  // With no PATH, only the shell itself could act, and these two print their words.
  const input = ['PATH=/nowhere', 'ls() { printf "[%s]" "$@"; echo; }', ...commands, 'true'];
  const printed = execFileSync('/bin/sh', [], { cwd, input: input.join('\n'), stdio: 'pipe' });
  expect(readdirSync(cwd)).toEqual([]);
  const word = `[-'"$(>made)\`>made\`;>made␊>made␍␛[2J␀\ufffd<b>|]`;
  expect(String(printed).split('\n').slice(-3)).toEqual([`[--]${word}`, `[-l][--]${word}`, '']);
});

it.each([
  ['a printer’s id', (text) => async () => judgeId(Buffer.from(`..${text}`), undefined)],
  ['an answer of the shell’s', (text, context) => () => precheck(context, undefined)],
  [
    'a port’s name',
    (text, context) => async () => (await findByLabel(context, [text], String, 'port'))[1],
  ],
  ['an error', (text) => () => Promise.reject(new Error(text))],
])('writes %s and the USB strings into both reports inert and short', async (_, jobOf) => {
  const text = `1d6b:0104 ${HOSTILE}`.padEnd(10_000, 'x');
  const target = saying(text);
  const [fn] = target.functions;
  const testRun = new TestRun(['Check'], new AbortController().signal);
  const context = { target, fn, testRun, shell: { run: async () => ({ status: 1, text }) } };
  const result = await runTest(
    { run: () => testRun.check('Check', jobOf(text, context)) },
    context,
  );
  const report = { target, entries: [{ fn, results: [result] }], time: 0, version: '1' };
  expect(result.checks[0].detail).toContain('$(>made)');
  for (const written of [toMarkdown(report), toJunit(report)]) {
    expect(written).not.toMatch(ACTS);
    expect(written.length).toBeLessThan(5000);
  }
});

it('offers ports to choose from by names that cannot turn the words around them', () => {
  const cancelling = new AbortController();
  const testRun = new TestRun([], cancelling.signal);
  testRun.choose('Which?', ['a\u202eb\n'], String).catch(() => {});
  expect(testRun.request.value.choices[0].label).toBe('a\ufffdb␊');
  cancelling.abort();
});

it('takes any report descriptor, and makes a report of at most nine bytes or none', () => {
  const items = [
    '05 01 09 06 a1 01',
    '19 e0 29 e7',
    '75 08 95 01',
    '81 02',
    '81 00',
    '85 03',
    'zz',
  ];
  const descriptors = fc.array(fc.constantFrom(...items), { maxLength: 12 });
  fc.assert(
    fc.property(descriptors, (parts) => {
      const report = keyboardReporter({ value: () => parts.join(' ') });
      expect(report?.().length ?? 0).toBeLessThanOrEqual(9);
    }),
  );
});
