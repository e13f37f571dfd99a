import { expect, it } from 'vitest';
import {
  acm,
  bulkPair,
  domError,
  face,
  scriptedDevice,
  VENDOR,
} from '../../../test/support/usb-device.ts';
import { SharedUsbDevice } from './shared-usb-device.ts';

const THIRD = { configurationValue: 1, interfaceNumber: 2 };

function gadget() {
  const device = scriptedDevice(acm(), face(2, VENDOR), bulkPair(2));
  return { device, shared: new SharedUsbDevice(device) };
}

it('opens the device for a job and closes it after a failed one', async () => {
  const { device, shared } = gadget();
  const job = shared.use(async ({ opened }) => Promise.reject(new Error(`opened: ${opened}`)));
  await expect(job).rejects.toThrow('opened: true');
  expect(device.opened).toBe(false);
});

it('leaves an open port alone when a job ends', async () => {
  const { device, shared } = gadget();
  await shared.claim(0);
  await shared.useInterface(THIRD, async () => undefined);
  expect(device.opened).toBe(true);
  expect(device.releaseInterface.mock.calls).toEqual([[2]]);
  expect(device.selectConfiguration).not.toHaveBeenCalled();
});

it('stays open for a job when the last port closes', async () => {
  const { device, shared } = gadget();
  const port = await shared.claim(0);
  const wasOpen = await shared.use(async () => {
    await shared.release(port);
    return device.opened;
  });
  expect([wasOpen, device.opened]).toEqual([true, false]);
});

it('refuses a job the interface of an open port', async () => {
  const { device, shared } = gadget();
  await shared.claim(2);
  await expect(shared.useInterface(THIRD, async () => 0)).rejects.toMatchObject({
    code: 'open-here',
  });
  expect(device.releaseInterface).not.toHaveBeenCalled();
});

it('says that the host’s driver has an interface, and closes the device again', async () => {
  const { device, shared } = gadget();
  device.claimInterface.mockRejectedValue(domError('NetworkError'));
  await expect(shared.useInterface(THIRD, async () => 0)).rejects.toMatchObject({
    code: 'usb-claimed',
  });
  expect(device.opened).toBe(false);
});
