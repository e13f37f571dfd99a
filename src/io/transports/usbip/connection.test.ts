import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { chunkSizes, cut } from '../../../../test/support/chunks.ts';
import { LinkError } from '../link.ts';
import { RelaySocket } from '../relay.ts';
import { attach, listDevices } from './connection.ts';

const words = (...values) => {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, at) => bytes.writeUInt32BE(value >>> 0, at * 4));
  return bytes;
};
const reply = (command, sequence, status, length = 0) =>
  words(command, sequence, 0, 0, 0, status, length, 0, 0, 0, 0, 0);
const DEVICE = Buffer.concat([
  Buffer.alloc(256),
  Buffer.from('1-1'.padEnd(32, '\0')),
  words(1, 2, 3, 0x1d6b0104, 0, 1),
]);

/** A server that says these things a byte at a time. */
function serverSaying(...parts) {
  const socket = Object.assign(new EventTarget(), {
    readyState: 1,
    OPEN: 1,
    send: vi.fn(),
    close: vi.fn(),
  });
  const connection = new RelaySocket(socket);
  const sayIn = (sizes, ...more) => {
    for (const { buffer } of cut(new Uint8Array(Buffer.concat(more)), sizes))
      socket.dispatchEvent(new MessageEvent('message', { data: buffer }));
  };
  const say = (...more) => sayIn([1], ...more);
  const hangUp = () => socket.dispatchEvent(Object.assign(new Event('close'), { reason: '' }));
  say(...parts);
  return { socket, say, sayIn, hangUp, connect: async () => connection };
}

async function attached() {
  const server = serverSaying();
  server.sayIn([1000], words(0x01110003, 0), DEVICE);
  const attachment = await attach(server.connect, '1-1');
  const read = (endpointNumber) =>
    attachment.submit({ direction: 'in', endpointNumber, length: 4 });
  return { ...server, attachment, read };
}

it('lists devices, past their interfaces', async () => {
  const { connect } = serverSaying(words(0x01110005, 0, 2), DEVICE, words(0), DEVICE, words(0));
  const device = {
    busId: '1-1',
    deviceId: 0x10002,
    vendorId: 0x1d6b,
    productId: 0x0104,
    interfaceCount: 1,
  };
  expect(await listDevices(connect)).toEqual([device, device]);
});

it.each([
  [Buffer.from('SSH-2.0-OpenSSH\r\n'), 'not USB/IP'],
  [words(0x01110005, 0, 0xffffffff), 'claims to have 4294967295 devices'],
])('refuses what is no USB/IP server, and hangs up', async (answer, reason) => {
  const { connect, socket } = serverSaying(answer);
  await expect(listDevices(connect)).rejects.toMatchObject({
    code: 'usbip-garbled',
    message: expect.stringContaining(reason),
  });
  expect(socket.close).toHaveBeenCalled();
});

it('matches replies that come out of order, and reads no data after a write’s', async () => {
  const { say, attachment, read } = await attached();
  const transfers = [
    read(1),
    attachment.submit({
      direction: 'out',
      endpointNumber: 1,
      length: 2,
      data: Uint8Array.of(1, 2),
    }),
  ];
  say(reply(3, 2, 0, 2), reply(3, 1, 0, 1), Buffer.of(9));
  expect((await Promise.all(transfers)).map(({ length, data }) => [length, ...data])).toEqual([
    [1, 9],
    [2],
  ]);
});

it('ends a cancelled transfer, unless its own reply came first', async () => {
  const { say, attachment, read } = await attached();
  const transfers = [read(1), read(2)];
  attachment.cancel(() => true);
  say(reply(4, 3, -104), reply(3, 2, 0), reply(4, 4, 0));
  expect((await Promise.all(transfers)).map(({ status }) => status)).toEqual([-104, 0]);
});

it('fails every transfer at a reply that is longer than was asked for', async () => {
  const { say, read } = await attached();
  const reading = read(1);
  say(reply(3, 1, 0, 2 ** 31));
  await expect(reading).rejects.toMatchObject({ code: 'usbip-garbled' });
  await expect(read(1)).rejects.toMatchObject({ code: 'usbip-garbled' });
});

it('gives each read its own data, in any order of replies and however they are split', async () => {
  const answers = fc.array(fc.record({ data: fc.uint8Array({ maxLength: 4 }), rank: fc.nat() }));
  await fc.assert(
    fc.asyncProperty(answers, chunkSizes, async (all, sizes) => {
      const { sayIn, read } = await attached();
      const reads = all.map(() => read(1));
      const replies = all
        .map((each, at) => ({ ...each, sequence: at + 1 }))
        .sort((a, b) => a.rank - b.rank);
      sayIn(
        sizes,
        ...replies.flatMap(({ data, sequence }) => [reply(3, sequence, 0, data.length), data]),
      );
      expect((await Promise.all(reads)).map(({ data }) => [...data])).toEqual(
        all.map(({ data }) => [...data]),
      );
    }),
  );
});

it('ends a list or a transfer that is spoilt or cut with a result or a link’s error', async () => {
  const damage = fc.record({
    edits: fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
    lost: fc.nat(8),
  });
  await fc.assert(
    fc.asyncProperty(damage, chunkSizes, async ({ edits, lost }, sizes) => {
      const spoil = (...parts) => {
        const bytes = Buffer.concat(parts);
        for (const [at, value] of edits) bytes[at % bytes.length] = value;
        return bytes.subarray(0, bytes.length - lost);
      };
      const [lister, device] = [serverSaying(), await attached()];
      const endings = Promise.allSettled([listDevices(lister.connect), device.read(1)]);
      lister.sayIn(sizes, spoil(words(0x01110005, 0, 1), DEVICE, words(0)));
      device.sayIn(sizes, spoil(reply(3, 1, 0, 4), words(7)));
      for (const { hangUp } of [lister, device]) hangUp();
      for (const { reason } of await endings)
        if (reason)
          expect([reason instanceof LinkError, reason.message]).toEqual([
            true,
            expect.not.stringMatching(/bounds|undefined|typed array/i),
          ]);
    }),
  );
});
