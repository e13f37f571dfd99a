import { type GadgetFunction, typeOf } from '../gadget.ts';
import { settledValues } from '../settled.ts';
import { partsOf } from '../table.ts';

/** usb-moded only makes a function's folder and links it. */
export function needsPreparing({ name, values }: GadgetFunction): boolean {
  return typeOf(name) === 'ffs' || settledValues(partsOf(name), values).size > 0;
}
