// A gadget as a shell would tell of it, for the workbench's unit tests.
import { EMPTY_GADGET } from '../../src/core/configfs/gadget.ts';
import { describeTarget } from '../../src/features/gadget/tester/target.ts';

export const USB = { vendorId: 0x1d6b, productId: 0x0104, productName: 'Board', serialNumber: '7' };

/** `functions` maps each name to its attributes. Each of `configurations` lists its functions. */
export function presentGadget(functions, configurations = [Object.keys(functions)], name = 'g1') {
  const values = { idVendor: '0x1d6b', idProduct: '0x0104', 'strings/0x409/serialnumber': '7' };
  const entries = Object.entries(functions).map(([key, own]) => [
    key,
    new Map(Object.entries(own)),
  ]);
  return {
    boundTo: 'udc.0',
    readOnly: new Map(entries),
    gadget: {
      ...EMPTY_GADGET,
      name,
      kernel: '6.12',
      values: new Map(Object.entries(values)),
      functions: entries.map(([key, own]) => ({ name: key, values: own })),
      configurations: configurations.map((linked, at) => ({
        name: `c.${at + 1}`,
        values: new Map(),
        functions: linked,
      })),
    },
  };
}

export const targetWith = (functions, usb = USB) =>
  describeTarget(usb, undefined, presentGadget(functions));
