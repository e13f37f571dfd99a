import { expect, it, vi } from 'vitest';
import { acm, domError, scriptedDevice } from '../../../../test/support/usb-device.ts';
import { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import { Watched } from '../../../platform/watched.ts';
import { TargetTracker } from './target-tracker.ts';

function trackerWithAcm() {
  const context = {
    manager: { managed: new Watched(undefined) },
    console: { sources: {}, ports: { listings: new Watched({}) } },
  };
  const tracker = new TargetTracker(context, { define: () => new Watched('') });
  const found = () =>
    tracker.target.value.functions.flatMap(({ type, presence }) =>
      presence === 'absent' ? [] : type,
    );
  return { tracker, found, usb: new SharedUsbDevice(scriptedDevice(...acm())) };
}

it('asks a device that could not be opened again when it is chosen again, and then no more', async () => {
  const { tracker, found, usb } = trackerWithAcm();
  usb.device.open.mockRejectedValueOnce(domError('SecurityError'));
  tracker.choose(usb);
  await expect.poll(() => tracker.chosen.value.problem?.code).toBe('usb-forbidden');
  tracker.choose(usb);
  await expect.poll(found).toEqual(['acm']);
  tracker.choose(usb);
  expect(tracker.chosen.value).toEqual({ usb, hostView: expect.anything() });
});

it('lets a silent device go when the asking is called off, and can ask it again', async () => {
  const { tracker, found, usb } = trackerWithAcm();
  vi.spyOn(usb.device, 'controlTransferIn').mockReturnValueOnce(new Promise(() => {}));
  tracker.choose(usb);
  await expect.poll(() => usb.device.controlTransferIn).toHaveBeenCalled();
  tracker.chosen.value.stop();
  await expect.poll(() => usb.device.opened).toBe(false);
  expect(tracker.chosen.value).toEqual({ usb });
  tracker.choose(usb);
  await expect.poll(found).toEqual(['acm']);
});
