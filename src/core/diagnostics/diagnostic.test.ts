import { expect, it } from 'vitest';
import { applyFix, type Diagnostic, DiagnosticCollector, type ModelFix } from './diagnostic.ts';

it('keeps 200 diagnostics of a kind, says that it left out the rest, and still takes other kinds', () => {
  const found = new DiagnosticCollector();
  for (let line = 1; line <= 300; line++) found.warning('a', line, 'Odd.');
  found.error('a', 301, 'Wrong.');
  expect(found.all.slice(199).map(({ line, code }) => `${line} ${code}`)).toEqual([
    '200 a',
    '201 too-many-findings',
    '301 a',
  ]);
});

it('cuts the middle out of a message that quotes a long value', () => {
  const found = new DiagnosticCollector();
  found.error('a', 1, `The name ${'x'.repeat(5000)} is refused.`);
  expect(found.all[0].message).toMatch(/^The name x{241}…x{238} is refused\.$/);
});

it('gives a location the key that was asked for, also in the note on what is left out', () => {
  const found = new DiagnosticCollector<Diagnostic<never, 'offset'>>({ location: 'offset' });
  for (let offset = 0; offset < 300; offset++) found.error('a', offset, 'Wrong.');
  expect(found.all[0]).toEqual({ severity: 'error', code: 'a', offset: 0, message: 'Wrong.' });
  expect(found.all.slice(200)).toMatchObject([{ code: 'too-many-findings', offset: 200 }]);
});

it('keeps every diagnostic whole for a caller that has its own limits', () => {
  const found = new DiagnosticCollector({ keepsAll: true });
  for (let line = 1; line <= 300; line++) found.note('a', line, 'x'.repeat(2000));
  expect([found.all.length, found.all[299].message.length]).toEqual([300, 2000]);
});

it.each([
  ['replaces a line', { text: 'B' }, 'a\nB\nc'],
  ['removes a line', { text: undefined }, 'a\nc'],
  ['replaces several lines', { text: 'B', lineCount: 2 }, 'a\nB'],
])('applies a fix that %s', (_, fix, expected) => {
  const found = new DiagnosticCollector();
  found.error('a', 2, 'Wrong.', { label: 'Fix', ...fix });
  expect(applyFix('a\nb\nc', found.all[0])).toBe(expected);
});

it('applies either fix of a model', () => {
  const found = new DiagnosticCollector<Diagnostic<ModelFix<number>, 'path'>>({ location: 'path' });
  const adding = (step: number) => ({ label: 'Add', edit: (value: number) => value + step });
  found.error('a', 'size', 'Wrong.', { ...adding(1), alternative: adding(2) });
  const [diagnostic] = found.all;
  expect(applyFix(10, diagnostic)).toBe(11);
  expect(applyFix(10, diagnostic, diagnostic.fix?.alternative)).toBe(12);
});
