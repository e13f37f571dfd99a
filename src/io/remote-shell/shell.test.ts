import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lacksShell, openShell } from '../../../test/support/real-shell.ts';
import { LinkError } from '../transports/link.ts';
import { sh } from '../../core/text/shell-quote.ts';
import { Download, Upload } from './transfer.ts';

const run = ({ shell }, script, options) => shell.use((commands) => commands.run(script, options));
const read = ({ shell }, script) => shell.use((commands) => commands.read(script));

for (const program of ['busybox sh', 'dash', 'bash --norc']) {
  describe.skipIf(lacksShell(program))(`at the prompt of ${program}`, () => {
    it('gets the output and the status, without colours, echo or prompts', async () => {
      const line = await openShell(program, '\x1b[1;32mme@box\x1b[m:~$ ');
      const script = sh`printf '\033[31mred\033[m\n'; echo '$ ' >&2; exit 7`;
      expect(await run(line, script)).toEqual({ status: 7, text: 'red\n$' });
    });

    it('passes any text as one word, in printable lines under the tty’s limit', async () => {
      const line = await openShell(program);
      const awkward = fc.constantFrom(
        ...'\'"`$\\\n\r\t\x03\x04\x1b\x7f !#%;~*-ä€',
        '$(',
        '\\c',
        '%s',
      );
      const words = [
        ...fc.sample(fc.string({ unit: awkward, maxLength: 30 }), 60),
        "'\n".repeat(9000),
      ];
      const answer = await read(line, sh`printf '%s\0' ${words}`);
      expect(answer.split('\0')).toEqual([...words, '']);
      const sent = Buffer.concat(line.writes)
        .toString('latin1')
        .split(/[\r\n]/);
      expect(sent.filter((each) => !/^[ -~]{0,1000}$/.test(each))).toEqual([]);
    });

    it('times out, is cancelled, and works after each', async () => {
      const line = await openShell(program);
      await expect(run(line, sh`sleep 60`, { quietMs: 300 })).rejects.toMatchObject({
        fault: 'timeout',
      });
      const stop = new AbortController();
      const endless = (commands) =>
        commands.run(sh`echo on; sleep 60`, { onLine: () => stop.abort() });
      await expect(line.shell.use(endless, { signal: stop.signal })).rejects.toMatchObject({
        fault: 'cancelled',
      });
      expect(await read(line, sh`echo well`)).toBe('well\n');
    });

    it('gives the line back for the user’s keys, with echo on', async () => {
      const line = await openShell(program);
      await read(line, sh`echo unseen`);
      line.type('echo $((6 * 7))\r');
      await expect.poll(() => line.screen).toMatch(/echo \$\(\(6 \* 7\)\)[^]*42\r\n/);
      expect(line.screen).not.toContain('unseen');
    });
  });
}

describe.skipIf(lacksShell('busybox sh'))('a shared line', () => {
  it('takes one write for a command on a ready shell', async () => {
    const line = await openShell();
    await read(line, sh`true`);
    line.writes.length = 0;
    await line.shell.use((commands) => commands.readAll({ one: sh`id`, two: sh`uname` }));
    expect(line.writes).toHaveLength(1);
  });

  it.each([
    ['a program', 'echo started; cat\r', 'started\r\n', 'occupied'],
    ['half a command', 'rm -rf ', 'rm -rf ', 'occupied'],
    ['an open quote', "echo '\r", '> ', 'occupied'],
    ['a login prompt', "printf 'box log%s: ' in; cat\r", 'login: ', 'login'],
    [
      'an editor that shows a prompt',
      "printf '\\033[?1049h%s\\n$ ' $((6 * 7)); cat\r",
      '42\r\n$ ',
      'occupied',
    ],
  ])('types nothing into %s', async (_, keys, seen, state) => {
    const line = await openShell();
    line.type(keys);
    await expect.poll(() => line.screen).toContain(seen);
    await new Promise((resolve) => setTimeout(resolve, 400));
    await line.stateIs(state);
    await expect(read(line, sh`true`)).rejects.toMatchObject({ fault: 'no-prompt' });
    expect(line.writes).toEqual([]);
  });

  it('is ready again when a key has ended the user’s program', async () => {
    const line = await openShell();
    line.type('echo $((6 * 7)); cat\r');
    await expect.poll(() => line.screen).toContain('42\r\n');
    line.type('\x04');
    await line.stateIs('ready');
    expect(await read(line, sh`echo well`)).toBe('well\n');
  });

  it('reads through kernel messages that land anywhere, also inside a mark', async () => {
    const line = await openShell();
    await read(line, sh`true`);
    const message = Buffer.from('[  123.456789] usb 1-1: new device\r\n');
    line.spoil = (bytes) =>
      [...bytes].flatMap((byte, at) => [
        Buffer.of(byte),
        ...(at % 7 === 3 && byte !== 7 ? [message] : []),
      ]);
    expect(await read(line, sh`seq 100 | tr -d '\n'`)).toBe(
      Array.from({ length: 100 }, (_, at) => at + 1).join(''),
    );
  });

  it('ends the loop after a write that failed, and works again', async () => {
    const line = await openShell();
    await read(line, sh`true`);
    line.writeError = new LinkError('transfer-failed');
    await expect(read(line, sh`true`)).rejects.toThrow('A write to the device failed.');
    expect(await read(line, sh`echo well`)).toBe('well\n');
  });

  it('fails at an unplug, lets a command that must finish do so, and works when the link is back', async () => {
    const line = await openShell();
    const script = sh`echo begun; until [ -e go ]; do sleep 0.05; done; echo more && echo done >result`;
    await expect(
      run(line, script, { mustFinish: true, onLine: line.unplug }),
    ).rejects.toMatchObject({ fault: 'link-ended' });
    line.plug();
    await line.stateIs('ready');
    expect(
      await read(line, sh`touch go; until [ -s result ]; do sleep 0.05; done; cat result`),
    ).toBe('done\n');
  });

  it('gives a password only to a prompt for one, and takes no user but root for root', async () => {
    const line = await openShell();
    const tool = (body) =>
      writeFileSync(join(line.home, 'devel-su'), `#!/bin/sh\n${body}`, { mode: 0o755 });
    const asked = [];
    const root = {
      tool: 'devel-su',
      askPassword: async (wasWrong) => (asked.push(wasWrong) < 2 ? 'secret' : undefined),
    };
    const asRoot = () => line.shell.use(async () => 'ran', { root });

    tool('echo Developer mode is off; exit 1');
    await expect(asRoot()).rejects.toThrow('devel-su did not grant root. Developer mode is off');
    expect(asked).toEqual([]);

    tool('stty -echo; printf "Password: "; read -r word; stty echo; echo Auth failed; exit 1');
    await expect(asRoot()).rejects.toMatchObject({ fault: 'cancelled' });
    expect(asked).toEqual([false, true]);
    expect(line.screen).not.toContain('secret');

    writeFileSync(join(line.home, 'id'), '#!/bin/sh\necho 100000', { mode: 0o755 });
    tool('exec "$@"');
    await line.stateIs('ready');
    await expect(asRoot()).rejects.toThrow('The device did not grant root.');
  });
});

