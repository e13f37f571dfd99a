import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lacks } from '../../../../test/support/shared-data.mjs';
import { applyFix } from '../../diagnostics/diagnostic.ts';
import { addEntry, entryProblems } from './add.ts';
import { checkChanges } from './check.ts';
import { changelogOf, readChanges } from './read.ts';

const AINO = 'Aino Laine <aino@example.org>';
const HEADER = `* Thu Jan 08 2026 ${AINO} - 1.2-1`;
const OLDER = `* Mon Dec 01 2025 ${AINO} - 1.1-1\n- First\n`;
const ENTRY = {
  date: '2026-01-08',
  name: 'Aino Laine',
  email: 'aino@example.org',
  version: '1.2-1',
  text: 'Faster',
};

const found = (text, today?) =>
  checkChanges(text, today).map(({ line, code }) => `${line} ${code}`);

describe('checking a .changes file', () => {
  it('finds nothing in a good one, whatever its line ends', () => {
    const text = `# A comment\n\n${HEADER}\n- [ui] 100% larger\n  digits\n\n${OLDER}`;
    expect([text, `\ufeff${text.replaceAll('\n', '\r\n')}`, ''].map((each) => found(each))).toEqual(
      [[], [], []],
    );
  });

  it.each([
    ['changes-weekday', `* Mon Jan 08 2026 ${AINO} - 1.2-1`],
    ['changes-date-form', `* Thu 8 Jan 2026 ${AINO} - 1.2-1`],
    ['changes-date-form', `* Thursday, January 8th, 2026 ${AINO} - 1.2-1`],
    ['changes-date-form', `* 2026-01-08 ${AINO} - 1.2-1`],
    ['changes-date-form', `* 8.1.2026 ${AINO} - 1.2-1`],
    ['changes-date-form', `* Jan 8 2026 ${AINO} - 1.2-1`],
    ['changes-time', `* Thu Jan 08 09:30:00 UTC 2026 ${AINO} - 1.2-1`],
    ['changes-star', `Thu Jan 08 2026 ${AINO} - 1.2-1`],
    ['changes-star', ` * Thu Jan 08 2026 ${AINO} - 1.2-1`],
    ['changes-space', `*\u00a0Thu Jan 08 2026 ${AINO} - 1.2-1`],
    ['changes-space', `* Thu Jan 08 2026 ${AINO}\u00a0- 1.2-1`],
    ['changes-no-dash', `* Thu Jan 08 2026 ${AINO} 1.2-1`],
    ['changes-no-dash', `* Thu Jan 08 2026 ${AINO} -1.2-1`],
    ['changes-brackets', '* Thu Jan 08 2026 Aino Laine <aino@example.org 1.2-1'],
    ['changes-colon', `* Thu Jan 08 2026 ${AINO} - 2:1.2-1`],
  ])('fixes %s in “%s”', (code, header) => {
    const text = `${header}\n- Faster`;
    expect(found(text)).toEqual([`1 ${code}`]);
    expect(applyFix(text, checkChanges(text)[0])).toBe(`${HEADER}\n- Faster`);
  });

  it.each([
    ['changes-no-bullet', 'Faster', '- Faster'],
    ['changes-star-item', '* Faster', '- Faster'],
    ['changes-quote', '- Add "Today"', '- Add “Today”'],
    ['changes-false-header', '- Drop *.o - unused', '- Drop *.o – unused'],
  ])('fixes %s in an entry’s text', (code, line, fixed) => {
    const text = `${HEADER}\n${line}`;
    expect(found(text)).toEqual([`2 ${code}`]);
    expect(applyFix(text, checkChanges(text)[0])).toBe(`${HEADER}\n${fixed}`);
  });

  it.each([
    ['1 changes-bad-date', `* Mon Feb 30 2026 ${AINO} - 1\n- a`],
    ['1 changes-bad-date', `* Sun Jan 08 1989 ${AINO} - 1\n- a`],
    ['1 changes-bad-date', `* yesterday ${AINO} - 1\n- a`],
    ['1 changes-no-author', '* Thu Jan 08 2026\n- a'],
    ['1 changes-no-address', '* Thu Jan 08 2026 aino - 1.2\n- a'],
    ['1 changes-no-version', `* Thu Jan 08 2026 ${AINO}\n- a`],
    ['1 changes-empty', `${HEADER}\n\n${OLDER}`],
    ['1 changes-no-header', `Changes\n${OLDER}`],
    ['2 changes-backslash', `${HEADER}\n- Split at \\n`],
    ['3 changes-order', `${OLDER}${HEADER}\n- a`],
    ['3 changes-same-version', `${HEADER}\n- a\n${OLDER.replace('1.1', '1.2')}`],
    ['3 changes-version-order', `${HEADER}\n- a\n${OLDER.replace('1.1', '1.10')}`],
    ['1 changes-too-large', 'a'.repeat(3_000_000)],
  ])('reports %s', (expected, text) => {
    expect(found(text)).toEqual([expected]);
  });

  it('allows tomorrow for other time zones, and no later day', () => {
    const on = (day) => found(`${HEADER}\n- a`, { year: 2026, month: 0, day });
    expect([on(7), on(6)]).toEqual([[], ['1 changes-future']]);
  });
});

