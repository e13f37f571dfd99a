import { expect, it } from 'vitest';
import { METHODS } from '../../src/core/sailfish/usb-moded/api.ts';
import { editorIn } from '../support/editor.mjs';
import { storedDatabase } from '../support/stored.mjs';
import { itInFullRun } from './extent.ts';
import { IMEI, RND_ACCOUNT } from './rig/ssu/command.mjs';

export const ask = async (lab, method) =>
  (
    await lab.sh(
      `dbus-send --system --print-reply=literal --dest=com.meego.usb_moded /com/meego/usb_moded com.meego.usb_moded.${method}`,
    )
  ).trim();

export async function run(user, command, outcome) {
  await user.sees(command);
  await user.press('Run');
  await user.isTold(outcome);
}

async function runAsRoot(user, command, outcome) {
  await user.sees(command);
  await user.press('Run');
  await user.givePassword();
  await user.isTold(outcome);
}

/** Over the gadget, which a switch rebinds. */
export function checkUsbModed(place) {
  const mode = (name) => place.user.shown.getByRole('group', { name });

  it('changes usb-moded’s settings, avoids the whitelist trap, and shows signals as they come', async () => {
    const { lab, user } = place;
    await user.go('#/device/usb');
    await user.sees('What usb-moded announces');
    await lab.sh('until pidof dbus-monitor; do sleep 0.1; done; sleep 1');
    await ask(lab, 'net_config string:gateway string:192.168.2.1');
    await user.sees('network gateway 192.168.2.1');
    await expect
      .poll(() => user.shown.getByRole('textbox', { name: 'Gateway' }).inputValue())
      .toBe('192.168.2.1');

    await mode('MTP').getByRole('switch', { name: 'Allowed' }).click();
    await run(user, 'set_whitelisted_modes string:developer_mode,serial_mode', /is forbidden/);
    expect(await ask(lab, 'get_available_modes')).toBe(
      'developer_mode, serial_mode, charging_only',
    );
    await user.press('Allow every mode');
    await run(user, 'string:developer_mode,mtp_mode,serial_mode', 'Every mode is allowed');

    await mode('MTP').getByRole('switch', { name: 'Offered' }).click();
    await run(user, '.hide_mode string:mtp_mode', /is hidden/);
    await mode('MTP').getByRole('switch', { name: 'Offered', checked: false }).click();
    await run(user, '.unhide_mode string:mtp_mode', /is offered/);
    await user.shown.getByLabel('When a cable is plugged in').selectOption('Serial console');
    await run(user, 'set_config string:serial_mode', 'The default is Serial console');
    await user.set('The phone’s address', '300.1.1.1');
    await user.sees('“300.1.1.1” is no IPv4 address.');
    await user.press('Cancel');
    await user.set('The phone’s address', '192.168.3.15');
    await run(user, 'net_config string:ip string:192.168.3.15', 'The ip is 192.168.3.15');
    await user.set('Another user’s id, to forget their default', '100001', 'Forget');
    await run(user, 'clear_config uint32:100001', /is forgotten/);
    await user.press('Turn rescue mode off');
    await run(user, 'rescue_off', 'usb-moded took the request');
  });

  it('edits a mode, writes it with a backup, and refuses a file that the daemon would discard', async () => {
    const { lab, user } = place;
    await user.shown.getByRole('link', { name: 'Edit usb-moded’s files' }).click();
    await user.shown.getByRole('link', { name: /^developer.ini/ }).click();
    await user.sees('softconnect no longer has an effect.');
    await user.shown
      .locator('.stages', { hasText: /ecm.usb0[^]*192.168.2.15[^]*udhcpd.service/ })
      .waitFor();
    const before = await lab.sh('cat /etc/usb-moded/dyn-modes/developer.ini');
    await user.press('Remove it');
    await user.shown.getByRole('textbox', { name: /^idProduct/ }).fill('0A12');
    await user.page.keyboard.press('Tab');
    await user.go('#/device/usb/config');
    await user.set('Its name', 'second', 'Create');
    const text = editorIn(user.shown, 'The file’s text');
    // The phone's login is on the port of this function.
    await text.fill(`${(await text.text()).replace('acm.GS0', 'acm.0')}; a remark\n`);
    await user.press('Write to the device');
    await user.sees(/second.ini, line 7: Only # starts a comment/);
    await user.press('Cancel');
    await user.press('Make it a comment');
    await user.press('Write to the device');
    await user.press('Write');
    await user.givePassword();
    await user.isTold('Wrote 2 files');
    expect(await lab.sh('cat /etc/usb-moded/dyn-modes/developer.ini.*.bak')).toBe(before);
    expect(await lab.sh('cat /etc/usb-moded/dyn-modes/developer.ini')).toBe(
      before.replace('softconnect = 1\n', '').replace('0A02', '0A12'),
    );
    expect(await ask(lab, 'get_modes')).toContain('second');
    expect(await user.button('Write to the device').count()).toBe(0);
  });

  it('warns that a switch ends the connection, reconnects, and has by then used every method', async () => {
    const { lab, user } = place;
    await user.go('#/device/usb');
    await mode('second').getByRole('switch', { name: 'Allowed', checked: false }).click();
    await run(user, 'set_whitelisted string:second boolean:true', 'second is allowed');
    await mode('second').getByRole('button', { name: 'Switch' }).click();
    await user.sees('This ends the connection');
    await user.press('Run');
    await user.sees('This goes on by itself when it is back.');
    await lab.usbModed.switching;
    await user.signIn(place.route);
    await user.isTold('The mode is second');
    await mode('second').getByText('Active').waitFor();
    expect(await lab.sh('cd "$LAB_GADGET"; find configs -type l')).toBe('configs/b.1/acm.0\n');
    expect(await user.shown.innerText()).not.toContain('network_interface');
    expect([...lab.usbModed.calls].sort()).toEqual(Object.keys(METHODS).sort());
  });
}

export function checkSsu(place) {
  const settings = () => place.lab.sh('cat /etc/ssu/ssu.ini');

  it('adds, switches and removes Chum by ssu’s variables', async () => {
    const { user } = place;
    await user.go('#/device/packages');
    await user.press('Add Chum');
    await run(
      user,
      "ssu ar sailfishos-chum 'https://repo.sailfishos.org/obs/sailfishos:/chum/%(releaseMajorMinor)_%(arch)/'",
      'The device uses Chum',
    );
    await user.press('Switch to Chum testing');
    await run(user, 'ssu rr sailfishos-chum', 'The device uses Chum testing');
    expect((await settings()).match(/^sailfishos-chum[^=]*/gm)).toEqual([
      'sailfishos-chum-testing',
    ]);
    await user.press('Remove Chum');
    await run(user, 'ssu rr sailfishos-chum-testing', 'Removed Chum');
  });

  itInFullRun(
    'manages repositories, and warns of a release that is not the installed one',
    async () => {
      const { user } = place;
      const row = (name) =>
        user.shown.locator('.setting-row', { has: user.page.getByRole('switch', { name }) });
      await user.go('#/device/ssu');
      await user.shown.getByLabel('A new repository’s name').fill('own');
      await user.shown.getByLabel('Its address').fill('https://example.org/%(arch)/$(reboot)');
      await user.press('Add');
      await run(user, 'On this device it is https://example.org/i486/$(reboot)', 'Added own');
      await row('own')
        .getByText(/%\(arch\)/)
        .waitFor();
      await row('own').getByText('https://example.org/i486/$(reboot)').waitFor();
      await row('own').getByRole('switch').click();
      await run(user, 'ssu dr own', 'Disabled own');
      await row('own').getByRole('switch', { checked: false }).click();
      await run(user, 'ssu er own', 'Enabled own');
      await user.press('Remove own');
      await run(user, 'ssu rr own', 'Removed own');

      await user.set('Release', '-s');
      await user.sees('A release must start with a letter or a digit');
      await user.press('Cancel');
      await user.set('Release', '5.1.0.1');
      await run(user, 'can mix two systems', 'The release is 5.1.0.1');
      await user.sees('ssu is set to 5.1.0.1, but 5.0.0.71 is installed.');
      await user.press('Set 5.0.0.71');
      await run(user, /ssu re +5.0.0.71/, 'The release is 5.0.0.71');
      await user.set('Domain', 'sales');
      await runAsRoot(user, 'ssu do sales', 'The domain is sales');
      await user.set('Flavour', 'devel');
      await run(user, 'This also turns RnD mode on', 'The flavour is devel');
      await user.shown.getByRole('switch', { name: /^RndMode/, checked: true }).click();
      await run(user, 'ssu m 4', 'RndMode is off');
    },
  );

  it('registers, updates the credentials and unregisters, and keeps no secret anywhere', async () => {
    const { lab, user } = place;
    await user.go('#/device/ssu');
    await user.set('Account, or account@domain', RND_ACCOUNT.user, 'Register');
    await user.press('Run');
    await user.givePassword('wrong');
    await user.sees('Last operation failed: Host requires authentication');
    await user.press('Try again');
    await user.givePassword(RND_ACCOUNT.password);
    await user.isTold('Registered');
    await user.press('Update the credentials');
    await runAsRoot(user, 'ssu up -f', 'Updated the credentials');
    expect(await settings()).toContain('[credentials-example]');
    await user.press('Unregister');
    await run(user, 'ssu unr', 'Unregistered');

    await user.go('#/console');
    await user.page.locator('.console-tools').getByRole('button', { name: 'Log' }).click();
    const log = String((await user.download(() => user.press('Text'))).bytes);
    expect(log).toContain('Laituri used this shell as root');
    const kept = await user.page.evaluate(
      () =>
        JSON.stringify([localStorage, sessionStorage, history.state]) + document.body.textContent,
    );
    const made = JSON.stringify(await storedDatabase(user.page, 'laituri-data'));
    const everything =
      log + kept + made + (await lab.sh('cat /home/sailor/.ash_history 2>/dev/null || true'));
    for (const secret of [
      IMEI,
      RND_ACCOUNT.password,
      'the-lab-private-key',
      'the-lab-store-password',
    ])
      expect(everything).not.toContain(secret);
    expect(log + kept).not.toMatch(/(^|["\s:])laituri["\r\n]/m);
  });
}
