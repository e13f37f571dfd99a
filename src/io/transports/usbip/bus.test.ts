import { afterEach, expect, it, vi } from 'vitest';
import { acm, configurationBytes } from '../../../../test/support/usb-device.ts';
import { UsbPorts } from '../usb-ports.ts';
import { UsbipBus } from './bus.ts';
import { attach, listDevices } from './connection.ts';

vi.mock('./connection.ts');
afterEach(() => vi.useRealTimers());

const IDS = { vendorId: 0x1d6b, productId: 0x0104 };
const DESCRIPTOR = Uint8Array.of(18, 1, 0, 2, 0, 0, 0, 64, 0x6b, 0x1d, 4, 1, 0, 0, 0, 0, 0, 1);

/** A server whose one gadget answers with the configuration that it has now. */
function serve(gadget) {
  listDevices.mockResolvedValue([{ busId: '1-1', ...IDS }]);
  attach.mockImplementation(async () => ({
    ended: new Promise(() => {}),
    close: async () => {},
    async submit({ setup, length }) {
      const answer = [Uint8Array.of(1), DESCRIPTOR, gadget.configuration][setup[3]];
      return { status: 0, length, data: answer.slice(0, length) };
    },
  }));
  return new UsbPorts('usbip', new UsbipBus());
}

it('finds a port that a listed gadget has gained, and attaches it no oftener than every 3 s', async () => {
  vi.useFakeTimers();
  const gadget = { configuration: configurationBytes() };
  const ports = serve(gadget);
  const kindsAfterLook = async (ids) => {
    await ports.lookAgain(ids);
    return (await ports.list()).map(({ kind }) => kind);
  };
  await ports.list();
  expect(await kindsAfterLook(IDS)).toEqual([]);

  gadget.configuration = configurationBytes(acm());
  expect(await kindsAfterLook(IDS)).toEqual([]);
  vi.advanceTimersByTime(3000);
  expect(await kindsAfterLook({ ...IDS, productId: 1 })).toEqual([]);
  vi.advanceTimersByTime(3000);
  expect(await kindsAfterLook(IDS)).toEqual(['acm']);
});
