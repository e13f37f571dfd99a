import { Terminal } from '@xterm/headless';
import { expect, it } from 'vitest';
import { AlternateScreen } from './alternate-screen.ts';
import { TerminalStream } from './terminal-stream.ts';

const size = () => ({ columns: 20, rows: 5 });
const numbered = (count) => Array.from({ length: count }, (_, at) => `line ${at}`);
const EDITOR = '$ vi\r\n\x1b[?1049h\x1b[6n\x1b[Htext\x1b[5H';

/** A step is output, or another event. */
async function terminalAfter(...steps) {
  const options = { cols: 20, rows: 5, allowProposedApi: true, scrollOnEraseInDisplay: true };
  const terminal = new Terminal(options);
  const [stream, alternate, answers] = [new TerminalStream(size), new AlternateScreen(size), []];
  terminal.onData((answer) => answers.push(answer));
  for (const step of steps)
    terminal.write(
      alternate.pass(stream.textOf(step.kind ? step : { kind: 'output', text: step })),
    );
  await new Promise((resolve) => terminal.write('', resolve));
  const { active } = terminal.buffer;
  const rows = Array.from({ length: active.length }, (_, y) => active.getLine(y));
  const lines = rows.map((row) => row.translateToString(true)).filter(Boolean);
  return { lines, answers, type: active.type, modes: terminal.modes };
}

it('leaves a pager its own screen, and brings the shell’s back', async () => {
  const page = `\r\x1b[K${numbered(4).join('\r\n')}\r\n:`;
  expect((await terminalAfter(EDITOR, page, page, page)).type).toBe('alternate');
  expect((await terminalAfter(EDITOR, page, '\x1b[?1049l$ ')).lines).toEqual(['$ vi', '$ ']);
});

it('keeps all that is printed over a dead editor, and answers no question twice', async () => {
  const reads = numbered(20).map((line) => `\x1b[1m${line}\x1b[m\r\n`);
  for (const steps of [reads, [reads.join('')]]) {
    const { lines, answers } = await terminalAfter(EDITOR, ...steps);
    expect(lines).toEqual(['$ vi', 'text', ...numbered(20)]);
    expect(answers).toHaveLength(1);
  }
});

it('keeps a short panic when a bootloader resets and clears the terminal', async () => {
  const { lines } = await terminalAfter(EDITOR, 'Kernel panic\r\n', '\x1bc\x1b[2J', 'a\tBIOS');
  expect(lines).toEqual(['$ vi', 'text', 'Kernel panic', 'a       BIOS']);
});

it('does not send the cursor back when a program that was taken for dead ends', async () => {
  const { lines } = await terminalAfter(EDITOR, `${numbered(9).join('\r\n')}\r\n`, '\x1b[?1049l$');
  expect(lines).toEqual(['$ vi', 'text', ...numbered(9), '$']);
});

it('starts clean at a reset, with nothing erased', async () => {
  const left = '\x1b(0\x1b[?2004h\x1b[?1003h\x1b[?1004h\x1b[?1h\x1b[4h\x1b[?7l\x1b[2;3r\x1bP';
  const note = { kind: 'note', text: 'Reset', resets: true };
  const { lines, modes, type } = await terminalAfter(EDITOR, left, note, 'plain');
  expect(lines).toEqual(['$ vi', '^[Ptext', '— Reset —', 'plain']);
  expect([type, modes]).toEqual(['normal', (await terminalAfter()).modes]);
});
