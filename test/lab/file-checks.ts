import { randomBytes } from 'node:crypto';
import { expect, it } from 'vitest';
import { sha256 } from './console-checks.ts';
import { quote } from './rig/guest.mjs';

const HELD_HASH =
  '#!/bin/sh\nwhile [ -e /tmp/hold ]; do sleep 0.1; done; exec /bin/sha256sum "$@"\n';
/** Only the terminal's way runs base64 on a file's bytes, so with this one a channel must carry them. */
const NO_DECODING = '#!/bin/sh\n[ "$1" != -d ] || exit 1; exec /bin/base64 "$@"\n';
const FOLDER = '/home/sailor/it\'s "$(touch harm)"';
const NAMES = [
  'two  words',
  'it\'s "quoted"',
  '$(touch harm) `touch harm`',
  'two\nlines',
  '-rf',
  'ä \\n %s *',
];
const file = (name, buffer) => ({ name, mimeType: 'application/octet-stream', buffer });
const open = (user, path) => user.go(`#/device/files?path=${encodeURIComponent(path)}`);

export function checkFiles(place) {
  it('uploads, lists, downloads and deletes files whose names would harm a careless shell', async () => {
    const { lab, user } = place;
    await user.go('#/device/files');
    await user.press('New folder');
    await user.set('The new folder’s name', FOLDER.split('/').pop(), 'Create');
    await user.press('Create');
    await user.isTold(/^Created/);
    await user.shown.getByRole('link', { name: /touch harm/ }).click();
    await user.sees('An empty folder');
    await user.pick(
      'Upload',
      NAMES.map((name) => file(name, Buffer.from(name))),
    );
    await user.press('Upload');
    await user.isTold('Uploaded 6 files');
    for (const name of NAMES) expect(String(await lab.get(`${FOLDER}/${name}`))).toBe(name);

    for (const name of ['two\nlines', '-rf', NAMES[2]]) {
      const shown = name.replace('\n', '␊');
      expect(String((await user.download(() => user.press(`Download ${shown}`))).bytes)).toBe(name);
      await user.isTold(`Downloaded ${shown}`);
      await user.press(`Delete ${shown}`);
      await user.press('Delete');
      await user.isTold(`Deleted ${shown}`);
    }
    expect(await lab.sh(`find ${quote(FOLDER)} -type f -exec echo x ';'`)).toBe('x\nx\nx\n');
    expect(
      await lab.sh(`find / -xdev -name harm; find /home/sailor -name harm; rm -r ${quote(FOLDER)}`),
    ).toBe('');
  });

  it('resumes a cut upload and a cut download, and keeps the old file until the new one is whole', async () => {
    const { lab, user } = place;
    const bytes = randomBytes(3_000_000);
    await lab.sh('cd /home/sailor; echo old >big; chown sailor:sailor big; chmod 750 big');
    // A transfer ends with its hash, so one that is held there cannot end before the cut.
    const hold = (isHeld) => lab.sh(isHeld ? 'touch /tmp/hold' : 'rm /tmp/hold');
    await lab.put('/usr/sbin/sha256sum', HELD_HASH);
    await lab.sh('chmod +x /usr/sbin/sha256sum');
    await hold(true);
    await open(user, '/home/sailor');
    await user.pick('Upload', file('big', bytes));
    await user.sees('big is there already, and will be replaced.');
    await user.press('Upload');
    await place.cut('[ -s /home/sailor/.laituri-*.part ]');
    await user.sees('This goes on by itself when it is back.');
    const part = await lab.sh('cat /home/sailor/big; stat -c %i /home/sailor/.laituri-*.part');
    await hold(false);
    await place.reconnect();
    await user.isTold('Uploaded big');
    expect(part).toBe(`old\n${await lab.sh('stat -c %i /home/sailor/big')}`);
    expect(await lab.sh('stat -c %a /home/sailor/big; sha256sum </home/sailor/big')).toBe(
      `750\n${sha256(bytes)}  -\n`,
    );

    await lab.sh('cd /home/sailor; cat big big >twice');
    await user.press('Refresh');
    const download = await user.download(async () => {
      await hold(true);
      await user.press('Download twice');
      await user.sees(/B of 6.0 MB/);
      await place.cut();
      await user.sees('This goes on by itself when it is back.');
      await hold(false);
      await place.reconnect();
    });
    expect(sha256(download.bytes)).toBe(sha256(Buffer.concat([bytes, bytes])));
    await user.isTold('Downloaded twice');
    await lab.sh('rm /home/sailor/big /home/sailor/twice /usr/sbin/sha256sum');
  });
}

