import { type Link, LinkError, type LinkOptions } from '../../../../io/transports/link.ts';
import { TRANSPORTS } from '../../../../io/transports/table.ts';
import { openUsbLink } from '../../../../io/transports/usb-link.ts';
import { ignore } from '../../../../platform/waiting.ts';
import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { CHOOSE_FIRST } from '../bulk-pair.ts';
import { lines, precheck, refuse, requireFree } from '../device-side.ts';
import { ttyOf } from '../nodes.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import type { TestedFunction } from '../target.ts';
import { Skip } from '../test-run.ts';
import { exchange, EXCHANGE_CHECKS } from './exchange.ts';

/** A gadget's port has no wire, so the rate means nothing. */
const LINE: LinkOptions = {
  baudRate: 115_200,
  dataBits: 8,
  parity: 'none',
  stopBits: 1,
  flowControl: 'none',
  dtr: true,
  rts: true,
  singlePackets: false,
  size: { columns: 80, rows: 24 },
  onFault: ignore,
};

const IN_CONSOLE =
  'The console has this port open, so the test leaves it alone. Test another port, or connect the shell in another way.';
const ALLOW_PORT = 'Allow its port with “Choose a serial port”, and run the test again.';

interface HostEnd {
  readonly links: readonly Link[];
  readonly transport: string;
  readonly silenceError?: Error | undefined;
}

export const serialTest: AutomaticTest = {
  usesShell: true,
  checks: () => EXCHANGE_CHECKS,
  async run(context) {
    const { usb, fn } = context;
    if (fn.interfaceNumber !== undefined && usb?.isClaimed(fn.interfaceNumber))
      throw new Skip(IN_CONSOLE);
    // Check first: opening the host's end would swallow the banner of a login on this port.
    await precheck(context, requireFreeTty(fn));
    const { links, ...rest } = (await openByUsb(context)) ?? (await openByWebSerial(context));
    try {
      await exchange(context, {
        ...rest,
        streams: links,
        node: ttyOf(fn),
        opening: openTty(fn),
      });
    } finally {
      await Promise.all(links.map((link) => link.close()));
    }
  },
};

/** obex keeps its whole gadget off the bus unless its tty is open, so `sleep` may hold that. */
function requireFreeTty(fn: TestedFunction): Script {
  return lines(
    sh`node=${ttyOf(fn)}`,
    requireFree(fn.type === 'obex' ? 'sleep' : undefined),
    sh`! grep -qsw "\${node##*/}" /sys/class/tty/console/active || ${refuse(sh`The kernel’s console is on $node.`)}`,
  );
}

/**
 * The tty is closed before its settings are restored: stty would wait for ever on output that
 * nobody reads.
 */
function openTty(fn: TestedFunction): Script {
  return lines(
    requireFreeTty(fn),
    sh`exec 4<>"$node" && saved=$(stty -g <&4) || exit`,
    sh`trap 'exec 4>&-; stty "$saved" <"$node"' EXIT`,
    sh`trap 'exit 1' HUP INT TERM PIPE`,
    sh`stty raw -echo min 0 time 100 <&4 || exit`,
  );
}

/** Returns `undefined` if the host's driver holds the interface, and Web Serial can be tried. */
async function openByUsb({
  usb,
  usbProblem,
  fn,
  serialPorts,
}: TestContext): Promise<HostEnd | undefined> {
  if (usbProblem?.code === 'absent') throw usbProblem;
  if (!usb || fn.interfaceNumber === undefined) return undefined;
  const isPresent = (): Promise<boolean> => Promise.resolve(usb.device.opened);
  try {
    const link = await openUsbLink(usb, fn.interfaceNumber, LINE, isPresent);
    return { links: [link], transport: TRANSPORTS[usb.transport].label };
  } catch (error) {
    const isHeldByDriver = error instanceof LinkError && error.code === 'usb-claimed';
    if (isHeldByDriver && usb.transport === 'usb' && serialPorts) return undefined;
    throw error;
  }
}

/** Web Serial does not tell a gadget's ports apart, so all that are free are listened to. */
async function openByWebSerial({ serialPorts, target, fn }: TestContext): Promise<HostEnd> {
  if (!serialPorts) throw new Skip(CHOOSE_FIRST);
  const ports = await serialPorts();
  const free = ports.filter(({ isInConsole }) => !isInConsole);
  const needed = Math.max(1, target.functions.filter(({ type }) => type === fn.type).length);
  if (free.length === 0) {
    throw new Skip(
      ports.length >= needed && fn.type === 'acm'
        ? IN_CONSOLE
        : `The page can reach this function only by Web Serial. ${ALLOW_PORT}`,
    );
  }
  const openings = await Promise.allSettled(free.map(({ port }) => port.open(LINE)));
  const links = openings.flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
  const refused = openings.find((each) => each.status === 'rejected');
  if (refused && links.length === 0) throw refused.reason;
  const mayBeElsewhere = refused !== undefined || ports.length < needed || fn.type !== 'acm';
  return {
    links,
    transport: TRANSPORTS.serial.label,
    silenceError: mayBeElsewhere
      ? new Skip(`None of the ports that the page could open is this function’s. ${ALLOW_PORT}`)
      : undefined,
  };
}
