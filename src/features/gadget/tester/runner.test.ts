// What the lab's kernel cannot be made to do: a controller that spoils or drops bytes.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { presentGadget, USB } from '../../../../test/support/tested-gadget.ts';
import {
  bulkPair,
  domError,
  face,
  scriptedDevice,
  VENDOR,
} from '../../../../test/support/usb-device.ts';
import { SharedUsbDevice } from '../../../io/transports/shared-usb-device.ts';
import { judgeId } from './automatic/printer.ts';
import { DEFAULT_OPTIONS } from './options.ts';
import { verdictWords } from './result.ts';
import { checksOf, runTest } from './runner.ts';
import { TESTS } from './table.ts';
import { describeTarget } from './target.ts';
import { TestRun } from './test-run.ts';

const HOST_VIEW = {
  configurationValue: 1,
  functions: [{ types: [], interfaces: [0], classAlias: 'icFFisc00ip00' }],
};
const answer = (bytes) => ({ status: 'ok', data: new DataView(bytes.slice().buffer) });

afterEach(() => vi.useRealTimers());

async function run(type, values, prepare, signal = new AbortController().signal) {
  const device = scriptedDevice(face(0, VENDOR), bulkPair(1));
  prepare(device);
  const target = describeTarget(USB, HOST_VIEW, presentGadget({ [`${type}.0`]: values }));
  const [fn] = target.functions;
  const test = TESTS[type].automatic;
  const testRun = new TestRun(checksOf(test, fn), signal);
  const context = {
    testRun,
    target,
    fn,
    usb: new SharedUsbDevice(device),
    options: DEFAULT_OPTIONS,
  };
  vi.useFakeTimers();
  const running = runTest(test, context, ({ code }) => ({ cause: code, fixes: [] }));
  await vi.advanceTimersByTimeAsync(60_000);
  const result = await running;
  const told = result.checks.map(({ outcome, detail }) => `${outcome}: ${detail}`);
  return { verdict: verdictWords(result), told, device };
}

/** Sends each message back as `spoil` leaves it. */
const looping = (spoil) => (device) => {
  let wasFull = false;
  device.transferOut.mockImplementation(async (_, bytes) => {
    const isEnd = wasFull && bytes.length === 0;
    wasFull = bytes.length > 0 && bytes.length % 512 === 0;
    const echo = isEnd ? undefined : spoil(bytes.slice());
    if (echo) device.next().give(echo);
    return { status: 'ok', bytesWritten: bytes.length };
  });
};

describe('Loopback', () => {
  it('fails only the sizes at which a byte is changed, and names it', async () => {
    const { told } = await run(
      'Loopback',
      { bulk_buflen: '16384' },
      looping((bytes) => bytes.map((byte, at) => (at === 16_384 ? ~byte : byte))),
    );
    expect(told.map((each) => each.split(':')[0])).toEqual([
      'passed',
      'passed',
      'failed',
      'passed',
    ]);
    expect(told[2]).toMatch(
      /A message of 16,385 bytes: byte 16,384 is 0x\w\w, and should be 0x\w\w\.$/,
    );
  });

  it('fails a message that comes back short', async () => {
    const { told } = await run(
      'Loopback',
      {},
      looping((bytes) => bytes.subarray(0, 512)),
    );
    expect(told[0]).toBe('failed: A message of 513 bytes: 512 bytes came, and 513 should have.');
  });

  it('fails a controller that swallows zero-length packets, and does not wait again', async () => {
    const { told } = await run(
      'Loopback',
      {},
      looping((bytes) => bytes.length > 0 && bytes),
    );
    expect(told.slice(1, 3)).toEqual([
      'failed: A message of 0 bytes did not come back within 5 s.',
      'skipped: The function has stopped answering.',
    ]);
  });

  it('counts an interface that it cannot claim as no failure', async () => {
    const { verdict, told } = await run('Loopback', {}, (device) =>
      device.claimInterface.mockRejectedValue(domError('NetworkError')),
    );
    expect([verdict, told[0]]).toEqual(['Could not run', 'skipped: usb-claimed']);
  });

  it('lets go of the device when it is cancelled in a wait', async () => {
    const cancelling = new AbortController();
    const { verdict, told, device } = await run(
      'Loopback',
      {},
      looping(() => void setTimeout(() => cancelling.abort(), 100)),
      cancelling.signal,
    );
    expect([verdict, told[0], device.opened]).toEqual([
      'Could not run',
      'skipped: Cancelled.',
      false,
    ]);
  });
});

describe('SourceSink', () => {
  it('writes nothing to an interface that is no source, as a login may be on it', async () => {
    const { told, device } = await run('SourceSink', {}, () => {});
    expect(told[0]).toBe('failed: The source sent nothing within 5 s.');
    expect(device.transferOut).not.toHaveBeenCalled();
  });

  it('fails a sink that checks nothing, a wrong control read, and one bad byte at full rate', async () => {
    const { told } = await run('SourceSink', {}, (device) => {
      let reads = 0;
      device.transferIn = async (_, length) =>
        answer(new Uint8Array(length).fill(++reads === 50 ? 1 : 0, 40_001));
      device.controlTransferIn = async () => answer(new Uint8Array(0));
      device.transferOut.mockImplementation(async (_, { length }) => ({
        status: length === 65_536 ? 'stall' : 'ok',
        bytesWritten: length,
      }));
    });
    expect(told.slice(2)).toEqual([
      'failed: The sink took a wrong byte without halting.',
      'failed: A control read of 1 byte: 0 bytes came, and 1 should have.',
      'failed: In a read: byte 40,001 is 0x01, and should be 0x00.',
      'failed: The OUT endpoint stalled.',
    ]);
  });
});

describe('a printer’s id', () => {
  const sent = (text) => Uint8Array.of(0, text.length, ...new TextEncoder().encode(text));

  it('may be whole, or lack the two bytes that Linux leaves out', () => {
    expect(judgeId(sent('MFG:A;'), 'MFG:A;')).toBe('“MFG:A;”');
    expect(judgeId(sent('MFG:'), 'MFG:A;')).toMatch(/^“MFG:”\. Linux leaves out/);
  });

  it.each(['MFG', 'MFG:B;', 'MFG:A;more', ''])(
    'fails as “%s” where pnp_string is MFG:A;',
    (text) => {
      expect(() => judgeId(sent(text), 'MFG:A;')).toThrow(
        `It is “${text}”, and pnp_string is “MFG:A;”.`,
      );
    },
  );
});