export function checkFileCases(place) {
  it('keeps the owner and the mode of a file that it replaces as root, through a link', async () => {
    const { lab, user } = place;
    await lab.sh(
      'mkdir -p /tmp/g; cd /tmp/g; echo old >real; chown 1000:5 real; chmod 640 real; ln -s real link',
    );
    await open(user, '/tmp/g');
    await user.pick('Upload', file('link', Buffer.from('new')));
    await user.press('Upload');
    await user.givePassword();
    await user.isTold('Uploaded link');
    expect(await lab.sh('cd /tmp/g; readlink link; stat -c "%u:%g %a" real; cat real')).toBe(
      'real\n1000:5 640\nnew',
    );
  });

  it('sends a large file beside the terminal, and shows what a failed upload has left', async () => {
    const { lab, user } = place;
    await lab.sh('mkdir -p /tmp/small; mount -t tmpfs -o size=1m,uid=1000 small /tmp/small');
    await lab.put('/usr/sbin/base64', NO_DECODING);
    await lab.sh('chmod +x /usr/sbin/base64');
    await open(user, '/tmp/small');
    await user.pick('Upload', file('film', randomBytes(6_000_000)));
    await user.press('Upload');
    await user.sees('No space left on device');
    await user.sees(/stays on the device, as \/tmp\/small\/\.laituri-\w+-film\.part/);
    await user.press('Close');
    await user.press('Delete film (unfinished)');
    await user.press('Delete');
    await user.sees('An empty folder');
    await user.page.locator('device-job').waitFor({ state: 'detached' });
    await lab.sh('rm /usr/sbin/base64; umount -l /tmp/small');
  });

  it('sends more files beside the terminal than the ten channels that sshd allows at once', async () => {
    const { lab, user } = place;
    const bytes = randomBytes(300_000);
    await lab.put('/usr/sbin/base64', NO_DECODING);
    await lab.sh('chmod +x /usr/sbin/base64; mkdir -m 777 /tmp/many');
    await open(user, '/tmp/many');
    await user.pick(
      'Upload',
      Array.from({ length: 12 }, (_, at) => file(`file${at}`, bytes)),
    );
    await user.press('Upload');
    await user.isTold('Uploaded 12 files');
    expect(await lab.sh('for each in /tmp/many/*; do sha256sum <$each; done')).toBe(
      `${sha256(bytes)}  -\n`.repeat(12),
    );
    await lab.sh('rm -r /usr/sbin/base64 /tmp/many');
  });

  it('does not copy ssu.ini under any name, and asks for root only where a file needs it', async () => {
    const { lab, user } = place;
    await lab.sh(
      'mkdir -p /tmp/f; cd /tmp/f; ln -s /etc/ssu/ssu.ini alias; echo mine >roots; chmod 600 roots',
    );
    await open(user, '/tmp/f');
    await user.press('Download alias');
    await user.sees('It holds the device’s private key');
    await user.press('Cancel');
    await user.press('Download roots');
    await user.press('Download');
    expect(String((await user.download(() => user.givePassword())).bytes)).toBe('mine\n');
    await user.isTold('Downloaded roots');
    await open(user, '/nowhere');
    await user.sees('There is no such folder.');
  });

  it('follows the journal with filters, and hides secrets on the page and in the saved file', async () => {
    const { lab, user } = place;
    const log = (priority, message) =>
      lab.sh(`/usr/bin/logger -t lab -p ${priority} ${quote(message)}`);
    await log('info', 'IMEI 490154203237518 and password=hunter2 <b>bold</b>');
    await user.go('#/device/journal');
    await user.sees(/Most of the journal is only for root|insufficient permissions/);
    await user.shown.getByRole('switch', { name: 'As root' }).check();
    await user.givePassword();
    await user.sees('IMEI (hidden) and password=(hidden) <b>bold</b>');
    await log('err', '/config/usb_gadget/g1/UDC: write failure: No such device');
    await user.sees('The gadget could not be bound.');
    await user.shown.getByPlaceholder('Search').fill('lab:');
    const saved = await user.download(() => user.press('Save'));
    expect(String(saved.bytes).replace(/^[\d :.-]+/gm, '')).toBe(
      'lab: IMEI (hidden) and password=(hidden) <b>bold</b>\nlab: /config/usb_gadget/g1/UDC: write failure: No such device\n',
    );
    await user.shown.getByLabel('Lowest priority').selectOption('error');
    await user.sees(/^1 of /);
    await user.go('#/device');
    await lab.sh('while ps | grep -q "^ *[0-9]* root .*[m]ark()"; do sleep 0.1; done');
  });
}
