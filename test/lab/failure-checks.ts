// What goes wrong on a Linux desktop, and whether the fix that the app shows works.
import { afterEach, expect, it } from 'vitest';

const DESKTOP_RULE = '/etc/udev/rules.d/70-lab.rules';

/** `place` is the browser lab's, with cdc_acm loaded and no tab open. */
export function checkFailures(place) {
  afterEach(() => place.user.closeTab());

  /** Runs the shown commands that hold this text, as a user would paste them. */
  async function followCure(text) {
    const commands = await place.user.notices.locator('pre', { hasText: text }).innerText();
    await place.lab.sh(`sudo() { "$@"; }\n${commands}`);
  }

  async function replug() {
    await place.lab.unplug();
    await place.lab.plug();
  }

  it('names the dialout group for a forbidden port, and connects once it is allowed', async () => {
    const { lab, user } = place;
    await lab.sh('chmod 600 /dev/ttyACM0');
    await user.open('serial', '1d6b:0104');
    await user.isTold(/no permission to open it[^]*usermod -aG dialout/);
    await lab.sh('chmod 660 /dev/ttyACM0');
    await user.phaseIs('Connected');
  });

  it('waits for a port that another tab holds, and changes its baud rate', async () => {
    const { lab, user } = place;
    const other = await lab.context.newPage();
    await other.goto(`${lab.url}licenses.txt`);
    await other.evaluate(async () => {
      const ports = await navigator.serial.getPorts();
      window.port = ports.find((port) => port.getInfo().usbVendorId);
      await window.port.open({ baudRate: 300 });
    });
    await user.page.bringToFront();
    await user.open('serial', '1d6b:0104');
    await user.isTold(/The port is busy[^]*keeps trying[^]*fuser/);
    await other.close();
    await user.phaseIs('Connected');
    expect(await lab.sh('stty -F /dev/ttyACM0 speed')).toBe('115200\n');
    await user.set('Baud rate', 9600);
    await user.isTold(/^Connected[^]*9600 8N1/, user.status);
    expect(await lab.sh('stty -F /dev/ttyACM0 speed')).toBe('9600\n');
  });

  it('notices AT commands that it did not type, and shows a rule that tags the port', async () => {
    const { lab, user } = place;
    await user.connect('serial', '1d6b:0104');
    await lab.sh(String.raw`printf '\rAT\r' >/dev/ttyACM0 & wait $!`);
    await user.isTold('ModemManager seems to be typing');
    const tags = () => lab.sh('udevadm info --query property /dev/ttyACM0');
    expect(await tags()).not.toContain('ID_MM_DEVICE_IGNORE');
    await followCure('ID_MM_DEVICE_IGNORE');
    await replug();
    expect(await tags()).toContain('ID_MM_DEVICE_IGNORE=1');
  });

  it('points to Web Serial while the host’s driver holds acm', async () => {
    const { user, openPorts } = place;
    await user.open('usb', 'acm');
    await user.isTold(/own driver, or another program, holds[^]*Choose a serial port/);
    await user.tool('Disconnect');
    await expect.poll(openPorts).toBe(0);
  });

  it('shows a udev rule that opens a forbidden USB device', async () => {
    const { lab, user } = place;
    await lab.sh(`rm ${DESKTOP_RULE}`);
    await replug();
    await user.open('usb', 'gser');
    await user.isTold('no permission to open this USB device');
    await followCure('SUBSYSTEM');
    await replug();
    await user.phaseIs('Connected');
  });

  it('asks, and does not guess, when two ports with the same ids come back', async () => {
    const { lab, user, openPorts } = place;
    await lab.setFunctions(['acm.0', 'acm.1']);
    await expect.poll(() => user.rows('serial', '1d6b:0104').count()).toBe(2);
    await user.connect('serial', '1d6b:0104');
    await replug();
    await user.isTold(/Several ports look like this one[^]*Choose the port/);
    expect(await openPorts()).toBe(0);
  });
}
