import { generateKeyPairSync } from 'node:crypto';
import { expect, it } from 'vitest';
import { ConsoleUser } from '../support/console-user.mjs';

const SERIAL_MODE = '/etc/usb-moded/dyn-modes/serial.ini';
const HOST_KEY = '/etc/ssh/ssh_host_rsa_key';

/** Follows a sign-in over SSH by password. */
export function checkSsh(place) {
  it('shares the line: it types nothing into a running program, and gives the prompt back', async () => {
    const { lab, user } = place;
    const terminal = new ConsoleUser(user.page);
    await user.go('#/console');
    await terminal.sees(/\$$/);
    await user.focusTerminal();
    await terminal.enter('echo $((6 * 7)); cat >typed');
    await terminal.sees(/^42$/m);
    await user.go('#/device/files');
    await user.sees('Laituri waits for an empty shell prompt');
    await user.shown.locator('.gate-terminal').click();
    await user.page.keyboard.press('Control+Shift+X');
    expect(await user.page.locator('device-gate button:focus').count()).toBe(1);
    await user.shown.locator('.gate-terminal').click();
    await user.page.keyboard.press('Control+d');
    await user.button('Download typed').waitFor();
    expect(await lab.sh('cat /home/sailor/typed; rm /home/sailor/typed')).toBe('');
  });

  it('counts as sent only what the server has taken', async () => {
    const { lab, user } = place;
    const terminal = new ConsoleUser(user.page);
    await user.go('#/console');
    await user.focusTerminal();
    await terminal.enter('stty -icanon -echo; echo $((7 * 7)); head -c 100000 | wc -c; stty sane');
    await terminal.sees(/^49$/m);
    await lab.sh('killall -STOP sshd');
    await terminal.sendFile(Buffer.alloc(100_000, 'x'));
    await terminal.isTold('The device is not reading: 0 B of 100 kB', terminal.status);
    await lab.sh('killall -CONT sshd');
    await terminal.sees(/^100000\n.*\$$/m);
    await expect.poll(() => terminal.status.locator('progress').count()).toBe(0);
    // The file's last line counts as typed until it is ended.
    await terminal.enter();
  });

  it('sets up the serial login with one button, and takes it away', async () => {
    const { lab, user } = place;
    const serialMode = await lab.get(SERIAL_MODE);
    await lab.sh(`rm ${SERIAL_MODE}; login-off ttyGS0`);
    await user.go('#/device');
    await user.press('Set up the serial login');
    await user.press('Set it up');
    await user.givePassword();
    await user.sees('Wrote /etc/usb-moded/dyn-modes/laituri-serial.ini');
    await user.sees('The serial login is set up.');
    await user.press('Close');

    // usb-moded starts the unit with the mode and stops it with the next, and systemd keeps it up.
    const getty = () => lab.sh('pidof agetty || true');
    const enter = async (mode) => {
      await lab.sh(
        `dbus-send --system --print-reply --dest=com.meego.usb_moded /com/meego/usb_moded com.meego.usb_moded.set_mode string:${mode}`,
      );
      await lab.usbModed.switching;
    };
    await enter('serial_mode');
    await expect.poll(getty).toMatch(/^\d+\n$/);
    const first = await getty();
    await lab.sh(`kill -KILL ${first}`);
    await expect.poll(getty).toMatch(new RegExp(`^(?!${first})\\d+\\n$`));
    await enter('mtp_mode');
    expect(await getty()).toBe('');

    await user.press('Remove the serial login');
    await user.press('Remove it');
    await user.givePassword();
    await user.sees('The serial login is gone.');
    expect(await lab.sh('find /etc -name "laituri*"')).toBe('');
    await user.press('Close');
    await lab.put(SERIAL_MODE, serialMode);
    await lab.usbModed.reload();
    await lab.sh('login-on ttyGS0');
    await enter('serial_mode');
  });

  it('signs in with the browser’s key after a reload, stops at a changed host key, and removes its own', async () => {
    const { lab, user } = place;
    await user.press('Add this browser’s SSH key');
    await user.press('Add it');
    await user.isTold('This browser can now sign in with no password');
    await user.page.reload();
    await user.sees('Architecture');

    const fingerprint = async () =>
      /SHA256:\S+/.exec(await lab.sh(`ssh-keygen -lf ${HOST_KEY}.pub`))[0];
    const pinned = await fingerprint();
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 3072 });
    await lab.put(HOST_KEY, privateKey.export({ type: 'pkcs1', format: 'pem' }));
    await lab.sh(`ssh-keygen -yf ${HOST_KEY} >${HOST_KEY}.pub; ssh-off; ssh-on`);
    await user.sees(await fingerprint());
    await user.sees(pinned);
    await user.press('Replace the pinned key');
    await user.press('Remove this browser’s SSH key');
    await user.press('Remove it');
    await user.isTold('This browser’s key is removed');
    expect(await lab.sh('cat /home/sailor/.ssh/authorized_keys')).toBe('\n');
  });
}
