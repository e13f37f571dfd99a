import { type Link, LinkError, type LinkOptions } from '../../../../io/transports/link.ts';
import { TRANSPORT_NAMES } from '../../../../io/transports/port.ts';
import { openUsbLink } from '../../../../io/transports/usb-link.ts';
import { ignore } from '../../../../platform/waiting.ts';
import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { CHOOSE_FIRST } from '../bulk-pair.ts';
import { lines, look, refuse, requireFree } from '../device-side.ts';
import { ttyOf } from '../nodes.ts';
import type { AutomaticTest, Rig } from '../rig.ts';
import type { Subject } from '../target.ts';
import { Hindrance } from '../trial.ts';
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
  readonly route: string;
  readonly doubt?: Error | undefined;
}

export const serialTest: AutomaticTest = {
  usesShell: true,
  checks: () => EXCHANGE_CHECKS,
  async run(rig) {
    const { usb, subject } = rig;
    if (subject.interfaceNumber !== undefined && usb?.isClaimed(subject.interfaceNumber))
      throw new Hindrance(IN_CONSOLE);
    // Before the host's end is opened, which would take a login's banner.
    await look(rig, requireFreeTty(subject));
    const { links, ...rest } = (await openByUsb(rig)) ?? (await openByWebSerial(rig));
    try {
      await exchange(rig, {
        ...rest,
        streams: links,
        node: ttyOf(subject),
        opening: openTty(subject),
      });
    } finally {
      await Promise.all(links.map((link) => link.close()));
    }
  },
};

/** obex keeps its whole gadget off the bus unless its tty is open, so `sleep` may hold that. */
function requireFreeTty(subject: Subject): Script {
  return lines(
    sh`node=${ttyOf(subject)}`,
    requireFree(subject.type === 'obex' ? 'sleep' : undefined),
    sh`! grep -qsw "\${node##*/}" /sys/class/tty/console/active || ${refuse(sh`The kernel’s console is on $node.`)}`,
  );
}

/** It is closed before it is restored: stty would wait for ever on output that nobody reads. */
function openTty(subject: Subject): Script {
  return lines(
    requireFreeTty(subject),
    sh`exec 4<>"$node" && saved=$(stty -g <&4) || exit`,
    sh`trap 'exec 4>&-; stty "$saved" <"$node"' EXIT`,
    sh`trap 'exit 1' HUP INT TERM PIPE`,
    sh`stty raw -echo min 0 time 100 <&4 || exit`,
  );
}

/** Nothing where the host's driver has the interface, and Web Serial may do. */
async function openByUsb({
  usb,
  usbProblem,
  subject,
  serialPorts,
}: Rig): Promise<HostEnd | undefined> {
  if (usbProblem?.code === 'absent') throw usbProblem;
  if (!usb || subject.interfaceNumber === undefined) return undefined;
  const isPresent = (): Promise<boolean> => Promise.resolve(usb.device.opened);
  try {
    const link = await openUsbLink(usb, subject.interfaceNumber, LINE, isPresent);
    return { links: [link], route: TRANSPORT_NAMES[usb.route] };
  } catch (error) {
    const isDrivers = error instanceof LinkError && error.code === 'usb-claimed';
    if (isDrivers && usb.route === 'usb' && serialPorts) return undefined;
    throw error;
  }
}

/** Web Serial does not tell a gadget's ports apart, so all that are free are listened to. */
async function openByWebSerial({ serialPorts, target, subject }: Rig): Promise<HostEnd> {
  if (!serialPorts) throw new Hindrance(CHOOSE_FIRST);
  const ports = await serialPorts();
  const free = ports.filter(({ isInConsole }) => !isInConsole);
  const needed = Math.max(1, target.subjects.filter(({ type }) => type === subject.type).length);
  if (free.length === 0) {
    throw new Hindrance(
      ports.length >= needed && subject.type === 'acm'
        ? IN_CONSOLE
        : `The page can reach this function only by Web Serial. ${ALLOW_PORT}`,
    );
  }
  const openings = await Promise.allSettled(free.map(({ port }) => port.open(LINE)));
  const links = openings.flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
  const refused = openings.find((each) => each.status === 'rejected');
  if (refused && links.length === 0) throw refused.reason;
  const mayBeElsewhere = refused !== undefined || ports.length < needed || subject.type !== 'acm';
  return {
    links,
    route: TRANSPORT_NAMES.serial,
    doubt: mayBeElsewhere
      ? new Hindrance(
          `None of the ports that the page could open is this function’s. ${ALLOW_PORT}`,
        )
      : undefined,
  };
}
