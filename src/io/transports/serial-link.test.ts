import { expect, it, vi } from 'vitest';
import { domError } from '../../../test/support/usb-device.ts';
import { openSerialLink } from './serial-link.ts';

/** As the specification has it: a fault gives a new stream, and a locked stream forbids closing. */
function scriptedPort() {
  const renew = () =>
    (port.readable = new ReadableStream({ start: (source) => (port.source = source) }));
  const port = {
    isOpen: false,
    open: vi.fn(async () => void (port.isOpen = true)),
    writable: new WritableStream(),
    fault(name) {
      port.source.error(domError(name));
      if (name === 'NetworkError') port.readable = null;
      else renew();
    },
    async close() {
      if (port.readable?.locked || port.writable.locked) throw new TypeError('A stream is locked.');
      port.isOpen = false;
    },
  };
  renew();
  return port;
}

it('asks for a large buffer, and reads on after an overrun', async () => {
  const [port, onFault] = [scriptedPort(), vi.fn()];
  const reading = (await openSerialLink(port, { onFault })).read();
  port.fault('BufferOverrunError');
  port.source.enqueue(Uint8Array.of(7));
  expect([...(await reading)]).toEqual([7]);
  expect(onFault).toHaveBeenCalledExactlyOnceWith('overrun');
  expect(port.open.mock.calls[0][0].bufferSize).toBeGreaterThanOrEqual(65_536);
});

it('closes while a read is waiting and both streams are locked', async () => {
  const port = scriptedPort();
  const link = await openSerialLink(port, {});
  await link.write(Uint8Array.of(1));
  const reading = link.read();
  await link.close();
  expect([await reading, port.isOpen]).toEqual([undefined, false]);
  await expect(link.write(Uint8Array.of(1))).rejects.toMatchObject({ code: 'absent' });
});

it('ends at an unplug, and still closes the lost port', async () => {
  const port = scriptedPort();
  const link = await openSerialLink(port, {});
  const reading = link.read();
  port.fault('NetworkError');
  expect(await reading).toBeUndefined();
  await link.close();
  expect(port.isOpen).toBe(false);
});
