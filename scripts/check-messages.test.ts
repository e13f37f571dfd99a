import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { writeFiles } from '../test/support/repodata.mjs';

function check(source, finnish = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'laituri-test-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'));
  const units = Object.entries(finnish).map(
    ([id, text]) => `<trans-unit id="${id}"><target>${text}</target></trans-unit>`,
  );
  writeFiles(cwd, {
    'a.ts': `import { msg, str } from '@lit/localize';\n${source.join('\n')}`,
    'fi.xlf': `<xliff><file target-language="fi"><body>${units.join('')}</body></file></xliff>`,
    'lit-localize.json': JSON.stringify({
      sourceLocale: 'en',
      targetLocales: ['fi'],
      inputFiles: ['a.ts'],
      output: { mode: 'runtime', outputDir: 'out' },
      interchange: { format: 'xliff', xliffDir: '.' },
    }),
  });
  const script = resolve('scripts/check-messages.mjs');
  const { status, stdout } = spawnSync(process.execPath, [script], { cwd, encoding: 'utf8' });
  return { status, lines: stdout.trim().split('\n') };
}

const APPS =
  "() => plural(2, msg('one {# app in {place}} other {# apps in {place}}', { id: 'apps' }));";

it('passes a plural whose translation has other cases', () => {
  expect(check([APPS], { apps: '=0 {Ei mitään} other {{place}: # sovellusta}' })).toEqual({
    status: 0,
    lines: ['1 message, 0 problems'],
  });
});

it('names each message that could not be translated, and each translation that does not fit', () => {
  const source = [
    '(text) => msg(text);',
    "msg('Too early');",
    "() => plural(2, msg('one {# app}'));",
    '(name) => plural(2, msg(str`other {# in ${name}}`));',
    "(name) => msg(str`Open ${name}`, { id: 'open' });",
    APPS,
  ];
  expect(check(source, { open: 'Avaa', apps: 'other {# sovellusta {paikka}}' })).toEqual({
    status: 1,
    lines: [
      'a.ts:2: Expected first argument to msg() to be a string or Lit template.',
      'a.ts:3: This msg() runs before the language is known. Move it into a function.',
      'a.ts:4: A plural lacks the case "other".',
      'a.ts:5: A plural is a plain string. Pass its values to plural().',
      'Placeholder error in fi localization of open: missing "${name}"',
      'fi.xlf, message apps: The English message has no {paikka}.',
      '5 messages, 6 problems',
    ],
  });
});
