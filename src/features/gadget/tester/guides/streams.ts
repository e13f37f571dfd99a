import { hexByte } from '../../../../core/text/hex.ts';
import { sh } from '../../../../core/text/shell-quote.ts';
import type { Direction } from '../../../../core/usb/descriptors.ts';
import { printerNodeOf, ttyOf } from '../nodes.ts';
import {
  findInterface,
  type Guide,
  type GuideBuilder,
  hexIds,
  onDevice,
  onHost,
  type Step,
  typedOnDevice,
} from './guide.ts';

const BOTH_LINES_ARRIVE = 'Each side printed the other’s line, unchanged.';

export const acmGuide: GuideBuilder = (fn, target) =>
  ttyGuide(ttyOf(fn), [
    onHost(
      'Find its port.',
      findInterface(fn, target, 'ic02isc02'),
      sh`port=/dev/$(ls "$usb"/tty)`,
    ),
  ]);

export const gserGuide: GuideBuilder = (fn, target) =>
  ttyGuide(ttyOf(fn), [
    onHost(
      'No driver knows gser, so give it the generic one, and find its port.',
      sh`modprobe usbserial`,
      sh`echo ${`${hexIds(target).join(' ')} ff`} >/sys/bus/usb-serial/drivers/generic/new_id`,
      findInterface(fn, target, 'icFFisc00'),
      sh`port=/dev/$(basename "$usb"/ttyUSB*)`,
    ),
  ]);

export const obexGuide: GuideBuilder = (fn, target) => {
  const tty = ttyOf(fn);
  const [vendor, product] = hexIds(target);
  const data = (fn.interfaceNumber ?? 0) + 1;
  const address = (wanted: Direction): string => {
    const { endpointNumber = 1 } =
      fn.endpoints?.find(({ direction }) => direction === wanted) ?? {};
    return `0x${hexByte(endpointNumber | (wanted === 'in' ? 0x80 : 0))}`;
  };
  const guessed = fn.endpoints
    ? ''
    : ' Its interface and endpoints are the usual ones: “lsusb -v” has the real ones.';
  return {
    steps: [
      typedOnDevice(
        'The gadget stays off the bus until a program has this tty open. Start seriald, from Felipe Balbi’s usb-tools.',
        sh`seriald -f ${tty} -s 1024`,
      ),
      onHost(
        `Run its counterpart.${guessed}`,
        sh`serialc -v ${`0x${vendor}`} -p ${`0x${product}`} -i ${data} -a 1 -s 1024 -t ${address('out')} -r ${address('in')}`,
      ),
    ],
    passesIf: 'serialc ran with no error.',
  };
};

export const printerGuide: GuideBuilder = (fn, target) => {
  const node = printerNodeOf(fn);
  return {
    steps: [
      onDevice('See that its node is there.', sh`ls -l ${node}`),
      onHost(
        'Find the printer, and read its id string.',
        sh`modprobe usblp`,
        findInterface(fn, target, 'ic07'),
        sh`port=/dev/usb/$(ls "$usb"/usbmisc)`,
        sh`cat "$usb"/ieee1284_id`,
      ),
      ...bothWays(node),
    ],
    passesIf: BOTH_LINES_ARRIVE,
  };
};

function ttyGuide(tty: string, findPort: readonly Step[]): Guide {
  return {
    steps: [
      ...findPort,
      onHost('Turn its echo off.', sh`stty -F "$port" raw -echo`),
      typedOnDevice(
        `Do the same here. No login may be running on ${tty}.`,
        sh`saved=$(stty -g <${tty})`,
        sh`stty raw -echo <${tty}`,
      ),
      ...bothWays(tty),
      typedOnDevice('Put the tty back as it was.', sh`stty "$saved" <${tty}`),
    ],
    passesIf: BOTH_LINES_ARRIVE,
  };
}

function bothWays(node: string): Step[] {
  return [
    typedOnDevice('Wait for a line.', sh`head -n 1 ${node}`),
    onHost(
      'Send one, and wait for the answer.',
      sh`{ echo 'From the host' >&3; head -n 1 <&3; } 3<>"$port"`,
    ),
    typedOnDevice('Answer.', sh`echo 'From the device' >${node}`),
  ];
}
