import { expect, it, vi } from 'vitest';
import { acm, domError, scriptedDevice } from '../../../../test/support/usb-device.ts';
import { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import { Watched } from '../../../platform/watched.ts';
import { Bench } from './bench.ts';

function benchWithAcm() {
  const context = {
    manager: { managed: new Watched(undefined) },
    console: { sources: {}, ports: { listings: new Watched({}) } },
  };
  const bench = new Bench(context, { define: () => new Watched('') });
  const found = () =>
    bench.target.value.subjects.flatMap(({ type, standing }) =>
      standing === 'absent' ? [] : type,
    );
  return { bench, found, usb: new SharedUsbDevice(scriptedDevice(...acm())) };
}

it('asks a device that could not be opened again when it is chosen again, and then no more', async () => {
  const { bench, found, usb } = benchWithAcm();
  usb.device.open.mockRejectedValueOnce(domError('SecurityError'));
  bench.choose(usb);
  await expect.poll(() => bench.chosen.value.problem?.code).toBe('usb-forbidden');
  bench.choose(usb);
  await expect.poll(found).toEqual(['acm']);
  bench.choose(usb);
  expect(bench.chosen.value).toEqual({ usb, survey: expect.anything() });
});

it('lets a silent device go when the asking is called off, and can ask it again', async () => {
  const { bench, found, usb } = benchWithAcm();
  vi.spyOn(usb.device, 'controlTransferIn').mockReturnValueOnce(new Promise(() => {}));
  bench.choose(usb);
  await expect.poll(() => usb.device.controlTransferIn).toHaveBeenCalled();
  bench.chosen.value.stop();
  await expect.poll(() => usb.device.opened).toBe(false);
  expect(bench.chosen.value).toEqual({ usb });
  bench.choose(usb);
  await expect.poll(found).toEqual(['acm']);
});