describe('adding an entry', () => {
  it('goes below the opening comments, and makes an item of each line', () => {
    const text = '* [ui] Larger\n  digits\n\nFaster ';
    expect(addEntry(`# Keep me\n\n${OLDER}`, { ...ENTRY, text })).toBe(
      `# Keep me\n\n${HEADER}\n- [ui] Larger\n  digits\n- Faster\n\n${OLDER}`,
    );
  });

  it('starts a file, and keeps CRLF in one that has it', () => {
    expect(addEntry('', ENTRY)).toBe(`${HEADER}\n- Faster\n`);
    expect(addEntry('# a\r\n', ENTRY)).toBe(`# a\r\n\r\n${HEADER}\r\n- Faster\r\n`);
  });

  it('adds to the newest entry where the header would be the same', () => {
    expect(addEntry(`${HEADER}\n- One\n\n${OLDER}`, ENTRY)).toBe(
      `${HEADER}\n- One\n- Faster\n\n${OLDER}`,
    );
  });

  it('names each field that would spoil the file', () => {
    const wrong = { date: '2025-11-30', name: ' ', email: 'aino', version: '%{v}', text: '- \n' };
    expect(Object.keys(entryProblems(OLDER, wrong))).toEqual([
      'date',
      'name',
      'email',
      'version',
      'text',
    ]);
    expect(entryProblems(OLDER, ENTRY)).toEqual({});
  });
});

describe.skipIf(
  lacks(!spawnSync('rpmspec', ['--version']).error, 'changelogs read by rpm', 'rpmspec'),
)('rpm', () => {
  it('reads added entries of any day without a word, and as the preview does', () => {
    const days = fc.sample(fc.integer({ min: 7400, max: 30_000 }), 60).sort((a, b) => a - b);
    const text = [...new Set(days)].reduce((file, day) => {
      const date = new Date(day * 86_400_000).toISOString().slice(0, 10);
      return addEntry(file, { ...ENTRY, date, version: `1.${day}`, text: 'One\n  more\nTwo' });
    }, '');
    const spec = `Name: a\nVersion: 1\nRelease: 1\nSummary: s\nLicense: MIT\n%description\n%changelog\n${text}`;
    const query =
      "cat | rpmspec -q --qf '[%{changelogtime}|%{changelogname}|%{changelogtext}\n]' /dev/stdin";
    const { stdout, stderr } = spawnSync('sh', ['-c', query], { input: spec, encoding: 'utf8' });
    const ours = changelogOf(readChanges(text)).reverse();
    expect([stderr, found(text)]).toEqual(['', []]);
    expect(stdout).toBe(ours.map((entry) => `${entry.join('|')}\n`).join(''));
  });
});
