// When a file may start and go on. test/e2e/serial-transfers.test.ts has real receivers.
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Transfers } from './transfers.ts';

const [ACK, NAK, CAN] = ['\x06', '\x15', '\x18'];
let transfers, writes, failures, notes;

/** Each text is one read, and a second of silence follows it. */
async function device(...texts) {
  for (const text of texts) {
    expect(transfers.takes(Buffer.from(text, 'latin1'))).toBe(false);
    await vi.advanceTimersByTimeAsync(1000);
  }
}

const send = (protocol = 'xmodem') =>
  void transfers.sendFile(
    {
      name: 'a.bin',
      size: 4,
      slice: () => ({ arrayBuffer: async () => Uint8Array.of(1, 2, 3, 4).buffer }),
    },
    protocol,
  );
const lengths = () => writes.map(({ length }) => length);

beforeEach(() => {
  vi.useFakeTimers();
  [writes, failures, notes] = [[], [], []];
  transfers = new Transfers(
    { note: (what) => notes.push(what) },
    { write: async (bytes) => void writes.push(bytes) },
    (sentence) => failures.push(sentence),
  );
});
afterEach(() => vi.useRealTimers());

for (const protocol of ['xmodem', 'ymodem']) {
  it.each([
    [['45 C']],
    [['\r\n', 'C']],
    [[NAK]],
    [['GCC']],
    [['waiting to receive... 45 C']],
    [['45 C', '\r\n46 C', '\r\n47 C']],
    [['C', 'x', 'C']],
  ])(`sends nothing by ${protocol} for %j`, async (texts) => {
    send(protocol);
    await device(...texts);
    await vi.advanceTimersByTimeAsync(60_000);
    expect(writes).toEqual([]);
    expect(failures).toEqual([
      'a.bin was not sent. No receiver asked for the file within a minute.',
    ]);
  });
}

it('takes neither a word that starts with C nor the echo of keys for a request', async () => {
  send();
  await device('45 C');
  transfers.takes(Buffer.from('C'));
  await vi.advanceTimersByTimeAsync(5);
  await device('PU ');
  for (const key of 'CCC') {
    transfers.receiver.typed(Buffer.from(key));
    await device(key);
  }
  expect([writes, transfers.hasLine]).toEqual([[], false]);
});

it.each([
  [['rx: ready to receive a.bin\r\n', NAK], 132],
  [['rb waiting to receive.C'], 133],
])('starts at the first request of %j', async (texts, length) => {
  send();
  await device(...texts);
  expect(lengths()).toEqual([length]);
});

it('starts at once for a receiver that has asked twice, and repeats a block that it refuses', async () => {
  await device('## Ready\r\nC', 'C');
  send();
  await vi.advanceTimersByTimeAsync(100);
  expect(lengths()).toEqual([133]);
  await device(NAK, ACK, ACK);
  expect(lengths()).toEqual([133, 133, 1]);
  expect(writes[1]).toEqual(writes[0]);
  expect([notes, failures]).toEqual([['Sent a.bin, 4 B,'], []]);
});

it('repeats a block after a silence, but not to a device that has printed a prompt', async () => {
  send();
  await device(NAK, NAK);
  await vi.advanceTimersByTimeAsync(10_000);
  await device('\r\nU-Boot 2023.01\r\n=> ');
  await vi.advanceTimersByTimeAsync(60_000);
  expect(lengths()).toEqual([132, 132]);
  expect(failures).toEqual([
    'a.bin was not sent whole. The device printed text in place of a reply.',
  ]);
});

it('sends no data behind a YMODEM header whose receiver has ended with a message', async () => {
  send('ymodem');
  await device('C', 'C', `${ACK}Cannot write a.bin\r\n$ `);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(lengths()).toEqual([133]);
});

it('goes on behind a YMODEM header that lrzsz answers with a line of text, and needs no last reply', async () => {
  send('ymodem');
  await device('C', 'C', `${ACK}Receiving: a.bin\r\nC`, ACK, `${ACK}C`, '$ ');
  expect(lengths()).toEqual([133, 133, 1, 133]);
  expect([notes, failures]).toEqual([['Sent a.bin, 4 B,'], []]);
});

it('reports a receiver that cancels', async () => {
  send('ymodem');
  await device('C', 'C', CAN + CAN);
  expect(failures).toEqual(['a.bin was not sent whole. The receiver cancelled it.']);
});

it('does not send the end again, which a shell would take for Ctrl+D', async () => {
  send();
  await device('C', 'C', ACK, '\r\n$ ');
  await vi.advanceTimersByTimeAsync(60_000);
  expect(lengths()).toEqual([133, 1]);
  expect(failures[0]).toMatch(/^a.bin was sent, but its end was not confirmed/);
});
