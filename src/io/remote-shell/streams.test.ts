// What reads the device's output: prompts, marks, kernel messages and lines.
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { chunkSizes, cut, longLine, splitStreams } from '../../../test/support/chunks.ts';
import { bytesOf } from '../../../test/support/scripted-ports.ts';
import { Commands } from './commands.ts';
import { sh } from '../../core/text/shell-quote.ts';
import { KernelMessageFilter } from './kernel-messages.ts';
import { Loop } from './loop.ts';
import { MarkScanner } from './marks.ts';
import { OutputLines } from './output-lines.ts';
import { PromptWatch } from './prompt-watch.ts';

const NONCE = '0123456789abcdef';
const OPENING = `\x1b]777;${NONCE};`;
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
const isSplitAlike = (read, streams) =>
  fc.assert(
    fc.property(streams, ({ whole, chunks }) => {
      expect(read(chunks)).toEqual(read([whole]));
    }),
  );

describe('a prompt', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  function judged(chunks) {
    const watch = new PromptWatch(() => {});
    for (const chunk of chunks) watch.output(chunk);
    vi.runAllTimers();
    return [watch.current, watch.line];
  }

  it.each([
    [
      'shell',
      ['$ ', '/ # ', 'sh-5.2$ ', '[me@box dir]$ ', 'me@box:~/a b# ', 'box% ', '\x1b[?1049h\x1bc$ '],
    ],
    ['login', ['box login: ', 'Password: ']],
    ['none', ['> ', 'db=# ', '[## ', 'me@box:~$ ls', '\x1b]0;title$ \x07', '\x1b[?1049h$ ']],
  ])('is taken for %s', (prompt, lines) => {
    expect(lines.filter((line) => judged([bytesOf(line)])[0] !== prompt)).toEqual([]);
  });

  it('is judged alike however the reads fall', () => {
    isSplitAlike(
      judged,
      splitStreams(
        '\r\n$ ',
        'me@bäck:~',
        '❯ ',
        '# ',
        'login: ',
        '\x1b[?1049h',
        '\x1b[?1049l',
        '\x1b[1m',
        'x'.repeat(600),
      ),
    );
  });

  it('is not seen in an editor that began far back in one large read', () => {
    expect(judged([bytesOf(`\x1b[?1049h${'~\r\n'.repeat(50_000)}$ `)])[0]).toBe('none');
  });

  it.each(['@', 'login:', '\x1b]', '\x1b[?'])('is not seen in an endless line of %j', (unit) => {
    expect(judged(longLine(unit))[0]).not.toBe('shell');
  });
});

describe('the loop’s marks', () => {
  function scanned(chunks) {
    const scanner = new MarkScanner(NONCE);
    const pieces = chunks.flatMap((chunk) => scanner.scan(chunk));
    return pieces
      .map((piece) => (typeof piece === 'string' ? `→${piece}←` : latin1(piece)))
      .join('');
  }

  it('are found alike however the reads fall', () => {
    isSplitAlike(
      scanned,
      splitStreams(OPENING, '\x1b', '\x1b]777;', '\x07', 'done 0', 'x'.repeat(31)),
    );
  });

  it('come out of any output, which stays as it was', () => {
    const parts = fc.array(
      fc.tuple(fc.uint8Array(), fc.constantFrom('ready 0', 'errors', 'done 127')),
    );
    fc.assert(
      fc.property(parts, chunkSizes, (pairs, sizes) => {
        const stream = Buffer.concat(
          pairs.flatMap(([output, words]) => [output, bytesOf(`${OPENING}${words}\x07`)]),
        );
        expect(scanned(cut(new Uint8Array(stream), sizes))).toBe(
          pairs.map(([output, words]) => `${latin1(output)}→${words}←`).join(''),
        );
      }),
    );
  });

  it('are not forged without the nonce, nor swallowed by one that was cut short', () => {
    const forged = '\x1b]777;ffffffffffffffff;done 0\x07';
    expect(scanned([bytesOf(`${forged}${OPENING}${OPENING}gone\x07`)])).toBe(
      `${forged}${OPENING}→gone←`,
    );
  });

  it.each(['\x1b', OPENING])('hold back no more than one mark of an endless line of %j', (unit) => {
    expect(scanned(longLine(unit)).length).toBeGreaterThan(1_000_000 - 64);
  });
});

describe('kernel messages', () => {
  function filtered(chunks) {
    const filter = new KernelMessageFilter();
    const stretches = chunks.flatMap((chunk) => filter.split(chunk));
    // Nothing is dropped: what is no output is a message.
    expect(latin1(Buffer.concat([...stretches.map(({ bytes }) => bytes), filter.flush()]))).toBe(
      latin1(Buffer.concat(chunks)),
    );
    return stretches.map(({ bytes, isMessage }) => (isMessage ? '' : latin1(bytes))).join('');
  }

  it('are taken out alike however the reads fall', () => {
    isSplitAlike(
      filtered,
      splitStreams('[', '[   12.345678]', '[ 1.', '345678', ']', '\n', '\x1b', '\x1b]', 'text'),
    );
  });

  it('leave whole the output that they land in', () => {
    fc.assert(
      fc.property(fc.array(fc.base64String()), chunkSizes, (parts, sizes) => {
        const stream = bytesOf(parts.join('[  123.456789] usb 1-1: [new] device\r\n'));
        expect(filtered(cut(stream, sizes))).toBe(parts.join(''));
      }),
    );
  });

  it('are not seen in an endless line of brackets', () => {
    expect(filtered(longLine('[1', 300_000))).toHaveLength(300_000 - 2);
  });
});

describe('a command’s lines', () => {
  function linesOf(chunks) {
    const told = [];
    const lines = new OutputLines((line) => told.push(line));
    for (const chunk of chunks) lines.write(chunk);
    return { kept: lines.finish(), told };
  }

  it('are alike however the reads fall', () => {
    isSplitAlike(
      linesOf,
      splitStreams('\r', '\n', 'ä€', ' ', '\x1b[31m', '\x1b]0;title\x07', 'x'.repeat(2100)),
    );
  });

  it('are bounded in length and in number', () => {
    expect(linesOf([...longLine('x'), bytesOf('x\n')]).kept).toHaveLength(4000);
    expect(linesOf(longLine('x\n', 10_000)).kept).toBe('x\n'.repeat(500).trim());
  });
});

it('stops a command whose answer passes the limit, and names it', async () => {
  const written = [];
  const write = async (bytes) => {
    written.push(latin1(bytes));
    const answer =
      written.length === 1
        ? longLine('y', 33 * 2 ** 20)
        : [bytesOf(`\x1b]777;${loop.nonce};gone\x07`)];
    for (const chunk of answer) loop.receive(chunk);
  };
  const loop = new Loop(
    { write },
    () => {},
    () => {},
  );
  await expect(new Commands(loop, new AbortController().signal).read(sh`yes`)).rejects.toThrow(
    'over the limit of 32 MB',
  );
  expect(written.slice(1)).toEqual(['\x03']);
});
