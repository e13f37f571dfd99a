// The kernel is the judge of FunctionFS blobs, and a real composite gadget is read over USB/IP.
import { expect, it } from 'vitest';
import { hasError } from '../../src/core/diagnostics/diagnostic.ts';
import { parseHex } from '../../src/core/text/hex.ts';
import { printfCommand } from '../../src/core/usb/decode/output/bytes.ts';
import { buildFfs, FFS_PRESETS, outlineFfs } from '../../src/core/usb/ffs/index.ts';
import { NEW_ENDPOINT, NEW_INTERFACE, presetBlobs } from '../../src/core/usb/ffs/presets.ts';
import { useUsbipPlace } from './usbip-place.ts';

const place = useUsbipPlace();
const GADGET = '/sys/kernel/config/usb_gadget/lab';
const GUID = '{01234567-89ab-cdef-0123-456789abcdef}';
const BULK = FFS_PRESETS['bulk-pair'].source;
const [DFU] = FFS_PRESETS['dfu-runtime'].source.interfaces;
const WINUSB = { ...BULK.interfaces[0], winUsb: { guid: GUID } };

/** Opens ep0 as descriptor 3 of the shell, and writes both blobs as the page's help does. */
const writeBlobs = ({ descriptors, strings }) => `
  ${printfCommand(descriptors)} >/tmp/descriptors.bin
  ${printfCommand(strings)} >/tmp/strings.bin
  exec 3<>/run/ffs-own/ep0
  dd if=/tmp/descriptors.bin bs=64k >&3 2>/dev/null && dd if=/tmp/strings.bin bs=64k >&3 2>/dev/null || true`;

const MOUNT = 'mkdir -p /run/ffs-own; mount -t functionfs own /run/ffs-own';

function spoilt(name, blob, at, value) {
  const blobs = presetBlobs(name);
  blobs[blob][at] = value;
  return blobs;
}

it('builds blobs that the kernel takes, and finds a fault in just those that it refuses', async () => {
  const stream = { ...NEW_ENDPOINT, type: 'isochronous', packetSize: 1024 };
  const taken = [
    ...Object.keys(FFS_PRESETS).map(presetBlobs),
    buildFfs({ ...BULK, version: 1, topSpeed: 'high' }),
    buildFfs({
      ...BULK,
      virtualAddresses: true,
      allRequests: true,
      earlyRequests: true,
      languages: [0x409, 0x40b],
      interfaces: [WINUSB, { ...NEW_INTERFACE, isAlternate: true, endpoints: [stream] }, DFU],
    }),
  ];
  const refused = [
    spoilt('bulk-pair', 'descriptors', 9, 1), // an unknown flag
    spoilt('bulk-pair', 'descriptors', 20, 4), // ss_count
    spoilt('bulk-pair', 'descriptors', 58, 0x83), // an address at high speed
    spoilt('dfu-mode', 'descriptors', 29, 0xff), // DFU under the vendor's class
    spoilt('winusb', 'descriptors', 120, 1), // WinUSB for an interface that is not there
    spoilt('bulk-pair', 'strings', 8, 2), // str_count
  ];
  await place.lab.sh(`gadget remove; gadget create ffs.own; ${MOUNT}`);
  for (const blobs of [...taken, ...refused]) {
    const { diagnostics, stringDiagnostics, interfaces } = outlineFfs(
      blobs.descriptors,
      blobs.strings,
    );
    const files = interfaces.flatMap(({ endpoints }) => endpoints.map(({ file }) => file));
    const isTaken = taken.includes(blobs);
    const answer = await place.lab.sh(
      `${writeBlobs(blobs)}; cat ${GADGET}/functions/ffs.own/ready; ls /run/ffs-own`,
    );
    expect(answer.trim().split(/\s+/)).toEqual(
      isTaken ? ['1', 'ep0', ...files.sort()] : ['0', 'ep0'],
    );
    expect(hasError([...diagnostics, ...stringDiagnostics])).toBe(!isTaken);
  }
  await place.lab.sh('umount /run/ffs-own');
});

it('reads every descriptor of a composite gadget over USB/IP', async () => {
  const report = parseHex('05 01 09 02 a1 01 09 30 09 31 15 81 25 7f 75 08 95 02 81 06 c0');
  const { page } = await place.visit('#/tools', { functions: ['acm.0', 'Loopback.0'] });
  await place.lab.sh(`
    gadget unplug
    cd ${GADGET}
    printf %s '<b>"$(x)"' >strings/0x409/product
    mkdir functions/hid.0 functions/ffs.own configs/c.2 functions/ecm.0
    echo 2 >functions/hid.0/report_length
    ${printfCommand(report)} >/tmp/report; dd if=/tmp/report of=functions/hid.0/report_desc 2>/dev/null
    ln -s functions/hid.0 functions/ffs.own configs/c.1
    ln -s functions/ecm.0 configs/c.2
    echo 1 >os_desc/use; echo 0xcd >os_desc/b_vendor_code; echo MSFT100 >os_desc/qw_sign
    ln -s configs/c.1 os_desc
    echo 1 >webusb/use; echo 0x22 >webusb/bVendorCode; echo https://example.org/lab >webusb/landingPage
    ${MOUNT}
    ${writeBlobs(buildFfs({ ...BULK, interfaces: [WINUSB, DFU] }))}
    sleep 600 >/dev/null 2>&1 &
    gadget plug`);

  await page.getByRole('link', { name: 'Inspect a gadget' }).click();
  await page.locator('.usb-row').click();
  const view = page.locator('gadget-inspection');
  await expect.poll(() => view.innerText()).toContain('with no fault');
  expect(
    await view
      .locator('.decoded-function > span')
      .evaluateAll((all) => all.map((each) => each.innerText.split('\n')[0])),
  ).toEqual([
    'acm on interfaces 0, 1 of configuration 1',
    'Loopback on interface 2 of configuration 1',
    'hid on interface 3 of configuration 1',
    'ffs on interface 4 of configuration 1',
    'ffs on interface 5 of configuration 1',
    'ecm on interfaces 0, 1 of configuration 2',
  ]);
  expect(await view.locator('.node-head').first().innerText()).toContain('“<b>"$(x)"”');

  await view.getByLabel('HID report, interface 3').check();
  await expect.poll(() => view.innerText()).toContain('input report: 2 bytes');
  await view.getByLabel('Export as').selectOption('Text');
  const text = String(
    await place.download(() => view.getByRole('button', { name: 'Download', exact: true }).click()),
  );
  expect(text.match(/^== .*/gm)).toEqual([
    '== Device',
    '== Strings',
    '== Other speed',
    '== BOS',
    '== WebUSB URL',
    '== HID report, interface 3',
    '== Microsoft OS ids',
    '== Microsoft OS properties, interface 4',
  ]);
  for (const part of [
    'DFU functional: Can download, Can upload',
    'WebUSB URL: https://example.org/lab',
    'Compatible id: Interface 4 · WINUSB',
    `Registry property: DeviceInterfaceGUID = ${GUID}`,
  ]) {
    expect(text).toContain(part);
  }
  expect(text).not.toMatch(/^Faults$/m);
});
