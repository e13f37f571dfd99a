import type { LinkError } from '../../io/transports/link.ts';
import { type PortAddress, TRANSPORT_NAMES } from '../../io/transports/port.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { shellQuote } from '../../core/text/shell-quote.ts';
import { formatId } from '../../core/usb/descriptors.ts';

export type System = 'linux' | 'android' | 'windows' | 'other';

export interface SuggestedFix {
  readonly text: string;
  /** For a terminal on this computer. */
  readonly commands?: readonly string[];
}

export interface Explanation {
  readonly cause: string;
  readonly fixes: readonly SuggestedFix[];
}

/** The computer and browser that the page runs on. */
export interface Surroundings {
  readonly system: System;
  readonly isSecure: boolean;
}

export function systemOf(userAgent: string): System {
  // Sailfish Browser calls itself Android.
  if (/Android/.test(userAgent) && !/Sailfish/.test(userAgent)) return 'android';
  if (/Windows/.test(userAgent)) return 'windows';
  return /Linux/.test(userAgent) ? 'linux' : 'other';
}

const MAX_DETAIL_CHARACTERS = 300;
const USE_WEB_SERIAL = 'open it with “Choose a serial port”';
export const RELAY_COMMANDS = {
  usbip: 'laituri serve --usbip HOST:3240',
  ssh: 'laituri serve --ssh 192.168.2.15:22',
} as const;

/** What went wrong, and what the user can do about it. */
export function explain(
  { code, message: detail }: LinkError,
  address: PortAddress,
  { system, isSecure }: Surroundings,
): Explanation {
  const told = (cause: string, ...fixes: (string | SuggestedFix)[]): Explanation => ({
    cause,
    fixes: fixes.map((fix) => (typeof fix === 'string' ? { text: fix } : fix)),
  });
  // It may be a server's own words.
  const message = visibleText(detail.slice(0, MAX_DETAIL_CHARACTERS));
  const service = address.route === 'ssh' ? 'ssh' : 'usbip';
  switch (code) {
    case 'absent':
      if (service === 'ssh')
        return told(
          `The connection to ${address.target ?? 'the server'} has ended, or the launcher now relays another server.`,
        );
      return address.route === 'usbip'
        ? told('The device is not on the USB/IP server, or another program has attached it.')
        : told(
            'The device is not plugged in.',
            'If it is, choose it again: the browser forgets a device that has no serial number.',
          );
    case 'ambiguous':
      return told('Several ports look like this one, and the browser cannot tell them apart.');
    case 'open-here':
      return told('This port is open in another tab of the console.', 'Disconnect it there first.');
    case 'serial-refused':
      return serialRefusal(address, system);
    case 'usb-forbidden':
    case 'usb-claimed':
      return usbRefusal(code, address, system);
    case 'no-serial-function':
      return told(
        'This USB device has no acm, gser, obex or cser function.',
        'A phone shows one only after the set-up, and in its serial mode.',
        `If it is a USB-to-serial adapter, ${USE_WEB_SERIAL}.`,
      );
    case 'no-api':
      return missingApi(address.route === 'serial' ? 'Web Serial' : 'WebUSB', isSecure);
    case 'blocked':
      return told(
        'The browser does not let this page ask for a device.',
        'Allow serial ports and USB devices in its site settings, and open Laituri in a tab of its own.',
      );
    case 'bad-settings':
      return told('The browser does not accept these port settings.', 'Choose another baud rate.');
    case 'unsupported':
      return told('The port refused the request.');
    case 'transfer-failed':
      return told(
        `A USB transfer failed. ${message}`.trim(),
        'If it happens again, try another cable, or a socket that is not on a hub.',
      );
    case 'relay-down':
      return told(`The launcher that relays ${TRANSPORT_NAMES[service]} does not answer.`, {
        text: 'Start it, and open the address that it prints:',
        commands: [RELAY_COMMANDS[service]],
      });
    case 'relay-refused':
      return told(
        'The launcher does not know this page’s token, which changes each time it starts.',
        'Open the address that it printed last.',
      );
    case 'target-unreachable':
      return told(
        `The launcher cannot reach the ${TRANSPORT_NAMES[service]} server: ${NETWORK_FAULTS[message] ?? message}.`,
        service === 'ssh'
          ? 'Check the address after --ssh. A phone needs Remote connection turned on, and Developer mode as its USB mode.'
          : 'Check the address after --usbip, and that usbipd runs there. For a gadget, it needs --device.',
      );
    case 'usbip-busy':
      return told(
        'The USB/IP server refuses the device, as another program has attached it.',
        'Close that program or browser tab, or run “usbip detach” there.',
      );
    case 'usbip-garbled':
      return told(
        `The relay’s target is not a working USB/IP server. ${message}`.trim(),
        'Check the address after --usbip. The usual port is 3240.',
      );
    case 'ssh-host-unknown':
      return told('This is the first connection to this server. Is this its key?');
    case 'ssh-host-changed':
      return told(
        'The server’s key has changed. Another phone at the same address, or a reflashed one, explains that. Otherwise someone may be listening in.',
      );
    case 'ssh-sign-in':
      return told(
        'Sign in. On a phone, the password is the one under Remote connection in Settings.',
      );
    case 'ssh-denied':
      return told('The server refused that user and password.');
    case 'ssh-failed':
      return told(
        `No SSH session could be agreed on. ${message}`.trim(),
        'Check the address after --ssh. The server needs an ECDSA or RSA host key and a NIST key exchange, as OpenSSH has by default.',
      );
    case 'ssh-exited':
      return told('The shell has ended.');
  }
}

