// The way from a device's bytes to the screen, the log and its downloads.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { chunkSizes, cut, longLine, splitStreams } from '../../../test/support/chunks.ts';
import { bytesOf } from '../../../test/support/scripted-ports.ts';
import { datedFileName } from '../../platform/clock.ts';
import { HexDump } from './hex-dump.ts';
import { exportLog } from './log/export.ts';
import { LogWriter } from './log/log-writer.ts';
import { MAX_LOG_BYTES } from './log/records.ts';
import { ModemProbeWatch } from './modem-probe.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { Transcript } from './transcript.ts';

const OUTPUT = splitStreams(
  '\r',
  '\n',
  '\b',
  'ä€😀',
  'Password: ',
  'login: ',
  '\x1b',
  '\x1b[',
  '\x1b[2K',
  '\x1b[3D',
  '\x1b[40C',
  '\x1b[@',
  '\x1b]0;',
  '\x07',
  '\x1b[?1049h',
  '\x1b[?1049l',
);
const DENIED = Object.fromEntries(
  ['read', 'append', 'remove'].map((name) => [name, () => Promise.reject(new Error('Denied'))]),
);

/** A step is the device's chunks, or text that is typed. */
async function session(steps, settings = {}) {
  const shown = [];
  const now = () => 0;
  const size = { columns: 80, rows: 24 };
  const header = { id: 'a', title: 'Board', startedAt: 0, bytes: 0, isTrimmed: false, ...size };
  const writer = new LogWriter(DENIED, header, now, () => {});
  const screen = { size, show: (text) => shown.push(text), showRaw() {}, backlog() {} };
  const transcript = new Transcript(
    screen,
    writer,
    () => ({ ...DEFAULT_SETTINGS, ...settings }),
    now,
  );
  for (const step of steps) {
    if (typeof step === 'string') transcript.typed(step);
    else if (step.note) transcript.note(step.note);
    else
      for (const chunk of step) {
        transcript.output(chunk);
        writer.flush();
      }
  }
  const log = await writer.read();
  const download = async (format) => (await exportLog(log, format)).text();
  return { log, download, shown: shown.join('') };
}

async function outcomeOf(steps, settings) {
  const { shown, download } = await session(steps, settings);
  const [, ...events] = (await download('asciicast'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return {
    shown,
    text: await download('text'),
    cast: events.map(([, , text]) => text).join(''),
  };
}

it('shows and logs the same however the reads fall, whatever is typed between them', async () => {
  const steps = fc.array(fc.oneof(OUTPUT, fc.constantFrom('me\r', 'key', '\r', '\x03')), {
    maxLength: 6,
  });
  await fc.assert(
    fc.asyncProperty(steps, fc.constantFrom('crlf', 'lf', 'cr'), async (all, lineEnd) => {
      const split = await outcomeOf(
        all.map((step) => step.chunks ?? step),
        { lineEnd },
      );
      expect(split).toEqual(
        await outcomeOf(
          all.map((step) => (step.whole ? [step.whole] : step)),
          { lineEnd },
        ),
      );
      expect(split.text).not.toMatch(/(?![\t\n])\p{Cc}/u);
    }),
  );
});

it('gives back plain lines as they were sent', async () => {
  const lines = fc.array(
    fc.string({ unit: 'grapheme' }).map((line) => line.trim()),
    { minLength: 1 },
  );
  await fc.assert(
    fc.asyncProperty(lines, chunkSizes, async (sent, sizes) => {
      const text = sent.map((line) => `${line}\r\n`).join('');
      const { text: logged, cast } = await outcomeOf([cut(bytesOf(text), sizes)]);
      expect([logged, cast]).toEqual([text.replaceAll('\r', ''), text]);
    }),
  );
});

it('logs nothing of an echoed password, however the prompt and the echo fall', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ minLength: 1 }), chunkSizes, async (password, sizes) => {
      const says = (text) => cut(bytesOf(text), sizes);
      const { text } = await outcomeOf([
        says('Lösenord: '),
        `${password}\r`,
        says(`${password}\r\nWelcome`),
      ]);
      expect(text).toBe('Lösenord: (hidden)\nWelcome\n');
    }),
  );
});

