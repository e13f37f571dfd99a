import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damagedBytes, unlessRefused } from '../../../test/support/hostile-input.mjs';
import {
  decodeDevice,
  decodeOperationHead,
  decodeReply,
  DEVICE_BYTES,
  encodeImportRequest,
  encodeSubmit,
  TRANSFER_HEAD_BYTES,
  UsbipProtocolError,
} from './usbip-wire.ts';

const word = fc.nat(2 ** 32 - 1);
const exactly = (length) => fc.uint8Array({ minLength: length, maxLength: length });

it('reads back the bus id and ids of a device, whatever else its record holds', () => {
  const half = fc.nat(0xffff);
  fc.assert(
    fc.property(
      exactly(DEVICE_BYTES),
      fc.stringMatching(/^[\d.-]{1,31}$/),
      half,
      half,
      (noise, busId, bus, id) => {
        const record = Buffer.from(noise);
        record.set(encodeImportRequest(busId).subarray(8), 256);
        for (const at of [288, 292]) record.writeUInt32BE(bus, at);
        record.writeUInt16BE(id, 302);
        expect(decodeDevice(record)).toMatchObject({
          busId,
          deviceId: bus * 0x10001,
          productId: id,
        });
      },
    ),
  );
});

it('reads a transfer’s sequence and length from the reply that mirrors it', () => {
  fc.assert(
    fc.property(word, word, fc.integer(), fc.uint8Array(), (sequence, deviceId, status, data) => {
      const { length } = data;
      const sent = Buffer.from(
        encodeSubmit(sequence, deviceId, { direction: 'out', endpointNumber: 1, length, data }),
      );
      expect([...sent.subarray(TRANSFER_HEAD_BYTES)]).toEqual([...data]);
      sent.writeUInt32BE(3, 0);
      sent.writeInt32BE(status, 20);
      expect(decodeReply(sent)).toEqual({ kind: 'submitted', sequence, status, length });
    }),
  );
});

it('takes a head only if it starts as USB/IP does, and refuses any other with its own error', () => {
  const heads = damagedBytes(
    Buffer.from('0111000500000000', 'hex'),
    Buffer.from('0000000400000001', 'hex'),
  );
  fc.assert(
    fc.property(heads, (start) => {
      const head = Buffer.concat([start], TRANSFER_HEAD_BYTES);
      const isTaken = (read) => unlessRefused(read, UsbipProtocolError) !== undefined;
      expect(isTaken(() => decodeOperationHead(head, 'list'))).toBe(
        head.readUInt32BE() === 0x01110005,
      );
      expect(isTaken(() => decodeReply(head))).toBe([3, 4].includes(head.readUInt32BE()));
    }),
  );
});
