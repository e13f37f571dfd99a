import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { laituri, startLauncher } from '../support/launcher.mjs';
import { openApp, running, shows, tcpServer, top } from './harness.ts';

async function relayTo({ name }) {
  const { url } = await running(startLauncher(['--offline', '--usbip', name]));
  const { origin, searchParams } = new URL(url);
  const dial = (path, options = { origin }) => {
    const socket = new WebSocket(`${origin.replace('http', 'ws')}/relay/${path}`, options);
    onTestFinished(() => socket.terminate());
    return socket;
  };
  return { url, origin, token: searchParams.get('token'), dial };
}

it('carries bytes to its own target, whatever a request names', async () => {
  const [named, other] = [await tcpServer(), await tcpServer()];
  const { dial, token } = await relayTo(named);
  const socket = dial(`usbip?token=${token}&target=${other.name}&port=${other.address().port}`);
  await once(socket, 'open');
  socket.send(Buffer.of(0, 255));
  expect((await once(socket, 'message'))[0]).toEqual(Buffer.of(0, 255));
  expect([named.visits, other.visits]).toEqual([1, 0]);
});

it('refuses a foreign or missing Origin, a foreign Host, a wrong token and other paths', async () => {
  const server = await tcpServer();
  const { dial, token, origin } = await relayTo(server);
  const rebound = origin.replace('127.0.0.1', 'other.example');
  const statusOf = async (...request) =>
    (await once(dial(...request), 'error'))[0].message.slice(-3);
  const statuses = [
    await statusOf(`usbip?token=${token}`, { origin: 'http://other.example' }),
    await statusOf(`usbip?token=${token}`, { origin: 'http://127.0.0.1:1' }),
    await statusOf(`usbip?token=${token}`, {}),
    await statusOf(`usbip?token=${token}`, { origin: 'null' }),
    await statusOf(`usbip?token=${token}`, {
      origin: rebound,
      headers: { host: new URL(rebound).host },
    }),
    await statusOf('usbip'),
    await statusOf(`usbip?token=${'A'.repeat(token.length)}`),
    await statusOf(`${server.name}?token=${token}`),
    await statusOf(`ssh?token=${token}`),
    await statusOf(`ssh/..%2fusbip?token=${token}`),
  ];
  expect(statuses).toEqual(['403', '403', '403', '403', '403', '403', '403', '404', '404', '404']);
  expect((await fetch(`${origin}/relay/`)).status).toBe(403);
  const asked = await fetch(`${origin}/relay/?token=${token}`, {
    headers: { origin: 'http://other.example' },
  });
  expect(asked.status).toBe(403);
  expect(server.visits).toBe(0);
});

it('takes the token out of the address, and says when the target is no USB/IP server', async () => {
  const { url, origin } = await relayTo(
    await tcpServer((socket) => socket.write('SSH-2.0-Some\r\n')),
  );
  const page = await openApp(`${url}#/console`);
  await shows(top(page), 'not a working USB/IP server');
  expect(page.url()).toBe(`${origin}/#/console`);
  await page.goto(`${origin}/?token=stale#/console`);
  await shows(top(page), 'does not know this page’s token');
});

it('says when nothing listens at the target', async () => {
  const server = await tcpServer();
  const { url } = await relayTo(server);
  server.close();
  await shows(top(await openApp(`${url}#/console`)), 'nothing listens on that port');
});

it('refuses a target that is no HOST:PORT', async () => {
  const { code, stderr } = await laituri(['serve', '--offline', '--usbip', '3240']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('"3240" is no HOST:PORT')]);
});
