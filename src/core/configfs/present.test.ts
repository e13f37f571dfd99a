import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, filled, unlessHung } from '../../../test/support/hostile-input.mjs';
import { parsePresent } from './present.ts';

// As Android's kernels list it: each folder's newest entry first.
const PHONE = `kernel
 4.14.264-perf
mounts
 none /config configfs rw 0 0
 adb /dev/usb-ffs/adb functionfs rw 0 0
controllers
 a600000.dwc3
folder spare
folder spare/configs
folder spare/functions
folder g1
folder g1/configs
folder g1/configs/b.1
link g1/configs/b.1/f2
 ../../../../usb_gadget/g1/functions/ffs.adb
link g1/configs/b.1/f1
 ../../../../usb_gadget/g1/functions/rndis.usb0
folder g1/functions
folder g1/functions/ffs.adb
folder g1/functions/rndis.usb0
file g1/functions/rndis.usb0/wceis
 1
file g1/functions/rndis.usb0/ifname
 rndis0
file g1/functions/rndis.usb0/qmult
 5
file g1/UDC
 a600000.dwc3
file g1/bcdDevice
 0x0414
file g1/idVendor
 0x2931
`;

it('reads a gadget from a kernel that lists the newest first, and says what it does not know', () => {
  const { kernel, controllers, gadgets } = parsePresent(PHONE);
  const [{ gadget, boundTo, leftOut, linkNames, readOnly }] = gadgets;
  expect([kernel, controllers, boundTo]).toEqual(['4.14', ['a600000.dwc3'], 'a600000.dwc3']);
  expect(gadgets.map((each) => each.gadget.name)).toEqual(['g1', 'spare']);
  expect([...gadget.values]).toEqual([['idVendor', '0x2931']]);
  expect(gadget.configurations[0].functions).toEqual(['rndis.usb0', 'ffs.adb']);
  expect(gadget.functions).toEqual([
    { name: 'rndis.usb0', values: new Map([['ifname', 'rndis%d']]) },
    { name: 'ffs.adb', values: new Map(), daemon: new Map([['mount', '/dev/usb-ffs/adb']]) },
  ]);
  expect(readOnly.get('rndis.usb0').get('ifname')).toBe('rndis0');
  expect(linkNames.get('configs/b.1/ffs.adb')).toBe('f2');
  expect(leftOut).toEqual(['functions/rndis.usb0/wceis']);
});

it('names a setting that the kernel would not give, and what is closed to the user', () => {
  const { gadgets, denied } = parsePresent(
    `${PHONE}file g1/idProduct\nunreadable g1/idProduct\ndenied spare/configs\n`,
  );
  expect([gadgets[0].leftOut[0], denied]).toEqual(['idProduct', ['spare/configs']]);
});

it('takes a number for decimal that the kernel lists with no 0x', () => {
  const listing = `${PHONE}folder g1/os_desc\nfile g1/os_desc/b_vendor_code\n 32\n`;
  expect(parsePresent(listing).gadgets[0].gadget.values.get('os_desc/b_vendor_code')).toBe('0x20');
});

it('reads a damaged listing as gadgets that it names, each once', () => {
  fc.assert(
    fc.property(damaged(PHONE), (text) => {
      const names = parsePresent(text).gadgets.map(({ gadget }) => gadget.name);
      expect(names).toEqual([...new Set(names)].filter((name) => text.includes(`folder ${name}`)));
    }),
  );
});

it('reads a listing of very many functions and files', () => {
  const functions = filled((at) => `folder g/functions/a.${at}\n`, 500_000);
  const files = filled((at) => `file g/functions/a.0/${at}\n 1\n`, 100_000);
  const [{ gadget, leftOut }] = unlessHung(() =>
    parsePresent(`folder g\n${functions}${files}`),
  ).gadgets;
  expect([gadget.functions.length, leftOut.length]).toEqual([
    functions.split('\n').length - 1,
    files.split('file').length - 1,
  ]);
});
