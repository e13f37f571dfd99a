import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { hostileText } from '../../../test/support/hostile-input.mjs';
import { hasError } from '../diagnostics/diagnostic.ts';
import { examine } from './examine.ts';
import { OUTPUTS } from './outputs.ts';
import { readScheme } from './scheme/read.ts';
import { writeScheme } from './scheme/write.ts';
import { trialScript } from './script/trial.ts';

/** Stands for the text in a file, and is harmless itself. */
const PLAIN = 'QQ';
const FILE = `
name: "@name"
udc: "@udc"
kernel: "6.12@kernel"
vendor: 1
strings: { product: "@product" }
webusb: { landingPage: "@page" }
os_desc: { qw_sign: "@sign" }
functions:
  "acm.@instance":
  mass_storage.0: { lun.0/file: "/@file", lun.0/inquiry_string: "@inquiry" }
  uac2.0: { function_name: "@card" }
  vendors.0: { "a@key": "@value" }
  ffs.a:
functionfs:
  ffs.a: { mount: "/@mount", program: "/bin/a @argument" }
configurations:
  "@label.1": { description: "@description" }
`;
const NAMES = ['name', 'udc', 'instance', 'key', 'label'];
const VALUES = FILE.match(/(?<=@)\w+/g).filter((place) => !NAMES.includes(place));
const STEPS = ['folder', 'link', 'put', 'add_function', 'mount_ffs', 'run_ffs', 'await_ffs'];

const folder = mkdtempSync(join(tmpdir(), 'laituri-outputs-'));
afterAll(() => rmSync(folder, { recursive: true }));

function examined(places, text) {
  const inQuotes = JSON.stringify(text).slice(1, -1);
  return examine(FILE.replace(/@(\w+)/g, (_, place) => (places.includes(place) ? inQuotes : 'a')));
}

const written = (id, gadget) => OUTPUTS.find((output) => output.id === id).write(gadget).files;

/** The words that a real shell hands to each step. It has no programs, and the steps only print. */
function wordsOf(script, entry = 'build') {
  const printers = [...STEPS, 'drop_function', 'drop_configurations', 'bind_gadget'].map(
    (step) => `${step}() { printf '%s\\0' ${step} "$@"; }\n`,
  );
  const own = script.slice(0, script.indexOf('\nfail() {\n'));
  const input = `PATH=\n${own}\n${printers.join('')}${entry}; printf '%s\\0' "$name" "$udc"`;
  return execFileSync('/bin/sh', ['-e'], { input, cwd: folder, encoding: 'utf8' }).split('\0');
}

const withText = (words, text) => words.map((word) => word.replaceAll(PLAIN, () => text));

it('refuses a name that is more than a name, and a value with a control character', () => {
  fc.assert(
    fc.property(fc.constantFrom(...NAMES, ...VALUES), hostileText, (place, rest) => {
      const text = `a${rest}a`;
      const isBad = NAMES.includes(place) ? /[^\w.,:/-]/.test(text) : /\p{Cc}/u.test(text);
      if (isBad) expect(hasError(examined([place], text).diagnostics)).toBe(true);
    }),
  );
});

it('gives a real shell each value as one word, and changes nothing else in any output', () => {
  // These take any printable text of that length, with spaces.
  const places = ['product', 'page', 'file', 'inquiry', 'card', 'value', 'description', 'kernel'];
  const outputsOf = (gadget) => {
    const [mode, prepare, modeUnit] = written('mode', gadget);
    const scheme = readScheme(writeScheme(gadget).text).gadget;
    return {
      words: wordsOf(written('script', gadget)[0].text).concat(wordsOf(prepare.text)),
      scheme: [scheme, ...scheme.functions, ...scheme.configurations].flatMap(({ values }) =>
        [...values].flat(),
      ),
      fixed: [mode, modeUnit, ...written('unit', gadget)],
    };
  };
  const plain = outputsOf(examined(places, PLAIN).gadget);
  expect(plain.words.filter((word) => word.includes(PLAIN))).toHaveLength(11);
  const texts = hostileText
    .map((text) => `${text.replace(/\p{Cc}/gu, '')}.`)
    .filter((text) => Buffer.byteLength(text) <= 28);
  fc.assert(
    fc.property(texts, (text) => {
      const { gadget, diagnostics } = examined(places, text);
      expect(hasError(diagnostics)).toBe(false);
      expect(outputsOf(gadget)).toEqual({
        words: withText(plain.words, text),
        scheme: withText(plain.scheme, text),
        fixed: plain.fixed,
      });
    }),
    // Each run starts two shells.
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
});

it('quotes even the names and values that no check has seen, as those read from a device', () => {
  const places = [...NAMES, ...VALUES].filter((place) => place !== 'argument');
  const trialWords = (text) => {
    const { gadget } = examined(places, text);
    return wordsOf(trialScript({ gadget, seconds: 1 }), 'new_gadget');
  };
  const plain = trialWords(PLAIN);
  fc.assert(
    fc.property(hostileText, (rest) => {
      const text = `a${rest.replace(/[\0/]/g, '')}a`;
      expect(trialWords(text)).toEqual(withText(plain, text));
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
});
