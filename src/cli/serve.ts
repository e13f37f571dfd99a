import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorMessage } from '../core/text/format.ts';
import { RELAY_SERVICES, type RelayService, TOKEN_PARAMETER } from '../core/text/relay.ts';
import { type Command, readArguments, UsageError } from './command.ts';
import { print } from './output.ts';
import { Relay } from './server/relay.ts';
import { createAppServer } from './server/server.ts';
import { codeOf } from './system-error.ts';
import { formatTarget, readTarget, type Target } from './target.ts';
import { describePlace, findUpstream } from './upstream.ts';

const LOOPBACK = '127.0.0.1';
/** A browser keeps its data per port, so the default is a fixed one. */
const DEFAULT_PORT = 8642;
const USUAL_PORTS: Readonly<Record<RelayService, number>> = { usbip: 3240, ssh: 22 };
const SERVICE_NAMES: Readonly<Record<RelayService, string>> = { usbip: 'USB/IP', ssh: 'SSH' };

export const serve: Command = {
  help: `laituri [serve] [--port N] [--upstream URL|DIR] [--offline] [--usbip HOST:PORT] [--ssh HOST:PORT]
  Serves the app on this computer only, and prints its address.
  --port N               ${DEFAULT_PORT} by default; 0 picks a free one
  --upstream URL|DIR     the folder that holds <release>_<arch>/; Chum's by default
  --offline              contact no catalogue server
  --usbip HOST:PORT      let the console reach this USB/IP server's devices
  --ssh HOST:PORT        let the app sign in to this SSH server, such as a phone's 192.168.2.15:22`,

  async run(words, appFolder) {
    const { values } = readArguments(words, {
      port: { type: 'string' },
      upstream: { type: 'string' },
      offline: { type: 'boolean' },
      usbip: { type: 'string' },
      ssh: { type: 'string' },
    });
    const port = values.port === undefined ? DEFAULT_PORT : readPort(values.port);
    const targets = new Map<RelayService, Target>();
    for (const service of RELAY_SERVICES) {
      const text = values[service];
      if (text !== undefined) targets.set(service, readTarget(text, USUAL_PORTS[service]));
    }
    const relay = new Relay(targets);
    const upstream = await findUpstream(values.upstream);
    const isCutOff = values.offline === true && 'url' in upstream.main;
    const server = createAppServer({ appFolder, upstream: isCutOff ? undefined : upstream, relay });
    await listen(server, port);
    const query = targets.size > 0 ? `?${TOKEN_PARAMETER}=${relay.token}` : '';
    print(`Laituri is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${query}`);
    for (const [service, target] of targets)
      print(
        `From that address, the console reaches ${SERVICE_NAMES[service]} at ${formatTarget(target)}.`,
      );
    if (isCutOff) print('It is offline, so the app shows what it has saved, or else the sample.');
    else if ('folder' in upstream.main)
      print(`The catalogue comes from ${describePlace(upstream.main)}.`);
    print('Press Ctrl+C to stop.');
  },
};

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`"${text}" is no port: give a number from 0 to 65535.`);
}

/** Never takes another port, where the browser would find none of the user's work. */
async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const sentence =
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} is in use. If Laituri is running already, open http://${LOOPBACK}:${port}/, or stop it and start again. Another --port has its own saved work.`
        : `Port ${port} cannot be opened (${errorMessage(error)}). Choose another with --port.`;
    throw new Error(sentence, { cause: error });
  }
}
