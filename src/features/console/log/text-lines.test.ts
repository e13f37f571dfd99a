import { Terminal } from '@xterm/headless';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TextLines } from './text-lines.ts';

const SIZE = { columns: 20, rows: 5 };
const numbered = (count) => Array.from({ length: count }, (_, at) => `line ${at}`);

/** A step is output, or another event. Each comes a millisecond after the one before. */
async function played(steps) {
  const lines = [];
  const emulator = new TextLines(SIZE, (text, time) => lines.push({ text, time }));
  await emulator.play(
    steps.map((step, time) => ({ time, ...(step.kind ? step : { kind: 'output', text: step }) })),
  );
  await emulator.end();
  return lines;
}
const linesOf = async (steps) => (await played(steps)).map(({ text }) => text);

it.each([
  ['colours and titles', '\x1b]0;title\x07\x1b[1;31mred\x1b[m\r\n', ['red']],
  ['a progress bar', '10%\r55%\r\x1b[Kdone\r\n', ['done']],
  ['an edited command', 'ehco\b\b\bcho hi\x1b[2D\x1b[@o\r\n', ['echo ohi']],
  ['Backspace over wide letters', '$ 日本語\b\b\x1b[K\b\b\x1b[Kx\r\n', ['$ 日x']],
  [
    'a wrapped command, edited in its first row',
    '$ echo 0123456789abc \rdef\x1b[A\x1b[4CX\r\n\r\nout',
    ['$ echo X123456789abcdef', 'out'],
  ],
  ['a long line', `${'0123456789'.repeat(30)}\r\n\r\nend`, ['0123456789'.repeat(30), '', 'end']],
  ['an editor', '$ vi\r\n\x1b[?1049h\x1b[2Hone\x1b[?1049l$ ls', ['$ vi', 'one', '$ ls']],
  ['a cleared screen', 'same\r\n\x1b[H\x1b[Jsame\r\n\x1bcsame', ['same', 'same', 'same']],
  ['lines that are drawn over', 'one\r\ntwo\r\n\x1b[HONE\r\ntwo\r\n', ['one', 'two', 'ONE']],
  ['a question for the size', 'a\r\nb\x1b7\x1b[999;999H\x1b[6n\x1b8c\r\n', ['a', 'bc']],
  ['modes left on', `\x1b(0\x1b[?7l${'long '.repeat(5)}end`, [`${'long '.repeat(5)}end`]],
  ['a stray ESC P', 'a\x1bPanic\r\nb\x1b]c\x1b[md\x1b\r\nP', ['a^[Panic', 'b^[]cd^[', 'P']],
  ['a whole string', 'a\x1bP$qm\x1b\\b', ['ab']],
  ['an erase up to the last cell', '\x1b[99;99H\x1b[1J\r\nafter', ['', 'after']],
])('reads %s, however the reads fall', async (_, text, lines) => {
  expect(await linesOf([text])).toEqual(lines);
  expect(await linesOf([...text])).toEqual(lines);
});

it.each([
  ['the alternate screen', '\x1b[?1049h\x1b[5H'],
  ['a scrolling region at the top', '\x1b[?1049h\x1b[1;4r'],
  ['a scrolling region in the middle', '\x1b[2;4r\x1b[2H'],
  ['the row below a scrolling region', '\x1b[1;4r\x1b[5H'],
])('loses no line that is printed in %s', async (_, start) => {
  const lines = numbered(10);
  expect(await linesOf([`${start}${lines.join('\r\n')}`])).toEqual(lines);
});

it('repeats no line when a program scrolls by sequences', async () => {
  expect(await linesOf(['a\r\nb\r\nc\r\n\x1b[2S\x1b[2Hd\r\n\x1b[H\x1bMe\r\n'])).toEqual([
    ...'abcde',
  ]);
});

it('keeps each line once when the window is resized in the middle of one', async () => {
  const lines = numbered(8).map((line) => line.repeat(5));
  const resize = (columns, rows) => ({ kind: 'resize', size: { columns, rows } });
  expect(
    await linesOf([`${lines.join('\r\n')}\r\n$ ec`, resize(50, 9), 'ho\r\n', resize(10, 3), 'end']),
  ).toEqual([...lines, '$ echo', 'end']);
});

it('gives a line the time of its first character, and a note a line of its own', async () => {
  const note = { kind: 'note', text: 'Sent', resets: false };
  expect(await played(['one\r\n', '$ ', 'ls\r\ntw', 'o', note, 'end'])).toEqual([
    { text: 'one', time: 0 },
    { text: '$ ls', time: 1 },
    { text: 'two', time: 2 },
    { text: '— Sent —', time: 4 },
    { text: 'end', time: 5 },
  ]);
});

it('has the letters of a terminal with endless scrollback, after any line editing', async () => {
  const edits = fc.constantFrom(
    ...['abc', 'x'.repeat(17), '語', ' ', '\r\n', '\r', '\b', '\t'],
    ...['[A', '[C', '[3D', '[K', '[2P', '[@'].map((command) => `\x1b${command}`),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edits, { maxLength: 60, size: 'max' }), async (steps) => {
      const terminal = new Terminal({ cols: 20, rows: 5, allowProposedApi: true });
      await new Promise((resolve) => terminal.write(steps.join(''), resolve));
      const { normal } = terminal.buffer;
      const rows = Array.from({ length: normal.length }, (_, y) => normal.getLine(y));
      const shown = rows.map((row) => row.translateToString(true));
      const tidy = (text) => text.replace(/\s/g, '');
      expect(tidy((await linesOf(steps)).join('\n'))).toBe(tidy(shown.join('')));
    }),
  );
});
