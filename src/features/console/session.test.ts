import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { beforeEach, expect, it, vi } from 'vitest';
import { scriptedSource, textOf } from '../../../test/support/scripted-ports.ts';
import { LinkError } from '../../io/transports/link.ts';
import { Watched } from '../../platform/watched.ts';
import { Backlog } from './backlog.ts';
import { LogStore } from './log/log-store.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { Tabs } from './tabs.ts';

let session, link, screen, source, port;
const settle = () => new Promise((resolve) => setImmediate(resolve));
const sent = (text) => expect.poll(() => link.written).toBe(text);

beforeEach(async () => {
  const backlog = new Backlog();
  screen = {
    text: '',
    drawAll: () => backlog.clear(),
    size: { columns: 80, rows: 24 },
    show(text) {
      screen.text += text;
      backlog.add(text.length);
    },
    backlog: () => backlog.relief,
    showRaw() {},
    setTimestamps() {},
  };
  source = scriptedSource();
  const tabs = new Tabs({
    sources: { serial: source },
    createScreen: () => screen,
    now: Date.now,
    logs: new LogStore(() => new IDBFactory()),
    remembered: new Watched(),
  });
  tabs.openPort((port = source.plug()), DEFAULT_SETTINGS);
  await settle();
  [session, link] = [tabs.active.value, port.link];
});

it('stops reading while the terminal is behind, and then reads all the rest', async () => {
  for (let count = 0; count < 10; count++) link.give('x'.repeat(100_000));
  await settle();
  expect(session.traffic.received).toBe(300_000);
  await expect.poll(() => (screen.drawAll(), session.traffic.received)).toBe(1_000_000);
});

it('keeps keys behind a paste, and paces it by lines', async () => {
  session.change({ lineDelayMs: 5 });
  session.keyboard.paste('one\r\ntwo\n', false);
  session.keyboard.type('!');
  await sent('one\rtwo\r!');
  expect(link.write.mock.calls.map(([bytes]) => textOf(bytes))).toEqual(['one\r', 'two\r', '!']);
});

it('ends a paste at Ctrl+C, and closes its bracket', async () => {
  session.change({ lineDelayMs: 10_000 });
  session.keyboard.paste('one\ntwo', true);
  await sent('\x1b[200~one\r');
  session.keyboard.type('\x03');
  await sent('\x1b[200~one\r\x1b[201~\x03');
});

it('does not let pasted text end its own bracket', async () => {
  session.keyboard.paste('\x1b[201~reboot', true);
  await sent('\x1b[200~␛[201~reboot\x1b[201~');
});

it('tells how far a paste had come at an unplug, and sends nothing old after it', async () => {
  session.change({ lineDelayMs: 10_000 });
  session.keyboard.paste('one\ntwo', false);
  await sent('one\r');
  source.unplug(port);
  await settle();
  session.keyboard.type('lost');
  expect(session.alert.value.cause).toMatch(/^Pasting stopped after .* The connection ended/);
  const back = source.plug();
  await expect.poll(() => session.connection.state.value.phase).toBe('open');
  session.keyboard.type('new');
  await expect.poll(() => back.link.written).toBe('new');
});

it('does not take the user’s own AT commands for ModemManager’s', async () => {
  session.keyboard.type('AT\r');
  link.give('AT\r\nOK\r\n');
  await expect.poll(() => screen.text).toContain('OK');
  expect(session.alert.value).toBeUndefined();
});

it('tells of a key whose write failed, and sends the next', async () => {
  link.write.mockRejectedValueOnce(
    new LinkError('transfer-failed', 'A transfer error has occurred.'),
  );
  session.keyboard.type('a');
  await settle();
  session.keyboard.type('b');
  await sent('b');
  expect(session.alert.value.cause).toBe(
    'The last of what you sent did not reach the device. A transfer error has occurred.',
  );
});

it('opens a Web Serial port again for new flow control, and not for a new look', async () => {
  session.change({ timestamps: 'clock' });
  await settle();
  expect(port.open).toHaveBeenCalledOnce();
  session.change({ flowControl: 'hardware' });
  await vi.waitFor(() =>
    expect(port.open).toHaveBeenLastCalledWith(
      expect.objectContaining({ flowControl: 'hardware' }),
    ),
  );
});
