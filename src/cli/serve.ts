import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Command } from 'commander';
import { errorMessage } from '../core/text/format.ts';
import { RELAY_SERVICES, type RelayService, TOKEN_PARAMETER } from '../core/text/relay.ts';
import { UsageError } from './command.ts';
import { print } from './output.ts';
import { Relay } from './server/relay.ts';
import { createAppServer } from './server/server.ts';
import { codeOf } from './system-error.ts';
import { formatTarget, readTarget, type Target } from './target.ts';
import { describePlace, findUpstream, UPSTREAM_HELP } from './upstream.ts';

const LOOPBACK = '127.0.0.1';
/** A browser keeps its data per port, so the default is a fixed one. */
const DEFAULT_PORT = 8642;
const USUAL_PORTS: Readonly<Record<RelayService, number>> = { usbip: 3240, ssh: 22 };
const SERVICE_NAMES: Readonly<Record<RelayService, string>> = { usbip: 'USB/IP', ssh: 'SSH' };

interface Options extends Partial<Record<RelayService, string>> {
  readonly port: number;
  readonly upstream?: string;
  readonly offline?: boolean;
}

export function define(command: Command, appFolder: string): void {
  command
    .description('Serves the app on this computer only, and prints its address.')
    .option('--port <N>', '0 picks a free one', readPort, DEFAULT_PORT)
    .option('--upstream <URL|DIR>', UPSTREAM_HELP)
    .option('--offline', 'contact no catalogue server')
    .option('--usbip <HOST:PORT>', 'let the console reach this USB/IP server’s devices')
    .option(
      '--ssh <HOST:PORT>',
      'let the app sign in to this SSH server, such as a phone’s 192.168.2.15:22',
    )
    .action((options: Options) => serve(options, appFolder));
}

async function serve(options: Options, appFolder: string): Promise<void> {
  const targets = new Map<RelayService, Target>();
  for (const service of RELAY_SERVICES) {
    const text = options[service];
    if (text !== undefined) targets.set(service, readTarget(text, USUAL_PORTS[service]));
  }
  const relay = new Relay(targets);
  const upstream = await findUpstream(options.upstream);
  const isCutOff = options.offline === true && 'url' in upstream.main;
  const server = createAppServer({ appFolder, upstream: isCutOff ? undefined : upstream, relay });
  await listen(server, options.port);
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
}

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
