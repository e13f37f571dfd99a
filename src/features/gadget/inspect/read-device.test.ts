// What the lab's gadget cannot be made to do: refuse, fall silent, or be behind WebUSB.
import { afterEach, expect, it, vi } from 'vitest';
import { domError, face, scriptedDevice } from '../../../../test/support/usb-device.ts';
import { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import { parseHex } from '../../../core/text/hex.ts';
import { readDevice } from './read-device.ts';

const string = (text) => {
  const units = Buffer.from(text, 'utf16le');
  return `${(units.length + 2).toString(16).padStart(2, '0')}03${units.toString('hex')}`;
};

/** By request, wValue and wIndex. */
const ANSWERS = {
  '6 100 0': '12 01 1002 000000 40 3412 7856 0001 01 02 03 01',
  '6 200 0': '09 02 1b00 01 01 00 80 32  09 04 00 00 00 03 00 00 00  09 21 1101 00 01 22 0900',
  '6 f00 0': '05 0f 2100 01  1c 10 05 00 df60ddd8 8945 c74c 9cd2 659d9e648a9f 00000306 0a00 21 00',
  '33 0 7': '0a00 0000 00000306 0a00',
  '6 300 0': '04 03 0b04',
  '6 301 40b': string('Satama'),
  '6 303 40b': '09 03 4100',
  '6 3ee 0': string('MSFT100\u0020'),
  '6 2200 0': 'a1 01 75 08 95 01 81 02 c0',
};

function deviceThat(transport, answer = (key) => ANSWERS[key]) {
  const device = scriptedDevice(face(0, [3, 0, 0]));
  device.controlTransferIn = async ({ request, value, index }, length) => {
    const hex = await answer(`${request} ${value.toString(16)} ${index.toString(16)}`);
    if (!hex) return { status: 'stall' };
    return { status: 'ok', data: new DataView(parseHex(hex).slice(0, length).buffer) };
  };
  return new SharedUsbDevice(device, transport);
}

afterEach(() => void vi.useRealTimers());

it('reads what WebUSB lets through, and names the rest', async () => {
  const { parts, strings, gaps } = await readDevice(deviceThat('usb'));
  expect(parts.map(({ title, bytes }) => [title, bytes.length])).toEqual([
    ['Device', 45],
    ['Strings', 36],
    ['BOS', 33],
    ['Microsoft OS 2.0', 10],
  ]);
  expect(strings).toEqual(new Map([[1, 'Satama']]));
  expect(gaps).toEqual([
    'HID report, interface 0: browsers keep this class of interface from pages.',
    'String 2: the request was refused.',
    'String 3: the answer is no string descriptor.',
    'Microsoft OS ids: the request was refused.',
    'Microsoft OS properties: WebUSB cannot send the request for them.',
  ]);
});

it('reads a HID report descriptor over USB/IP', async () => {
  const { parts } = await readDevice(deviceThat('usbip'));
  expect(parts.at(-1)).toMatchObject({ title: 'HID report, interface 0', kind: 'hid-report' });
});

it('fails, and lets the device go, when it is unplugged part of the way', async () => {
  const shared = deviceThat('usb', (key) =>
    key === '6 300 0' ? Promise.reject(domError('NotFoundError')) : ANSWERS[key],
  );
  await expect(readDevice(shared)).rejects.toMatchObject({ code: 'absent' });
  expect(shared.device.opened).toBe(false);
});

it('gives up on a device that does not answer', async () => {
  vi.useFakeTimers();
  const failure = readDevice(deviceThat('usb', () => new Promise(() => {}))).catch(
    (error) => error,
  );
  await vi.advanceTimersByTimeAsync(5000);
  expect(await failure).toMatchObject({ code: 'transfer-failed' });
});

it('stops asking, and lets the device go, when it is cancelled in a wait', async () => {
  const cancelling = new AbortController();
  const shared = deviceThat('usb', () => new Promise(() => cancelling.abort()));
  await expect(readDevice(shared, cancelling.signal)).rejects.toThrow('Cancelled.');
  expect(shared.device.opened).toBe(false);
});
