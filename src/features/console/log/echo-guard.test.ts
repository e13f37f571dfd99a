import { expect, it } from 'vitest';
import { EchoGuard } from './echo-guard.ts';

/** What is stored of a dialogue. A step in brackets is typed, and a number is a pause. */
function stored(...steps) {
  let now = 0;
  const events = [];
  const guard = new EchoGuard(
    () => now,
    (event) => events.push(event),
  );
  for (const step of steps) {
    if (typeof step === 'number') now += step;
    else if (Array.isArray(step)) guard.typed(step[0]);
    else guard.add({ kind: 'output', text: step, time: now });
  }
  guard.review();
  return [...events, ...guard.peek()]
    .map(({ text }) => text)
    .join('')
    .replaceAll('\r\n', '\n');
}

/** Key by key, each with its echo. */
const echoed = (keys) => [...keys].flatMap((key) => [[key], key === '\r' ? '\r\n' : key]);

it.each(['Password: ', '[sudo] password for a: ', '\x1b[1mSalasana:\x1b[m ', 'Enter PIN> '])(
  'hides the echo at %j',
  (prompt) => {
    expect(stored(prompt, ...echoed('s3cret\r'), 'Welcome')).toBe(`${prompt}(hidden)\nWelcome`);
  },
);

it('hides nothing where there is no echo, not even a word that is the password', () => {
  expect(stored('Password: ', ['root'], 'reset\r\n', ['\r'], '\r\nroot\r\nroot@a:~# ')).toBe(
    'Password: reset\n\nroot\nroot@a:~# ',
  );
});

it.each(['sudo id', 'sleep 2; su', 'read -p "Password: " word'])(
  'hides a password that is typed ahead after %s',
  (command) => {
    expect(
      stored('$ ', ...echoed(`${command}\rs3cret\r`), 60_000, 'Password: ', '\r\nok\r\n$ ', 5000),
    ).toBe(`$ ${command}\n(hidden)\nPassword: \nok\n$ `);
  },
);

it('hides the half of a password that was typed before echo was turned off', () => {
  expect(stored('$ ', ...echoed('su\rs3c'), 'Password: ', ['ret\r'], '\r\n# ', 5000)).toBe(
    '$ su\n(hidden)Password: \n# ',
  );
});

it('hides a password that was corrected while it was typed ahead', () => {
  const keys = [...echoed('su\rs4'), ['\x7f'], '\b \b', ...echoed('3cret\r')];
  expect(stored('$ ', ...keys, 'Password: \r\n# ', 5000)).toBe('$ su\n(hidden)\nPassword: \n# ');
});

it('hides a password that is typed ahead after a mistyped login', () => {
  expect(
    stored(
      ...['login: ', ...echoed('mw\r'), 'Password: ', ['s3cret\r'], '\r\n'],
      ...[...echoed('me\rs3cret\r'), 3000, 'Login incorrect\r\nlogin: ', ...echoed('me\r')],
      ...['Password: ', ['s3cret\r'], '\r\n$ ', 5000],
    ),
  ).toBe(
    'login: mw\nPassword: \n(hidden)\n(hidden)\nLogin incorrect\nlogin: (hidden)\nPassword: \n$ ',
  );
});

it('hides a password that is pasted together with the name or the command', () => {
  expect(stored('login: ', ['me\rs3cret\r'], 'me\r\ns3cret\r\n', 'Password: ')).toBe(
    'login: me\n(hidden)\nPassword: ',
  );
  expect(stored('$ ', ['su\rs3cret\r'], 'su\r\ns3cret\r\nPassword: \r\n# ', 5000)).toBe(
    '$ su\n(hidden)\nPassword: \n# ',
  );
});

it('hides a password that a device echoes only when it reads it', () => {
  expect(stored('login: ', ['me\rs3cret\r'], 'me\r\nSalasana: ', 's3cret\r\n> ', 5000)).toBe(
    'login: me\nSalasana: (hidden)\n> ',
  );
});

it('hides a password whose prompt took it at once, and never ended its line', () => {
  expect(stored('$ ', ...echoed('./ask\rs3cret\r'), 'Your PIN: $ ', 5000)).toBe(
    '$ ./ask\n(hidden)\nYour PIN: $ ',
  );
});

it('hides a password behind a command that was itself typed ahead', () => {
  expect(stored('$ ', ...echoed('sleep 2\rsu\rs3cret\r'), 2000, '$ su\r\n', 'Password: ')).toBe(
    '$ sleep 2\nsu\n(hidden)\n$ su\nPassword: ',
  );
});

it('keeps a kernel’s message that comes in the middle of a password', () => {
  const message = '[    9.100000] usb: reset\r\n';
  const shown = message.replace('\r', '');
  expect(stored('Password: ', ['s3'], 's3', message, ['cret\r'], 'cret\r\n$ ', 5000)).toBe(
    `Password: (hidden)${shown}(hidden)\n$ `,
  );
  expect(stored('Password: ', message, ['s3cret\r'], 's3cret\r\n$ ', 5000)).toBe(
    `Password: ${shown}(hidden)\n$ `,
  );
});

it('hides, with a mark, the lines of a flood in which a password is scattered', () => {
  expect(
    stored('$ ', ...echoed('x; su\r'), ['s3'], 'aas', 'a3a\r\n', 'later\r\n', 'Password: '),
  ).toBe('$ x; su\n(hidden)\nlater\nPassword: ');
});

it.each(['passwd', 'cat /etc/passwd > f', 'grep -ci password f', 'echo token: x > y'])(
  'stores the command %j whole, also when it is typed ahead',
  (command) => {
    const keys = echoed(`${command}\r`);
    expect(stored('$ ', ...keys, 'out')).toBe(`$ ${command}\nout`);
    expect(stored('$ ', ...echoed('sleep 1\r'), ...keys, `$ ${command}\r\nout`)).toBe(
      `$ sleep 1\n${command}\n$ ${command}\nout`,
    );
  },
);

it('stores a command that was recalled and then finished', () => {
  expect(stored('$ ', ['\x1b[A'], 'grep password >', ...echoed(' f\r'), '$ ')).toBe(
    '$ grep password > f\n$ ',
  );
});

it('stores what a program read once the shell is back, also if a password follows', () => {
  const lines = ['$ ', ...echoed('cat > f\rone\r'), ['\x04'], '$ ', 1500];
  expect(stored(...lines, ...echoed('su\r'), 'Password: ')).toBe(
    '$ cat > f\none\n$ su\nPassword: ',
  );
});

it('knows a shell by its line editor, whatever its prompt', () => {
  expect(stored('\x1b[?2004h➜  dir ', ...echoed('su\r'), 'Password: ')).toContain('dir su\n');
});

it('stores what is typed to a device that has no prompt', () => {
  expect(stored(...echoed('AT\r'), 'OK\r\n')).toBe('AT\nOK\n');
});

it('goes on storing after a prompt that was left half answered', () => {
  expect(stored('Password: ', ['s'], 60_000, '\r\nTimed out\r\nlogin: ', ...echoed('me\r'))).toBe(
    'Password: \nTimed out\nlogin: me\n',
  );
});

it('hides the echo for good if a flood comes before any prompt', () => {
  const flood = `${'.'.repeat(300_000)}\r\n`;
  expect(stored('$ ', ...echoed('make; su\rs3cret\r'), flood, '$ ', 5000).slice(0, 22)).toBe(
    '$ make; su\n(hidden)\n..',
  );
});
