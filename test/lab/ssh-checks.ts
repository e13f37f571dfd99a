import { expect, it } from 'vitest';
import { ConsoleUser } from '../support/console-user.mjs';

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
    await lab.sh(
      'mkdir -p /run/systemd/system /etc/systemd/system; rm /etc/usb-moded/dyn-modes/serial.ini; login-off ttyGS0',
    );
    await user.go('#/device');
    await user.press('Set up the serial login');
    await user.press('Set it up');
    await user.givePassword();
    await user.sees('Wrote /etc/usb-moded/dyn-modes/laituri-serial.ini');
    await user.sees('The serial login is set up.');
    await user.press('Close');
    await user.press('Remove the serial login');
    await user.press('Remove it');
    await user.givePassword();
    await user.sees('The serial login is gone.');
    expect(await lab.sh('find /etc -name "laituri*"')).toBe('');
    await user.press('Close');
  });

  it('signs in with the browser’s key after a reload, and stops at a changed host key', async () => {
    const { lab, user } = place;
    await user.press('Add this browser’s SSH key');
    await user.press('Add it');
    await user.isTold('This browser can now sign in with no password');
    await user.page.reload();
    await user.sees('Architecture');

    const fingerprint = async () =>
      /SHA256:\S+/.exec(await lab.sh('/usr/bin/ssh-keygen -lf /etc/ssh/ssh_host_ecdsa_key.pub'))[0];
    const pinned = await fingerprint();
    await lab.sh(
      "rm /etc/ssh/ssh_host_*; ssh-keygen -q -t ecdsa -N '' -f /etc/ssh/ssh_host_ecdsa_key; killall -KILL sshd; sleep 0.3; /usr/sbin/sshd",
    );
    await user.sees(await fingerprint());
    await user.sees(pinned);
    await user.press('Replace the pinned key');
    await user.sees('Architecture');
  });
}
