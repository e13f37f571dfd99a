// The script of a usb-moded mode, on real configfs. The test links and binds as usb-moded would.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readGadgetFile } from '../../src/core/configfs/file/read.ts';
import { writeModedMode } from '../../src/core/configfs/moded/write.ts';
import { bootGuest } from './rig/index.mjs';

const GADGET = '/sys/kernel/config/usb_gadget/phone';
const ON_HOST = '/sys/bus/usb/devices/1-1';
const PREPARE = 'sh /etc/usb-moded/laituri_g1.sh';

const { files } = writeModedMode(
  readGadgetFile(`functions:
  hid.0: { report_length: 1, report_desc: 06 00 ff 09 01 a1 01 75 08 95 01 81 02 c0 }
  acm.GS0:
  mass_storage.usb0: { lun.0/ro: 1, lun.0/file: /tmp/disk.img }`).gadget,
);
const listed = /^sysfs_value = (.*)/m.exec(files[0]?.text ?? '')?.[1]?.split(',') ?? [];

describe('a mode’s script', () => {
  let guest: Awaited<ReturnType<typeof bootGuest>>;

  const expectRefusal = (message: string) =>
    expect(guest.sh(PREPARE)).rejects.toMatchObject({ stderr: expect.stringContaining(message) });

  beforeAll(async () => {
    guest = await bootGuest();
    for (const { path, text } of files) await guest.put(path, text);
    await guest.sh(`modprobe -a libcomposite dummy_hcd
      mkdir ${GADGET} ${GADGET}/configs/b.1 ${GADGET}/functions/mass_storage.usb0`);
  });
  afterAll(() => guest?.stop());

  it('says where it looked for usb-moded’s gadget', async () => {
    await expectRefusal('usb-moded has no configfs gadget at /config/usb_gadget/g1.');
  });

  it('leaves nothing behind when the kernel refuses a setting', async () => {
    await guest.put('/etc/usb-moded/10-port.ini', `[configfs]\ngadget_base_directory = ${GADGET}/`);
    await expectRefusal("The kernel refused '/tmp/disk.img'");
    expect(await guest.sh(`ls ${GADGET}/functions`)).toBe('mass_storage.usb0\n');
  });

  it('can run twice, and keeps the disk out of the function that charging uses', async () => {
    await guest.sh(`dd if=/dev/zero of=/tmp/disk.img bs=1M count=1; ${PREPARE}; ${PREPARE}`);
    const read = (path: string) => guest.sh(`cat ${GADGET}/functions/${path}`);
    expect(await read(`${listed[2]}/lun.0/file`)).toBe('/tmp/disk.img\n');
    expect(await read(`${listed[2]}/lun.0/ro`)).toBe('1\n');
    expect(await read('mass_storage.usb0/lun.0/file')).toBe('');
  });

  it('gives the host the mode’s functions, in their order', async () => {
    await guest.sh(`cd ${GADGET}
      for name in ${listed.join(' ')}; do mkdir -p functions/$name; ln -s functions/$name configs/b.1; done
      echo dummy_udc.0 >UDC`);
    await expect
      .poll(() => guest.sh(`cat ${ON_HOST}/1-1:1.*/bInterfaceClass || true`))
      .toBe('03\n02\n0a\n08\n');
  });

  it('leaves the functions alone while the mode is on', async () => {
    await expectRefusal(`${listed[0]} is in use. Switch to another USB mode first.`);
    expect(await guest.sh(`cat ${GADGET}/UDC`)).toBe('dummy_udc.0\n');
  });
});
