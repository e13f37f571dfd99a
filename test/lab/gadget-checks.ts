// The workbench on a phone: a vendor's gadget that is closed to the user, usb-moded, and systemd.
import { expect, it, onTestFinished } from 'vitest';
import { readGadgetFile } from '../../src/core/configfs/file/read.ts';
import { scriptPath, setupScript, systemdUnit } from '../../src/core/configfs/script/setup.ts';
import { SET_BY_HOST, snapshotOf } from './configfs-snapshot.ts';
import { PHONE_GADGET } from './rig/index.mjs';

const IDENTITY = 'vendor: 0x1d6b\nproduct: 0x0104\n';

async function openDraft({ user }, file) {
  await user.go(`#/gadget?${new URLSearchParams({ file: IDENTITY + file })}`);
  await user.shown.getByRole('link', { name: 'Read or apply' }).click();
}

async function plan({ user }, time) {
  await user.shown.getByLabel('Undo unless confirmed in').selectOption(time);
  await user.press('Apply to the device…');
  await user.givePassword();
  await user.sees('usb-moded manages this port');
}

async function accept({ user }) {
  await user.press('Apply');
  await user.givePassword();
}

export function checkGadgets(place) {
  it('reads a gadget that is closed to the user as root, and never as empty', async () => {
    const { user } = place;
    await user.go('#/device');
    await user.press('Refresh');
    await user.sees('Set up through configfs.');
    await openDraft(place, 'functions: { acm.0: }');
    await user.sees('Only root can read g1.');
    await user.press('Read as root');
    await user.givePassword();
    await user.sees('g1 is bound to usbip-vudc.0');
    await user.sees('Configuration b.1');
  });

  it('applies and keeps a gadget, after which usb-moded can switch modes', async () => {
    const { lab, user, route } = place;
    const inGadget = (command) => lab.sh(`cd ${PHONE_GADGET}; ${command}`);
    const linked = () => inGadget('find configs -type l | sort; cat UDC');
    const functions = await inGadget('ls functions');
    await openDraft(
      place,
      'functions: { acm.GS0: , mass_storage.usb0: { lun.0/ro: 1, lun.0/file: /bin/busybox } }',
    );
    await plan(place, '2 minutes');
    await accept(place);
    if (route === 'usbip') {
      await user.sees('This goes on by itself');
      await user.signIn(route);
    }
    await user.isTold('The device has the new gadget');
    expect(await linked()).toBe(
      'configs/b.1/acm.0\nconfigs/b.1/mass_storage.usb0_laituri\nusbip-vudc.0\n',
    );
    expect(await inGadget('ls functions | grep -v usb0_laituri')).toBe(functions);
    expect(
      await inGadget('cat functions/mass_storage.usb0/lun.0/file; stat -c %a:%g configs/b.1'),
    ).toBe('770:2000\n');

    for (const [mode, fn] of [
      ['developer_mode', 'ecm.usb0'],
      ['mtp_mode', 'Loopback.mtp'],
      ['serial_mode', 'acm.0'],
    ]) {
      await lab.sh(
        `dbus-send --system --print-reply --dest=com.meego.usb_moded /com/meego/usb_moded com.meego.usb_moded.set_mode string:${mode}`,
      );
      await lab.usbModed.switching;
      expect(await linked()).toBe(`configs/b.1/${fn}\nusbip-vudc.0\n`);
    }
    await inGadget('rmdir functions/mass_storage.usb0_laituri; rm -r /run/laituri-gadget');
    await place.connect(route);
  });
}

/** Over the gadget's own port, which the change takes away. */
export function checkGadgetRollback(place) {
  it('gets the vendor’s gadget back, though logind has killed the login that began the change', async () => {
    const { lab, user } = place;
    const snapshot = () => snapshotOf(lab, PHONE_GADGET, SET_BY_HOST);
    const before = await snapshot();
    await openDraft(
      place,
      'bcdDevice: 0x0200\nstrings: { product: New }\nfunctions: { SourceSink.0: }',
    );
    await plan(place, '15 seconds');
    await user.sees('The new gadget has no acm.0.');
    await accept(place);
    await user.sees('This goes on by itself');
    const ending = await lab.sh(
      "cd /run/laituri-gadget/trial; while grep -qE 'starting|waiting' status; do sleep 0.5; done; cat status errors",
      { timeoutMs: 120_000 },
    );
    expect(ending).toBe('restored\n');
    await user.signIn('usbip');
    await user.sees('not confirmed in time, so the device went back to the old one');
    expect(await snapshot()).toBe(before);
    await lab.sh('rm -r /run/laituri-gadget');
    await user.press('Close');
  });
}

/** It unplugs the phone's own gadget, so no page should be using that. */
export function checkGadgetUnit(place) {
  const gadgetOf = (name) =>
    readGadgetFile(`${IDENTITY}name: ${name}\nfunctions: { acm.0: , Loopback.0: }`).gadget;

  it('starts, restarts and stops the exported systemd unit', async () => {
    const { lab } = place;
    const gadget = gadgetOf('g2');
    await lab.put(scriptPath(gadget), setupScript(gadget));
    await lab.put('/etc/systemd/system/g2-gadget.service', systemdUnit(gadget));
    onTestFinished(() => lab.plug());
    await lab.sh(`chmod +x ${scriptPath(gadget)}; systemctl daemon-reload; gadget unplug`);
    const product = '/config/usb_gadget/g2/idProduct';
    const after = (verb, more = '') =>
      lab.sh(`systemctl ${verb} g2-gadget; systemctl show --value -p ActiveState g2-gadget
        cat /config/usb_gadget/*/UDC ${product} 2>/dev/null | grep . || ls /config/usb_gadget; ${more}`);
    expect(await after('start', `echo 7 >${product}`)).toBe('active\nusbip-vudc.0\n0x0104\n');
    expect(await after('restart')).toBe('active\nusbip-vudc.0\n0x0104\n');
    expect(await after('stop')).toBe('inactive\ng1\n');
  });

  it.each(['up', 'down', 'restart'])(
    'keeps an exported script’s %s off usb-moded’s gadget',
    async (verb) => {
      const { lab } = place;
      await lab.put('/tmp/g1-gadget', setupScript(gadgetOf('g1')));
      expect(await lab.sh(`sh /tmp/g1-gadget ${verb} 2>&1 || cat ${PHONE_GADGET}/UDC`)).toBe(
        "The gadget g1 is usb-moded's. Export a usb-moded mode instead of this script.\nusbip-vudc.0\n",
      );
    },
  );
}
