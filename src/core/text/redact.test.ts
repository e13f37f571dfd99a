import { generateKeyPairSync } from 'node:crypto';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { redact, Redactor } from './redact.ts';

const { privateKey, publicKey } = generateKeyPairSync('rsa', {
  modulusLength: 1024,
  privateKeyEncoding: { type: 'pkcs1', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
});
const keyLines = privateKey.trim().split('\n');

it.each([
  ['password=two words', 'password=(hidden)'],
  ['/etc/a.ini:3:Passphrase = two words', '/etc/a.ini:3:Passphrase = (hidden)'],
  ['  db_password: two words', '  db_password: (hidden)'],
  ['sent password: "two words" to it', 'sent password: "(hidden)" to it'],
  ['sent password: hunter2 to it', 'sent password: (hidden) to it'],
  ['{"token":"a\\"b","user":"me"}', '{"token":"(hidden)","user":"me"}'],
  ['got "{\\"secret\\":\\"a b\\"}" back', 'got "{\\"secret\\":\\"(hidden)\\"}" back'],
  ["export API_KEY='a b'; run", "export API_KEY='(hidden)'; run"],
  ['run --password a&b -v', 'run --password (hidden) -v'],
  ['using password=-a&b now', 'using password=(hidden) now'],
  ['\tpsk="my wifi"', '\tpsk="(hidden)"'],
  ['wlan0: psk=0123abcd ssid=x', 'wlan0: psk=(hidden) ssid=x'],
  ['GET /?access_token=t&a=1', 'GET /?access_token=(hidden)&a=1'],
  ['https://me:p@ss@example.org/x', 'https://me:(hidden)@example.org/x'],
  ['<password>a b</password>', '<password>(hidden)</password>'],
  ['Authorization: Bearer abc.def', 'Authorization: Bearer (hidden)'],
  ['authorization: basic bWU6eA==', 'authorization: basic (hidden)'],
  ['as eyJhbGciOiJub25lIn0.eyJzdWIiOiJtZSJ9.c2ln.', 'as (hidden).'],
  ['root:$6$salt$abcdefghijklmnopqrs/.:19000:0', 'root:(hidden):19000:0'],
  ['id 490154203237518 and 490154203237519', 'id (hidden) and 490154203237519'],
  ['id 3520990017614823.', 'id (hidden).'],
  ['IMEISV: 01-209900-176148-23 ok', 'IMEISV: (hidden) ok'],
  ['imei1=0120990017614823', 'imei1=(hidden)'],
])('hides the secret in %j', (line, shown) => {
  expect([redact(line), redact(shown)]).toEqual([shown, shown]);
});

it.each([
  '$ cat /etc/passwd > f',
  '$ grep -ci password f',
  'cat: /run/secret: Permission denied',
  'passwd: password updated successfully',
  'Password: [   12.500000] usb 1-1: reset',
  'Password: su: Authentication failure',
  'PasswordAuthentication yes',
  'if (token == end) return;',
  'x0 : 0000000000000000 x1 : f000000000000000 at 1798905600000000',
  'http://example.org:8080/a@b',
  'a'.repeat(64),
  'the bearer is down',
])('leaves %j', (line) => {
  expect(redact(line)).toBe(line);
});

it('hides a key that ssu keeps on one line, and leaves the next setting', () => {
  const line = `privateKey="@ByteArray(${keyLines.join('\\n')}\\n)"`;
  expect(redact(`${line}\nregistered=true`)).toBe('privateKey="(hidden)"\nregistered=true');
});

it('follows a key over entries with a prefix, and leaves what comes between them', () => {
  const redactor = new Redactor();
  const lines = keyLines.map((line) => `ssud[7]: ${line}`).toSpliced(3, 0, 'kernel: usb reset');
  expect([...lines, 'ssud[7]: done'].map((line) => redactor.redact(line))).toEqual([
    ...keyLines.map(() => 'ssud[7]: (hidden)').toSpliced(3, 0, 'kernel: usb reset'),
    'ssud[7]: done',
  ]);
});

it('hides the rest of a key whose start was not seen', () => {
  expect(redact(keyLines.slice(4).join('\n'))).toMatch(/^(\(hidden\)\n?)+$/);
});

it('loses nothing after a key that was cut off', () => {
  const after = '^C\n$ ls\nbin\nhome\n';
  expect(redact(`${keyLines[0]}\n${keyLines[1]}\n${after}`)).toBe(`(hidden)\n(hidden)\n${after}`);
});

it('leaves a public key', () => {
  expect(redact(publicKey)).toBe(publicKey);
});

it('keeps no password, whatever is around it', () => {
  const secrets = fc.constantFrom(
    ' password=s3cret',
    ' password: "a s3cret"',
    ' https://me:s3cret@a/',
    '<password>s3cret</password>',
  );
  fc.assert(
    fc.property(fc.string(), secrets, fc.string(), (...parts) => {
      expect(redact(parts.join(''))).not.toContain('s3cret');
    }),
  );
});
