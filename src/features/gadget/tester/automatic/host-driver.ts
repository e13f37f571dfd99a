// For the functions that the page can reach only through the operating system's own drivers.
import { formatIds } from '../../../../core/usb/descriptors.ts';
import type { TestContext } from '../test-context.ts';
import { Failure, Skip } from '../test-run.ts';

export function requireHostDriver({ usb, usbProblem }: TestContext): void {
  if (usbProblem?.code === 'absent') throw usbProblem;
  if (usb?.transport === 'usbip')
    throw new Skip(
      'This test needs the gadget plugged into this computer. Over USB/IP, only the page has it.',
    );
}

/** Timeout is the gadget's fault only if the gadget is known to be on this computer. */
export function absence({ usb }: TestContext, sentence: string): Error {
  return usb
    ? new Failure(sentence)
    : new Skip(`${sentence} The gadget may be plugged into another computer.`);
}

/** Finds the item whose label has the gadget's ids or name, or else asks the user to choose it. */
export async function findByLabel<T>(
  context: TestContext,
  items: readonly T[],
  labelOf: (item: T) => string,
  kind: string,
): Promise<[T, string]> {
  const { ids, product } = context.target;
  const marks = [ids && formatIds(ids.vendorId, ids.productId), product].flatMap(
    (mark) => mark || [],
  );
  const [first, second] = items.filter((item) =>
    marks.some((mark) => labelOf(item).includes(mark)),
  );
  if (first && !second) return [first, `“${labelOf(first)}”`];
  if (items.length === 0) throw absence(context, `This computer has no ${kind}.`);
  const chosen = await context.testRun.choose(`Which ${kind} is the gadget?`, items, labelOf);
  if (!chosen) throw absence(context, `The gadget is not among this computer’s ${kind}s.`);
  return [chosen, `“${labelOf(chosen)}”, as the user pointed out.`];
}