const NETWORK_FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens on that port',
  ENOTFOUND: 'its name is not known',
  EAI_AGAIN: 'its name is not known',
  ETIMEDOUT: 'it does not answer',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
};

export function missingApi(api: string, isSecure: boolean): Explanation {
  if (!isSecure) {
    return {
      cause: `Browsers offer ${api} only to https and loopback addresses.`,
      fixes: [{ text: 'Open Laituri over https, or run “laituri serve” on this computer.' }],
    };
  }
  const firefox = api.includes('Web Serial')
    ? ' Firefox has Web Serial from version 151, on a desktop.'
    : '';
  return {
    cause: `This browser has no ${api}.`,
    fixes: [
      {
        text: `Use Chrome, Edge or another Chromium browser, on a desktop or on Android.${firefox}`,
      },
      {
        text: 'Any browser can reach a device that is shared over USB/IP:',
        commands: [RELAY_COMMANDS.usbip],
      },
    ],
  };
}

export function modemManager(address: PortAddress): Explanation {
  return {
    cause: 'ModemManager seems to be typing AT commands into this port, as it does with new ones.',
    fixes: [
      modemManagerRule(address),
      {
        text: 'Some versions disregard that rule. Then stop it:',
        commands: ['sudo systemctl stop ModemManager'],
      },
    ],
  };
}

/** Browsers give one and the same error for a port that is busy and one that is forbidden. */
function serialRefusal(address: PortAddress, system: System): Explanation {
  const busy = 'Close any other program or browser tab that has it open';
  if (system !== 'linux') return { cause: 'The port is busy.', fixes: [{ text: `${busy}.` }] };
  return {
    cause: 'The port is busy, or you have no permission to open it.',
    fixes: [
      { text: `${busy}. This names them:`, commands: ['sudo fuser -v /dev/ttyACM* /dev/ttyUSB*'] },
      {
        text: 'Join the dialout group (uucp on Arch), then sign out and in again:',
        commands: ['sudo usermod -aG dialout "$USER"'],
      },
      modemManagerRule(address),
    ],
  };
}

function usbRefusal(
  code: 'usb-forbidden' | 'usb-claimed',
  address: PortAddress,
  system: System,
): Explanation {
  if (system === 'windows') {
    return {
      cause: 'Windows lets a browser use a USB interface only through the WinUSB driver.',
      fixes: [
        {
          text: `If the device shows as a COM port, ${USE_WEB_SERIAL}. That needs no driver change.`,
        },
        {
          text: 'gser and cser have no COM port. Give that one interface the WinUSB driver, in Device Manager or with Zadig.',
        },
      ],
    };
  }
  if (code === 'usb-claimed') {
    const holder = system === 'android' ? 'Android’s own driver' : 'The computer’s own driver';
    return {
      cause: `${holder}, or another program, holds this interface.`,
      fixes: [
        {
          text: `An acm port belongs to the driver, so ${USE_WEB_SERIAL}.${system === 'android' ? ' That needs Chrome 148 or later.' : ''}`,
        },
        { text: 'Otherwise, close any other program or browser tab that uses the device.' },
      ],
    };
  }
  return {
    cause: 'You have no permission to open this USB device.',
    fixes: [
      system === 'linux'
        ? {
            text: 'Add a udev rule for it, then plug it in again. A browser from Snap also needs its raw-usb plug:',
            commands: udevCommands(
              'usb',
              `SUBSYSTEM=="usb", ${idMatch('ATTR', address)}, MODE="0660", GROUP="dialout", TAG+="uaccess"`,
            ),
          }
        : { text: 'Plug it in again, and allow access when the system asks.' },
    ],
  };
}

function modemManagerRule(address: PortAddress): SuggestedFix {
  return {
    text: 'ModemManager holds a new port for up to a minute. This rule keeps it away from the next plugging on:',
    commands: udevCommands(
      'no-modem',
      `${idMatch('ATTRS', address)}, ENV{ID_MM_DEVICE_IGNORE}="1"`,
    ),
  };
}

/** Without an address, it has Linux's usual gadget ids as an example. */
function idMatch(key: string, { vendorId = 0x1d6b, productId = 0x0104 }: PortAddress): string {
  return `${key}{idVendor}=="${formatId(vendorId)}", ${key}{idProduct}=="${formatId(productId)}"`;
}

/** The number is below 73, where systemd acts on `uaccess`. */
function udevCommands(name: string, rule: string): string[] {
  return [
    `echo ${shellQuote(rule)} | sudo tee -a /etc/udev/rules.d/70-laituri-${name}.rules`,
    'sudo udevadm control --reload',
  ];
}
