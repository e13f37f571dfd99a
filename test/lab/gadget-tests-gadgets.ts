// The lab's gadget with functions that are set up for a test, and what a test may have left behind.
import { quote } from './rig/guest.mjs';

export const ROOT_ACCOUNT = { user: 'root', password: 'laituri' };
export const PNP = 'MFG:Laituri;MDL:"Lab" $(reboot) <b>;CMD:TEXT;';

/** `functions` maps each name to its attributes. Only `logins` get one, and `unlinked` are in no configuration. */
export function makeGadget(lab, functions, { logins = [], unlinked = [] } = {}) {
  const lines = Object.entries(functions).flatMap(([name, attributes]) => [
    `mkdir functions/${name}`,
    ...Object.entries(attributes).map(
      ([path, value]) =>
        `printf ${quote(String(value))} >/tmp/value; cat /tmp/value >functions/${name}/${path}`,
    ),
    ...(unlinked.includes(name) ? [] : [`ln -s functions/${name} configs/c.1`]),
  ]);
  return lab.sh(`gadget remove; gadget create; cd /sys/kernel/config/usb_gadget/lab
    ${lines.join('\n')}
    ${logins.map((tty) => `login-on ${tty}`).join('\n')}
    gadget plug`);
}

/** As a user would, in a terminal of their own. */
export async function runByHand(lab, script) {
  await lab.put('/tmp/by-hand', script);
  return lab.sh('sh /tmp/by-hand');
}

/** The names of the programs that have that node open. */
export async function holdersOf(lab, node) {
  const names = await lab.sh(`for fd in /proc/[0-9]*/fd/*; do
    if [ "$fd" -ef ${node} ]; then cat "\${fd%/fd/*}/comm" 2>/dev/null || true; fi; done`);
  return names.split('\n').filter(Boolean);
}

export const settingsOf = (lab, tty) => lab.sh(`stty -g </dev/${tty}`);

/** The checks of a byte stream that has passed. */
export const exchanged = (node, transport = 'USB/IP') => [
  `Passed: The device’s greeting arrives | From ${node}, over ${transport}.`,
  'Passed: Host to device | 50,000 random bytes, with the same SHA-256 on the device.',
  'Passed: Device to host | 33,044 bytes of every value, in order.',
];