describe.skipIf(lacksShell('busybox sh'))('a file', () => {
  const upload = (line, path, bytes, onProgress = () => {}) =>
    line.shell.use((commands) =>
      new Upload({ path, size: bytes.length, identity: '1' }).run(
        commands,
        new Blob([bytes]),
        onProgress,
      ),
    );
  const download = async (line, path) =>
    Buffer.from(
      await (
        await line.shell.use((commands) => new Download(path).run(commands, () => {}))
      ).arrayBuffer(),
    );

  it.each([0, 1, 32_767, 32_768, 32_769, 700_000])(
    'of %i bytes goes there and back',
    async (size) => {
      const line = await openShell();
      const [path, bytes] = [join(line.home, "-a 'b'\n$(c)"), randomBytes(size)];
      await upload(line, path, bytes);
      expect(readFileSync(path).equals(bytes)).toBe(true);
      expect((await download(line, path)).equals(bytes)).toBe(true);
    },
  );

  it('resumes where it was cut, and starts again if what was left is spoilt', async () => {
    const line = await openShell();
    const [path, bytes] = [join(line.home, 'file'), randomBytes(3_000_000)];
    const cut = async () => {
      await expect(
        upload(line, path, bytes, (sent) => sent > 1_000_000 && line.unplug()),
      ).rejects.toThrow();
      expect(existsSync(path)).toBe(false);
      line.plug();
      await line.stateIs('ready');
      line.writes.length = 0;
      return join(
        line.home,
        readdirSync(line.home).find((name) => name.endsWith('.part')),
      );
    };
    await cut();
    await upload(line, path, bytes);
    expect(Buffer.concat(line.writes).length).toBeLessThan(bytes.length * 1.1);
    expect(readFileSync(path).equals(bytes)).toBe(true);

    execFileSync('rm', [path]);
    writeFileSync(await cut(), 'spoilt');
    await upload(line, path, bytes);
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  it('comes whole over a line that a kernel writes to', async () => {
    const line = await openShell();
    const [path, bytes] = [join(line.home, 'file'), randomBytes(200_000)];
    writeFileSync(path, bytes);
    await read(line, sh`true`);
    line.spoil = (piece) =>
      piece.length > 500
        ? [piece.subarray(0, 99), Buffer.from('[    1.000000] oops\r\n'), piece.subarray(99)]
        : [piece];
    expect((await download(line, path)).equals(bytes)).toBe(true);
    expect(line.screen).toContain('[    1.000000] oops\r\n');
  });

  it('that looks like a console’s output comes whole, and stays off the screen', async () => {
    const line = await openShell();
    const [path, text] = [
      join(line.home, 'file'),
      '[    1.000000] oops\r\nbox login: '.repeat(9000),
    ];
    writeFileSync(path, text);
    expect(String(await download(line, path))).toBe(text);
    expect(line.screen).not.toContain('oops');
  });

  it('that cannot be written or read fails with the device’s reason', async () => {
    const line = await openShell();
    await expect(upload(line, '/no/such', Buffer.of(1))).rejects.toThrow(/nonexistent|No such/i);
    await expect(download(line, '/no/such')).rejects.toThrow(/No such/i);
  });
});
