// Reading a device's gadget into the form, and replacing it, over that gadget's own serial port.
import { expect, it } from 'vitest';
import { DeviceUser } from '../support/device-user.mjs';
import { SET_BY_HOST, snapshotOf } from './configfs-snapshot.ts';
import { itInFullRun } from './extent.ts';
import { useUsbipPlace } from './usbip-place.ts';

const GADGET = '/sys/kernel/config/usb_gadget/lab';
const ROOT = { user: 'root', password: 'laituri' };
const IDENTITY =
  'vendor: 0x1d6b\nproduct: 0x0104\nstrings: { product: Lab gadget, serialnumber: LAB0001 }\n';

const place = useUsbipPlace();

const snapshot = () => snapshotOf(place.lab, GADGET, SET_BY_HOST);

async function connect(file, functions = ['acm.0', 'Loopback.0']) {
  const link = file ? `#/gadget?${new URLSearchParams({ file: IDENTITY + file })}` : '#/gadget';
  const { page } = await place.visit(link, { functions });
  page.setDefaultTimeout(90_000);
  const user = new DeviceUser(page, ROOT);
  await user.shown.getByRole('link', { name: 'Read or apply' }).click();
  await user.connect('usbip');
  await user.sees('is bound to usbip-vudc.0');
  return user;
}

async function apply(user, time = '2 minutes') {
  await user.shown.getByLabel('Undo unless confirmed in').selectOption(time);
  await user.press('Apply to the device…');
  await user.press('Apply');
}

async function logInAgain(user) {
  await user.sees('This goes on by itself');
  await user.signIn('usbip');
}

it('reads the gadget into the form, and applies a changed one over its own link', async () => {
  const product = `It's "$(touch /tmp/run)"`;
  const user = await connect();
  await user.press('Open in the form');
  await user.sees('Serial port (CDC ACM)');
  await user.shown.getByLabel('Product', { exact: true }).fill(product);
  await user.press('Remove Loopback.0');
  await user.shown.getByText('Add a function').click();
  await user.shown.locator('[data-type=SourceSink]').click();
  await user.shown.getByLabel('Pattern').selectOption('Counting to 62');
  await user.shown.getByRole('link', { name: 'Read or apply' }).click();
  await apply(user);
  await logInAgain(user);
  await user.isTold('The device has the new gadget');

  await user.sees(product);
  const state = `cd ${GADGET}; ls functions; cat functions/SourceSink.0/pattern strings/0x409/product UDC; ls /tmp/run 2>/dev/null || true`;
  expect(await place.lab.sh(state)).toBe(`SourceSink.0\nacm.0\n1\n${product}\nusbip-vudc.0\n`);
});

itInFullRun('gets the old gadget back when the new one has no way in', async () => {
  const user = await connect('functions: { eem.0: , Loopback.0: { qlen: 4 } }');
  const before = await snapshot();
  await apply(user, '15 seconds');
  await expect.poll(() => place.lab.sh(`ls ${GADGET}/configs/c.1`)).toContain('eem.0');
  await logInAgain(user);
  await user.sees('not confirmed in time, so the device went back to the old one');
  expect(await snapshot()).toBe(before);
});

itInFullRun('keeps the old gadget when the kernel refuses the new one, and says why', async () => {
  const user = await connect(
    'bcdDevice: 0x0200\nos_desc: { use: 1, qw_sign: MSFT100 }\nwebusb: { use: 1 }\nfunctions: { acm.GS0: { protocol: 0 }, mass_storage.0: { lun.0/file: /none } }',
  );
  const before = await snapshot();
  await apply(user);
  await logInAgain(user);
  await user.sees("The kernel refused '/none' for functions/mass_storage.0/lun.0/file.");
  expect(await snapshot()).toBe(before);
});

itInFullRun('tells of a serial function that stays because it has a login', async () => {
  const user = await connect('functions: { acm.0: }', ['acm.0', 'gser.0']);
  await apply(user);
  await logInAgain(user);
  await user.isTold('The device has the new gadget');
  await user.sees('gser.0 stays, as a program has /dev/ttyGS1 open.');
  expect(await place.lab.sh(`cd ${GADGET}; ls functions; find configs -type l`)).toBe(
    'acm.0\ngser.0\nconfigs/c.1/acm.0\n',
  );
});

itInFullRun(
  'can be confirmed from another connection, when the gadget comes back as another port',
  async () => {
    const user = await connect('functions: { Loopback.0: , acm.0: }');
    await user.press('Apply to the device…');
    await user.sees('The browser will take it for another port');
    await user.press('Apply');
    await user.press('Use another connection');
    await user.sees('The device’s gadget');
    // For a moment the list still has the old port, whose interface is now Loopback's.
    await user.shown.locator('.port-row', { hasText: 'interface 1' }).click();
    await user.signIn('usbip');
    await user.press('Keep it');
    await user.isTold('The device has the new gadget');
    expect(await place.lab.sh('cat /run/laituri-gadget/trial/status')).toBe('kept\n');
  },
);
