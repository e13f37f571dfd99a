import { afterEach, expect, it, vi } from 'vitest';
import {
  acm,
  bulkPair,
  domError,
  face,
  scriptedDevice,
  VENDOR,
} from '../../../test/support/usb-device.ts';
import { UsbPorts } from './usb-ports.ts';

const OPTIONS = {
  baudRate: 9600,
  dataBits: 8,
  parity: 'none',
  stopBits: 1,
  dtr: true,
  rts: true,
  singlePackets: false,
  onFault() {},
};

afterEach(() => vi.useRealTimers());

async function portsOf(device) {
  const devices = [device];
  return { devices, ports: await new UsbPorts('usb', { getDevices: async () => devices }).list() };
}

async function open(device, options = {}) {
  return (await portsOf(device)).ports[0].open({ ...OPTIONS, ...options });
}

const requests = (device) =>
  device.controlTransferOut.mock.calls.map(([{ request, value }]) => [request, value]);

it('sets the line coding and raises DTR and RTS, and drops them as it closes', async () => {
  const device = scriptedDevice(acm());
  await (await open(device)).close();
  expect(requests(device)).toEqual([
    [0x20, 0],
    [0x22, 3],
    [0x22, 0],
  ]);
  expect(device.selectConfiguration).not.toHaveBeenCalled();
  expect(device.opened).toBe(false);
});

it('never raises a line that is set off for opening', async () => {
  const device = scriptedDevice(acm());
  await open(device, { dtr: false });
  expect(requests(device)).toEqual([
    [0x20, 0],
    [0x22, 2],
  ]);
});

it('counts only what a transfer took, and goes on after one that failed', async () => {
  const [device, onSent] = [scriptedDevice(acm()), vi.fn()];
  const link = await open(device);
  device.transferOut.mockRejectedValueOnce(domError('UnknownError'));
  await expect(link.write(Uint8Array.of(1), onSent)).rejects.toMatchObject({
    code: 'transfer-failed',
  });
  await link.write(Uint8Array.of(2, 3), onSent);
  expect(onSent).toHaveBeenCalledExactlyOnceWith(2);
});

it.each([
  [64, 63, [63]],
  [64, 64, [64, 0]],
  [64, 65, [65]],
  [512, 64, [64]],
  [512, 511, [511]],
  [512, 512, [512, 0]],
  [512, 513, [513]],
  [512, 1024, [1024, 0]],
])('with packets of %i, writes %i bytes as %j', async (packetSize, length, transfers) => {
  const device = scriptedDevice(acm(packetSize));
  await (await open(device)).write(new Uint8Array(length));
  expect(device.transferOut.mock.calls.map(([, data]) => data.length)).toEqual(transfers);
});

it('passes over an empty packet and a stall, and keeps reads in order', async () => {
  const device = scriptedDevice(acm());
  const link = await open(device);
  const first = link.read();
  const [empty, stalled, one, two] = [1, 2, 3, 4].map(() => device.next());
  two.give([2]);
  one.give([1]);
  stalled.give([], 'stall');
  empty.give([]);
  expect([...(await first), ...(await link.read())]).toEqual([1, 2]);
  expect(device.clearHalt).toHaveBeenCalledExactlyOnceWith('in', 1);
});

it.each([
  [64, false, 64],
  [512, true, 512],
  [512, false, 16_384],
])(
  'with packets of %i and singlePackets %s, reads %i bytes at a time',
  async (size, singlePackets, length) => {
    const device = scriptedDevice(acm(size));
    void (await open(device, { singlePackets })).read();
    expect(device.next().length).toBe(length);
  },
);

it('asks for no more while nobody reads', async () => {
  const device = scriptedDevice(face(0, VENDOR), bulkPair(1));
  const reading = (await open(device)).read();
  for (const read of device.reads.splice(0)) read.give([1]);
  await reading;
  await new Promise((resolve) => setImmediate(resolve));
  expect(device.reads).toEqual([]);
});

it('reports a clean end where the transfer fails before the unplug is known', async () => {
  vi.useFakeTimers();
  const device = scriptedDevice(acm());
  const { ports, devices } = await portsOf(device);
  const reading = (await ports[0].open(OPTIONS)).read();
  device.next().fail(domError('NetworkError'));
  await vi.advanceTimersByTimeAsync(100);
  devices.pop();
  await vi.runAllTimersAsync();
  expect(await reading).toBeUndefined();
});

it('reports a failure where the device stays', async () => {
  const device = scriptedDevice(acm());
  const reading = (await open(device)).read();
  device.next().fail(domError('NetworkError'));
  await expect(reading).rejects.toMatchObject({ code: 'transfer-failed' });
});

it('passes on modem lines and faults from notifications', async () => {
  const [device, onFault] = [scriptedDevice(acm()), vi.fn()];
  const link = await open(device, { onFault });
  device.next(3).give([0xa1, 0x20, 0, 0, 0, 0, 2, 0, 0x21, 0]);
  await vi.waitFor(() => expect(onFault).toHaveBeenCalledWith('parity'));
  expect(await link.line.getSignals()).toEqual({ dcd: true, dsr: false, ri: false });
});

it.each([
  ['open', 'SecurityError', 'usb-forbidden'],
  ['claimInterface', 'NetworkError', 'usb-claimed'],
  ['open', 'NotFoundError', 'absent'],
])('where %s gives a %s, says %s and leaves the device closed', async (method, name, code) => {
  const device = scriptedDevice(acm());
  device[method].mockRejectedValue(domError(name));
  await expect(open(device)).rejects.toMatchObject({ code });
  expect(device.opened).toBe(false);
});

it('keeps a device open until its last port is closed', async () => {
  const device = scriptedDevice(acm(), face(2, VENDOR), bulkPair(2));
  const { ports } = await portsOf(device);
  const [first, second] = await Promise.all(ports.map((port) => port.open(OPTIONS)));
  await expect(ports[0].open(OPTIONS)).rejects.toMatchObject({ code: 'open-here' });
  await first.close();
  expect([device.opened, device.releaseInterface.mock.calls]).toEqual([true, [[0], [1]]]);
  await second.close();
  expect(device.opened).toBe(false);
});

it('does not open another function that has taken a listed port’s place', async () => {
  const device = scriptedDevice(...acm());
  const [port] = await new UsbPorts('usbip', { getDevices: async () => [device] }).list();
  const { configuration, configurations, controlTransferIn } = scriptedDevice(
    face(0, VENDOR),
    bulkPair(1),
  );
  Object.assign(device, { configuration, configurations, controlTransferIn });
  await expect(port.open(OPTIONS)).rejects.toMatchObject({ code: 'absent' });
  expect(device.opened).toBe(false);
});
