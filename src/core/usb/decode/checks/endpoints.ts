import { type Speed, SPEED_NAMES, transferType } from '../codes.ts';
import { endpointName } from '../layouts/endpoint.ts';
import { PACKET_LIMITS } from '../speed.ts';
import { type Decoding, type DescriptorNode, fieldOf, ofType, valueOf } from '../tree.ts';
import { checkStated } from './stated.ts';

const FULL_SPEED_BULK_SIZES = [8, 16, 32, 64];
const MAX_EXPONENT = 16;

/** `interfaces` are those of one configuration. */
export function checkEndpoints(
  decoding: Decoding,
  interfaces: readonly DescriptorNode[],
  speed: Speed | undefined,
): void {
  const users = new Map<number, DescriptorNode>();
  for (const face of interfaces) {
    const endpoints = ofType(face.children, 'endpoint');
    checkStated(decoding, 'endpoint-count', face, 'bNumEndpoints', [endpoints.length, 'endpoint']);
    for (const endpoint of endpoints) {
      const address = fieldOf(endpoint, 'bEndpointAddress');
      if (!address) continue;
      const { value, offset, text } = address;
      const user = users.get(value);
      const owner = user && valueOf(user, 'bInterfaceNumber');
      if ((value & 0x0f) === 0 || value & 0x70) {
        const message = `${text} is no endpoint’s address: the number must be 1 to 15.`;
        decoding.error('endpoint-address', offset, message);
      } else if (user && (user === face || owner !== valueOf(face, 'bInterfaceNumber'))) {
        // The settings of one interface may share an address, since only one is in use at a time.
        const message = `${endpointName(value)} is already used by interface ${owner ?? '?'}.`;
        decoding.error('duplicate-endpoint', offset, message);
      }
      users.set(value, face);
      checkTransfer(decoding, endpoint, speed);
    }
  }
}

function checkTransfer(
  { error, warning }: Decoding,
  endpoint: DescriptorNode,
  speed: Speed | undefined,
): void {
  const type = transferType(valueOf(endpoint, 'bmAttributes') ?? 0);
  const packet = fieldOf(endpoint, 'wMaxPacketSize');
  const interval = fieldOf(endpoint, 'bInterval');
  if (!packet || !interval) return;

  const isExponent = type === 'isochronous' || (speed !== undefined && speed !== 'full');
  const most = isExponent ? MAX_EXPONENT : 255;
  const isPeriodic = type === 'interrupt' || type === 'isochronous';
  if (isPeriodic && (interval.value < 1 || interval.value > most)) {
    const message = `bInterval is ${interval.value}, but must be 1 to ${most} here.`;
    warning('interval', interval.offset, message);
  }
  if (!speed) return;

  const size = packet.value & 0x7ff;
  const limit = PACKET_LIMITS[speed][type];
  const sizes = type !== 'bulk' ? undefined : speed === 'full' ? FULL_SPEED_BULK_SIZES : [limit];
  if (sizes ? !sizes.includes(size) : size > limit) {
    const allowed = sizes?.join(', ').replace(/, (\d+)$/, ' or $1') ?? `up to ${limit}`;
    const message = `At ${SPEED_NAMES[speed]}, ${type} packets have ${allowed} bytes, not ${size}.`;
    warning('packet-size', packet.offset, message);
  }
  if (speed === 'super' && endpoint.children[0]?.type !== 'endpoint-companion') {
    error(
      'missing-companion',
      endpoint.offset,
      'At SuperSpeed, a companion must follow each endpoint.',
    );
  }
}
