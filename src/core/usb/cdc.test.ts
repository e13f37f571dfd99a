import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeLineCoding, NotificationReader } from './cdc.ts';

const state = (bits) => Uint8Array.of(0xa1, 0x20, 0, 0, 0, 0, 2, 0, bits, 0);

it('encodes a line coding as the PSTN subclass has it', () => {
  const coding = encodeLineCoding({ baudRate: 115_200, dataBits: 7, parity: 'even', stopBits: 2 });
  expect([...coding]).toEqual([0x00, 0xc2, 0x01, 0x00, 2, 2, 7]);
});

it('joins a notification that takes two packets', () => {
  const reader = new NotificationReader();
  expect(reader.push(state(0x43).subarray(0, 8))).toEqual([]);
  expect(reader.push(state(0x43).subarray(8))).toEqual([
    { dcd: true, dsr: true, ri: false, faults: ['overrun'] },
  ]);
});

it('finds its place again after a packet that is no notification', () => {
  const reader = new NotificationReader();
  expect(reader.push(Uint8Array.of(1, 2, 3))).toEqual([]);
  expect(reader.push(state(0x08))).toMatchObject([{ ri: true }]);
});

const notification = (code, ...data) => [0xa1, code, 0, 0, 0, 0, data.length, 0, ...data];

it('finds the same states among other notifications, however they are cut into packets', () => {
  const messages = fc.array(fc.tuple(fc.constantFrom(0x20, 0x00, 0x2a), fc.nat(255)));
  fc.assert(
    fc.property(messages, fc.integer({ min: 1, max: 30 }), (all, size) => {
      const bytes = Uint8Array.from(all.flatMap(([code, bits]) => notification(code, bits, 0)));
      const [reader, states] = [new NotificationReader(), []];
      for (let at = 0; at < bytes.length; at += size)
        states.push(...reader.push(bytes.subarray(at, at + size)));
      expect(states.map(({ dcd, dsr }) => dcd + 2 * dsr)).toEqual(
        all.filter(([code]) => code === 0x20).map(([, bits]) => bits & 3),
      );
    }),
  );
});

it('is back in step within a few notifications of any noise, or of a false length', () => {
  const noise = fc.array(
    fc.uint8Array({ maxLength: 20 }).map((bytes) => Uint8Array.of(0xa1, ...bytes)),
  );
  fc.assert(
    fc.property(noise, (packets) => {
      const reader = new NotificationReader();
      for (const packet of packets) reader.push(packet);
      const states = Array.from({ length: 16 }, () =>
        reader.push(Uint8Array.from(notification(0x20, 1, 0))),
      );
      expect(states.at(-1)).toMatchObject([{ dcd: true }]);
    }),
  );
});
