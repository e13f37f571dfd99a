import { type Speed, transferType, type TransferType, TYPE } from './codes.ts';
import { numberAt } from './numbers.ts';
import { wholeDescriptors } from './outline.ts';

/** The largest packet that each speed allows. A faster bulk endpoint has exactly that size. */
export const PACKET_LIMITS: Readonly<Record<Speed, Readonly<Record<TransferType, number>>>> = {
  full: { control: 64, bulk: 64, interrupt: 64, isochronous: 1023 },
  high: { control: 64, bulk: 512, interrupt: 1024, isochronous: 1024 },
  super: { control: 512, bulk: 1024, interrupt: 1024, isochronous: 1024 },
};

/** Descriptors do not say their speed, but endpoints often show it. Stops at the next configuration. */
export function guessSpeed(bytes: Uint8Array): Speed | undefined {
  let byBulk: Speed | undefined;
  let byOthers: Speed | undefined;
  for (const descriptor of wholeDescriptors(bytes)) {
    const type = descriptor[1];
    if (type === TYPE.configuration || type === TYPE.otherSpeed) break;
    if (type === TYPE.companion) return 'super';
    if (type !== TYPE.endpoint || descriptor.length < 7) continue;
    const transfer = transferType(descriptor[3] ?? 0);
    const isLarge = numberAt(descriptor, 4, 2) > PACKET_LIMITS.full[transfer];
    if (transfer === 'bulk' && byBulk !== 'high') byBulk = isLarge ? 'high' : 'full';
    else if (isLarge) byOthers = 'high';
  }
  // Bulk endpoints decide. The gadget's user chooses the others' sizes, so those are more often wrong.
  return byBulk ?? byOthers;
}
