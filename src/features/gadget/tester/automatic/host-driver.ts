// For the functions that the page meets only through the operating system's own drivers.
import { formatIds } from '../../../../core/usb/descriptors.ts';
import type { Rig } from '../rig.ts';
import { Failure, Hindrance } from '../trial.ts';

export function requireHostDriver({ usb, usbProblem }: Rig): void {
  if (usbProblem?.code === 'absent') throw usbProblem;
  if (usb?.route === 'usbip')
    throw new Hindrance(
      'This test needs the gadget plugged into this computer. Over USB/IP, only the page has it.',
    );
}

/** Silence is the gadget's fault only if the gadget is known to be on this computer. */
export function absence({ usb }: Rig, sentence: string): Error {
  return usb
    ? new Failure(sentence)
    : new Hindrance(`${sentence} The gadget may be plugged into another computer.`);
}

/** The one whose label has the gadget's ids or name, or else the one that the user points out. */
export async function findByLabel<T>(
  rig: Rig,
  items: readonly T[],
  labelOf: (item: T) => string,
  kind: string,
): Promise<[T, string]> {
  const { ids, product } = rig.target;
  const marks = [ids && formatIds(ids.vendorId, ids.productId), product].flatMap(
    (mark) => mark || [],
  );
  const [first, second] = items.filter((item) =>
    marks.some((mark) => labelOf(item).includes(mark)),
  );
  if (first && !second) return [first, `“${labelOf(first)}”`];
  if (items.length === 0) throw absence(rig, `This computer has no ${kind}.`);
  const chosen = await rig.trial.choose(`Which ${kind} is the gadget?`, items, labelOf);
  if (!chosen) throw absence(rig, `The gadget is not among this computer’s ${kind}s.`);
  return [chosen, `“${labelOf(chosen)}”, as the user pointed out.`];
}
