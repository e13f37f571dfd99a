import { sh } from '../../../../core/text/shell-quote.ts';
import { networkNameOf } from '../nodes.ts';
import { findInterface, type GuideBuilder, onDevice, onHost, typedOnDevice } from './guide.ts';

/** From the range that is set aside for tests, so that neither side has a route there already. */
const [DEVICE, HOST] = ['198.18.77.1', '198.18.77.2'];

/** `usualClass` is as `findInterface` takes it. */
export function ethernetGuide(usualClass: string): GuideBuilder {
  return (fn, target) => {
    const name = networkNameOf(fn);
    return {
      steps: [
        onDevice(
          'Give its end an address, beside any that it has.',
          sh`ip address add ${DEVICE}/30 dev ${name}`,
          sh`ip link set ${name} up`,
        ),
        onHost(
          'Find this end, and give it the other address.',
          findInterface(fn, target, usualClass),
          sh`net=$(ls "$usb"/net)`,
          sh`ip address add ${HOST}/30 dev "$net"`,
          sh`ip link set "$net" up`,
        ),
        onHost(
          'Ping the device, with small packets and with full ones.',
          sh`ping -c 3 ${DEVICE}`,
          sh`ping -c 3 -s 1472 ${DEVICE}`,
        ),
        onDevice('Ping the host.', sh`ping -c 3 ${HOST}`),
        onHost('Take the address away again.', sh`ip address del ${HOST}/30 dev "$net"`),
        onDevice('Do the same here.', sh`ip address del ${DEVICE}/30 dev ${name}`),
      ],
      passesIf: 'No ping lost a packet, in either direction.',
    };
  };
}

export const phonetGuide: GuideBuilder = (fn, target) => {
  const name = networkNameOf(fn);
  return {
    steps: [
      onHost(
        'Give this end an address and routes. phonet and pnroute are in phonet-utils.',
        findInterface(fn, target, 'ic02iscFE'),
        sh`net=$(ls "$usb"/net)`,
        sh`phonet -a 0x10 -i "$net"`,
        sh`pnroute add 0x6c "$net"`,
        sh`pnroute add 0x10 "$net"`,
        sh`ip link set "$net" up`,
      ),
      onDevice(
        'Do the same here.',
        sh`phonet -a 0x6c -i ${name}`,
        sh`pnroute add 0x10 ${name}`,
        sh`ip link set ${name} up`,
      ),
      typedOnDevice(
        'Wait for a datagram. The kernel’s manual links to pnxmit’s source.',
        sh`pnxmit -a 0x6c -r`,
      ),
      onHost('Send one, and wait for another.', sh`pnxmit -a 0x10 -s 0x6c`, sh`pnxmit -a 0x10 -r`),
      onDevice('Send it.', sh`pnxmit -a 0x6c -s 0x10`),
    ],
    passesIf: 'A datagram arrived at each side. Streams cannot be tested without a modem.',
  };
};
