import { msg, str } from '@lit/localize';
import type { LinkError } from '../../io/transports/link.ts';
import type { PortAddress } from '../../io/transports/port.ts';
import {
  LOCAL_TRANSPORTS,
  type TransportRow,
  TRANSPORTS,
  transportOf,
} from '../../io/transports/table.ts';
import { visibleText } from '../../core/text/exact-text.ts';
import { shellQuote } from '../../core/text/shell-quote.ts';
import { formatId } from '../../core/usb/descriptors.ts';

export const SYSTEMS = ['linux', 'windows', 'android', 'other'] as const;
export type System = (typeof SYSTEMS)[number];

export interface SuggestedFix {
  readonly text: string;
  /** Commands to run on this computer, not on the device. */
  readonly commands?: readonly string[] | undefined;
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
  // Sailfish Browser's user agent also says Android.
  if (/Android/.test(userAgent) && !/Sailfish/.test(userAgent)) return 'android';
  if (/Windows/.test(userAgent)) return 'windows';
  return /Linux/.test(userAgent) ? 'linux' : 'other';
}

const MAX_DETAIL_CHARACTERS = 300;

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
  // The detail may come from a server, so it is shortened and its hidden characters are shown.
  const message = visibleText(detail.slice(0, MAX_DETAIL_CHARACTERS));
  const transport = transportOf(address);
  const { absent, unreachable } = transport.hints();
  const withDetail = (sentence: string): string => `${sentence} ${message}`.trim();
  switch (code) {
    case 'absent':
      return told(...absent(address));
    case 'ambiguous':
      return told(msg('Several ports look like this one, and the browser cannot tell them apart.'));
    case 'open-here':
      return told(
        msg('This port is open in another tab of the console.'),
        msg('Disconnect it there first.'),
      );
    case 'serial-refused':
      return serialRefusal(address, system);
    case 'usb-forbidden':
    case 'usb-claimed':
      return usbRefusal(code, address, system);
    case 'no-serial-function':
      return told(
        msg('This USB device has no acm, gser, obex or cser function.'),
        msg('A phone shows one only after the set-up, and in its serial mode.'),
        msg('If it is a USB-to-serial adapter, open it with “Choose a serial port”.'),
      );
    case 'no-api':
      return missingApi(isSecure, transport);
    case 'blocked':
      return told(
        msg('The browser does not let this page ask for a device.'),
        msg(
          'Allow serial ports and USB devices in its site settings, and open Laituri in a tab of its own.',
        ),
      );
    case 'bad-settings':
      return told(
        msg('The browser does not accept these port settings.'),
        msg('Choose another baud rate.'),
      );
    case 'unsupported':
      return told(msg('The port refused the request.'));
    case 'transfer-failed':
      return told(
        withDetail(msg('A USB transfer failed.')),
        msg('If it happens again, try another cable, or a socket that is not on a hub.'),
      );
    case 'relay-down':
      return told(msg(str`The launcher that relays ${transport.label} does not answer.`), {
        text: msg('Start it, and open the address that it prints:'),
        commands: relayCommands(transport),
      });
    case 'relay-refused':
      return told(
        msg('The launcher does not know this page’s token, which changes each time it starts.'),
        msg('Open the address that it printed last.'),
      );
    case 'target-unreachable':
      return told(
        msg(
          str`The launcher cannot reach the ${transport.label} server: ${networkFailure(message)}.`,
        ),
        ...(unreachable ? [unreachable] : []),
      );
    case 'usbip-busy':
      return told(
        msg('The USB/IP server refuses the device, as another program has attached it.'),
        msg('Close that program or browser tab, or run “usbip detach” there.'),
      );
    case 'usbip-garbled':
      return told(
        withDetail(msg('The relay’s target is not a working USB/IP server.')),
        msg('Check the address after --usbip. The usual port is 3240.'),
      );
    case 'ssh-host-unknown':
      return told(msg('This is the first connection to this server. Is this its key?'));
    case 'ssh-host-changed':
      return told(
        msg(
          'The server’s key has changed. Another phone at the same address, or a reflashed one, explains that. Otherwise someone may be listening in.',
        ),
      );
    case 'ssh-sign-in':
      return told(
        msg('Sign in. On a phone, the password is the one under Remote connection in Settings.'),
      );
    case 'ssh-denied':
      return told(msg('The server refused that user and password.'));
    case 'ssh-failed':
      return told(
        withDetail(msg('No SSH session could be agreed on.')),
        msg(
          'Check the address after --ssh. The server needs an ECDSA or RSA host key and a NIST key exchange, as OpenSSH has by default.',
        ),
      );
    case 'ssh-exited':
      return told(msg('The shell has ended.'));
  }
}

function relayCommands({ relay }: TransportRow): string[] | undefined {
  return relay && [relay.command];
}

