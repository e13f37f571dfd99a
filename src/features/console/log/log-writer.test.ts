import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, it, vi } from 'vitest';
import { bytesOf } from '../../../../test/support/scripted-ports.ts';
import { exportLog } from './export.ts';
import { LogStore } from './log-store.ts';
import { LogWriter } from './log-writer.ts';
import { eventsOf } from './records.ts';

let store, now;
beforeEach(() => {
  const factory = new IDBFactory();
  [store, now] = [new LogStore(() => factory), 1000];
});

function writer(id = 'a', limit) {
  const header = {
    id,
    title: '../My board',
    startedAt: 0,
    updatedAt: 0,
    columns: 80,
    rows: 24,
    bytes: 0,
    isTrimmed: false,
  };
  return new LogWriter(
    store,
    header,
    () => now++,
    () => {},
    limit,
  );
}

function write(log, ...parts) {
  for (const part of parts) {
    log.add({ kind: 'output', text: part, time: (now += 500) });
    log.flush();
  }
  return log.read();
}

const text = async (log, format = 'text') => (await exportLog(log, format)).text();
const stored = async () =>
  Array.from(eventsOf((await store.read('a')).chunks), ({ text }) => text).join('');

it('goes on where it left off, even in the middle of a line', async () => {
  await write(writer(), 'one\r\n', 't');
  const resumed = writer();
  await resumed.resume();
  const log = await write(resumed, 'wo');
  expect(await text(log)).toBe('one\ntwo\n');
  const [, ...events] = (await text(log, 'asciicast'))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(events.map(([seconds, , output]) => [Math.round(seconds * 2), output])).toEqual([
    [0, 'one\r\n'],
    [1, 't'],
    [2, 'wo'],
  ]);
  expect((await exportLog(log, 'text')).name).toMatch(/^My-board-[\d-]+\.log$/);
});

it('exports a log that was stored byte for byte, with its secrets hidden', async () => {
  const bytes = bytesOf('€ password=s3cret\r\n');
  const chunks = [bytes.subarray(0, 1), bytes.subarray(1)].map((part, key) => ({
    key,
    events: [[key, 'output', part.length]],
    bytes: part,
  }));
  const log = { header: writer().header.value, chunks };
  expect(await text(log)).toBe('€ password=(hidden)\n');
  expect(await text(log, 'asciicast')).not.toContain('s3cret');
});

it('stores an unfinished line at once, and writes over it when it turns out to hold a secret', async () => {
  const log = writer();
  await write(log, 'one\r\nhttps://me:s3c');
  expect(await stored()).toBe('one\r\nhttps://me:s3c');
  await write(log, 'ret@host', '\r\n');
  expect(await stored()).toBe('one\r\nhttps://me:(hidden)@host\r\n');
  expect(log.header.value.bytes).toBe(31);
});

it('stores output while it is not known who reads the keys, but not yet their echo', async () => {
  const log = writer();
  await write(log, '$ ');
  log.typed('make\r');
  await write(log, 'make\r\n');
  log.typed('ls\r');
  await write(log, 'ls\r\ncc a.c\r\n');
  expect(await stored()).toBe('$ make\r\n(hidden)\r\ncc a.c\r\n');
  await write(log, '$ ls\r\n');
  expect(await stored()).toBe('$ make\r\nls\r\ncc a.c\r\n$ ls\r\n');
});

it('brings back nothing that was held when the log is cleared', async () => {
  const log = writer();
  await write(log, 'unfinished');
  await log.clear();
  await write(log, 'new\r\n');
  expect(await stored()).toBe('new\r\n');
});

it('drops its oldest part at the limit, from the store too, and says so', async () => {
  await write(writer('a', 2500), ...['a', 'b', 'c'].map((letter) => `${letter.repeat(1000)}\r\n`));
  expect(await text(await store.read('a'))).toMatch(
    /^— The start of this log was dropped.*\nb+\nc+\n$/,
  );
});

it('keeps in memory what a full store refuses, and names the cause', async () => {
  const log = writer();
  await write(log, 'stored\r\n');
  vi.spyOn(store, 'append').mockRejectedValue(new DOMException('', 'QuotaExceededError'));
  await write(log, 'refused\r\n');
  expect(await text(await write(log, 'later\r\n'))).toBe('stored\nrefused\nlater\n');
  expect(log.problem.value).toBe('There is no room left to store the log.');
});

async function storeLogs(...sizes) {
  for (const [id, size] of sizes.entries()) {
    const log = writer(`${id}`);
    log.add({ kind: 'note', text: 'Connected', resets: true, time: now });
    await write(log, ...(size ? ['x'.repeat(size)] : []));
  }
}
const storedIds = async () => (await store.list()).map(({ id }) => id).reverse();

it('keeps a log with output however often a port is opened and closed', async () => {
  await storeLogs(10, ...Array(25).fill(0), ...Array(25).fill(7));
  expect(await store.prune(() => false)).toEqual([]);
  const ids = await storedIds();
  expect([ids.length, ...ids.slice(0, 3)]).toEqual([31, '0', '21', '22']);
});

it('makes room by removing empty logs and then the oldest, but none that is open', async () => {
  await storeLogs(200_000, 200_000, 200_000, 0);
  expect(await store.prune(() => false, 600_000)).toEqual([]);
  expect(await storedIds()).toEqual(['0', '1', '2']);
  expect(await store.prune((id) => id === '0', 400_000)).toMatchObject([{ id: '1' }]);
  expect(await storedIds()).toEqual(['0', '2']);
});
