import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ADDRESS, scriptedSource } from '../../../test/support/scripted-ports.ts';
import { LinkError } from '../../io/transports/link.ts';
import { Connection } from './connection.ts';

let source, owner, connection;
const later = (milliseconds = 5000) => vi.advanceTimersByTimeAsync(milliseconds);
const state = () =>
  [connection.state.value.phase, connection.state.value.problem?.code].join(' ').trim();

beforeEach(() => {
  vi.useFakeTimers();
  source = scriptedSource();
  owner = {
    options: () => ({ reconnect: true }),
    receive: vi.fn(),
    opened: vi.fn(),
    finish: async () => {},
    ended: vi.fn(),
  };
  connection = new Connection(() => source, ADDRESS, owner);
});
afterEach(() => vi.useRealTimers());

async function opened(port = source.plug()) {
  connection.connect(port);
  await later(0);
  return port;
}

it('closes a lost port, and opens the new object that comes in its place', async () => {
  const first = await opened();
  source.unplug(first);
  await later();
  expect([state(), first.link.close.mock.calls.length]).toEqual(['waiting absent', 1]);
  source.plug({ ...ADDRESS, productId: 9 });
  const second = source.plug();
  await later();
  expect(connection.link).toBe(second.link);
  expect(owner.ended).toHaveBeenCalledOnce();
});

it('does not take another kind of function at the same address for the lost port', async () => {
  const plug = (kind) => Object.assign(source.plug(), { kind });
  source.unplug(await opened(plug('acm')));
  const other = plug('gser');
  await later();
  expect(state()).toBe('waiting absent');
  source.unplug(other);
  const back = plug('acm');
  await later();
  expect([connection.state.value.port, other.link]).toEqual([back, undefined]);
});

it('does not take a twin that was there all along for the lost port', async () => {
  const twin = source.plug();
  source.unplug(await opened());
  await later();
  expect(state()).toBe('waiting absent');
  const back = source.plug();
  await later();
  expect([connection.link, twin.link]).toEqual([back.link, undefined]);
});

it('asks where a twin has left too, as either could be the one that is back', async () => {
  const twin = source.plug();
  const ours = await opened();
  for (const port of [ours, twin]) source.unplug(port);
  source.plug();
  await later();
  expect(state()).toBe('waiting ambiguous');
});

it('shows as closed only once the port is', async () => {
  const { link } = await opened();
  let finish;
  const closing = new Promise((resolve) => (finish = resolve));
  link.close.mockImplementation(() => {
    link.give();
    return closing;
  });
  void connection.disconnect();
  await later();
  expect(state()).toBe('closing');
  finish();
  await later(0);
  expect(state()).toBe('closed');
});

it('closes a port whose opening ends after the user has given up', async () => {
  const port = source.plug();
  const open = port.open.getMockImplementation();
  port.open.mockImplementation(
    () => new Promise((resolve) => setTimeout(() => resolve(open()), 100)),
  );
  await opened(port);
  void connection.disconnect();
  await later();
  expect([state(), port.link.close.mock.calls.length, owner.opened.mock.calls.length]).toEqual([
    'closed',
    1,
    0,
  ]);
});

it('tries a busy port again, and tells of it only if it stays busy', async () => {
  const port = source.plug();
  for (let count = 0; count < 6; count++)
    port.open.mockRejectedValueOnce(new LinkError('serial-refused'));
  await opened(port);
  expect(state()).toBe('connecting');
  await later(3000);
  expect(state()).toBe('waiting serial-refused');
  await later();
  expect(state()).toBe('open');
});

it('stays closed after an unplug where reconnecting is off', async () => {
  owner.options = () => ({ reconnect: false });
  source.unplug(await opened());
  source.plug();
  await later();
  expect(state()).toBe('closed absent');
});