function networkFailure(code: string): string {
  if (code === 'ECONNREFUSED') return msg('nothing listens on that port');
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return msg('its name is not known');
  if (code === 'EHOSTUNREACH' || code === 'ENETUNREACH') return msg('there is no route to it');
  return code === 'ETIMEDOUT' ? msg('it does not answer') : code;
}

/** Without `transport`, the browser has the API of none of them. */
export function missingApi(isSecure: boolean, transport?: TransportRow): Explanation {
  const api = transport?.label ?? msg('Web Serial or WebUSB');
  if (!isSecure) {
    return {
      cause: msg(str`Browsers offer ${api} only to https and loopback addresses.`),
      fixes: [{ text: msg('Open Laituri over https, or run “laituri serve” on this computer.') }],
    };
  }
  const missing = transport ? [transport] : LOCAL_TRANSPORTS.map((id) => TRANSPORTS[id]);
  const browsers = [
    msg('Use Chrome, Edge or another Chromium browser, on a desktop or on Android.'),
    ...missing.flatMap(({ hints }) => hints().otherBrowsers ?? []),
  ];
  return {
    cause: msg(str`This browser has no ${api}.`),
    fixes: [
      { text: browsers.join(' ') },
      {
        text: msg('Any browser can reach a device that is shared over USB/IP:'),
        commands: relayCommands(TRANSPORTS.usbip),
      },
    ],
  };
}

export function modemManager(address: PortAddress): Explanation {
  return {
    cause: msg(
      'ModemManager seems to be typing AT commands into this port, as it does with new ones.',
    ),
    fixes: [
      modemManagerRule(address),
      {
        text: msg('Some versions disregard that rule. Then stop it:'),
        commands: ['sudo systemctl stop ModemManager'],
      },
    ],
  };
}

/** Browsers give one and the same error for a port that is busy and one that is forbidden. */
function serialRefusal(address: PortAddress, system: System): Explanation {
  if (system !== 'linux')
    return {
      cause: msg('The port is busy.'),
      fixes: [{ text: msg('Close any other program or browser tab that has it open.') }],
    };
  return {
    cause: msg('The port is busy, or you have no permission to open it.'),
    fixes: [
      {
        text: msg('Close any other program or browser tab that has it open. This names them:'),
        commands: ['sudo fuser -v /dev/ttyACM* /dev/ttyUSB*'],
      },
      {
        text: msg('Join the dialout group (uucp on Arch), then sign out and in again:'),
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
      cause: msg('Windows lets a browser use a USB interface only through the WinUSB driver.'),
      fixes: [
        {
          text: msg(
            'If the device shows as a COM port, open it with “Choose a serial port”. That needs no driver change.',
          ),
        },
        {
          text: msg(
            'gser and cser have no COM port. Give that one interface the WinUSB driver, in Device Manager or with Zadig.',
          ),
        },
      ],
    };
  }
  if (code === 'usb-claimed') {
    const isAndroid = system === 'android';
    return {
      cause: isAndroid
        ? msg('Android’s own driver, or another program, holds this interface.')
        : msg('The computer’s own driver, or another program, holds this interface.'),
      fixes: [
        {
          text: isAndroid
            ? msg(
                'An acm port belongs to the driver, so open it with “Choose a serial port”. That needs Chrome 148 or later.',
              )
            : msg('An acm port belongs to the driver, so open it with “Choose a serial port”.'),
        },
        { text: msg('Otherwise, close any other program or browser tab that uses the device.') },
      ],
    };
  }
  return {
    cause: msg('You have no permission to open this USB device.'),
    fixes: [
      system === 'linux'
        ? {
            text: msg(
              'Add a udev rule for it, then plug it in again. A browser from Snap also needs its raw-usb plug:',
            ),
            commands: udevCommands(
              'usb',
              `SUBSYSTEM=="usb", ${idMatch('ATTR', address)}, MODE="0660", GROUP="dialout", TAG+="uaccess"`,
            ),
          }
        : { text: msg('Plug it in again, and allow access when the system asks.') },
    ],
  };
}

function modemManagerRule(address: PortAddress): SuggestedFix {
  return {
    text: msg(
      'ModemManager holds a new port for up to a minute. This rule keeps it away from the next plugging on:',
    ),
    commands: udevCommands(
      'no-modem',
      `${idMatch('ATTRS', address)}, ENV{ID_MM_DEVICE_IGNORE}="1"`,
    ),
  };
}

/** Where the address has no ids, Linux's usual gadget ids serve as an example. */
function idMatch(key: string, { vendorId = 0x1d6b, productId = 0x0104 }: PortAddress): string {
  return `${key}{idVendor}=="${formatId(vendorId)}", ${key}{idProduct}=="${formatId(productId)}"`;
}

/** The file's number must be below 73, because systemd's rule for `uaccess` has that number. */
function udevCommands(name: string, rule: string): string[] {
  return [
    `echo ${shellQuote(rule)} | sudo tee -a /etc/udev/rules.d/70-laituri-${name}.rules`,
    'sudo udevadm control --reload',
  ];
}