it('holds one endless line to the log’s limit, and says that its start is gone', async () => {
  const { log, download } = await session([
    longLine('x', MAX_LOG_BYTES + 2_000_000),
    [bytesOf('end')],
  ]);
  const kept = log.chunks.reduce((sum, { bytes }) => sum + bytes.length, 0);
  expect(log.header).toMatchObject({ isTrimmed: true, bytes: kept });
  expect(Math.ceil(kept / 1_000_000)).toBe(16);
  const cast = await download('asciicast');
  expect([cast.slice(0, 300), cast.slice(-20)]).toEqual([
    expect.stringContaining('The start of this log was dropped'),
    expect.stringContaining('end'),
  ]);
});

it.each(['x', '\x1b]', '\x1b[1;', '\x1b[4096Cx\r\n', 'x\x1b[4096@'])(
  'makes of endless %j a text in proportion to it, and goes on after it',
  async (unit) => {
    const { download } = await session([longLine(unit, 300_000), [bytesOf('\r\nlast')]]);
    const text = await download('text');
    expect(text.length).toBeLessThan(10 * 300_000);
    expect(text.slice(-6)).toBe('\nlast\n');
  },
);

it('shows a character that is split between reads, and a mark for each bad byte', async () => {
  const reads = [[0xe2, 0x80], [0x93], Buffer.from(' l\xe4mp\xf6', 'latin1')];
  const { shown, text } = await outcomeOf([reads.map((read) => Uint8Array.from(read))]);
  expect([shown, text]).toEqual(['– l\ufffdmp\ufffd', '– l\ufffdmp\ufffd\n']);
});

it('stores no secret, and shows it exactly, however the reads fall', async () => {
  const key = [
    '-----BEGIN EC PRIVATE KEY-----',
    'aB3/'.repeat(16),
    'xY9=',
    '-----END EC PRIVATE KEY-----',
  ];
  const lines = [
    ...key,
    '\x1b[01;31m\x1b[Kpassword\x1b[m\x1b[K=two words',
    '$ set psk=abx\b\x1b[Kc \rdef; tokn\b \ben=ghi',
    '\x1b]0;curl https://me:jkl@a\x07id 490154203237518',
  ];
  const sent = `${lines.join('\r\n')}\r\n`;
  await fc.assert(
    fc.asyncProperty(chunkSizes, async (sizes) => {
      const { shown, cast } = await outcomeOf([cut(bytesOf(sent), sizes)]);
      expect(shown).toBe(sent);
      expect(cast.split('\r\n')).toEqual([
        ...key.map(() => '(hidden)'),
        '\x1b[01;31m\x1b[Kpassword\x1b[m\x1b[K=(hidden)',
        '$ set psk=(hidden) tokn\b \ben=(hidden)',
        '\x1b]0;curl https://me:(hidden)@a\x07id (hidden)',
        '',
      ]);
    }),
    { numRuns: 25 },
  );
});

it('hides a secret that runs on in an endless line', async () => {
  const { cast } = await outcomeOf([
    [bytesOf('a token=')],
    longLine('x', 300_000),
    [bytesOf(' b')],
  ]);
  expect(cast).toBe('a token=(hidden) b');
});

it('lets no control character of a file’s name into a note', async () => {
  const { shown, download } = await session([{ note: 'Sent a\x1b[2J\n\u202eb' }]);
  for (const text of [shown, await download('text')])
    expect(text).toContain('— Sent a␛[2J␊\ufffdb at ');
});

it('names a download with letters, digits and dashes, whatever the device calls itself', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('-rf ../x', `a${'𠀀'.repeat(200)}`)),
      (title) => {
        const name = datedFileName(title, 0, 'cast');
        expect(name).toMatch(/^[\p{L}\p{N}][\p{L}\p{N}-]*\.cast$/u);
        expect(Buffer.byteLength(name)).toBeLessThan(256);
      },
    ),
  );
});

it('ends with the same hex rows however the reads fall', () => {
  const rows = (chunks) => {
    const dump = new HexDump(8);
    const lines = chunks
      .map((chunk) => dump.format(chunk))
      .join('')
      .split('\r\n');
    return lines.map((line) => line.split('\r').pop());
  };
  fc.assert(
    fc.property(OUTPUT, ({ whole, chunks }) => {
      expect(rows(chunks)).toEqual(rows([whole]));
    }),
  );
});

it('notices a modem probe alike however the reads fall', () => {
  const count = (chunks) => {
    const watch = new ModemProbeWatch();
    return chunks.filter((chunk) => watch.notices(chunk)).length;
  };
  fc.assert(
    fc.property(splitStreams('\nAT\r', 'x'.repeat(700), 'y'.repeat(900)), ({ whole, chunks }) => {
      expect(count(chunks)).toBe(count([whole]));
    }),
  );
});
