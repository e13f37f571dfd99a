// What must not be lost or misread among ssu's repositories and usb-moded's files. Each leaves the phone as it was.
import { expect, it, onTestFinished } from 'vitest';
import { itInFullRun } from './extent.ts';
import { ask, run } from './system-checks.ts';

const SPARE = '/etc/usb-moded/dyn-modes/spare.ini';

export function checkSettings(place) {
  const switchOf = (name, checked) =>
    place.user.shown.getByRole('switch', { name, exact: true, checked });

  /** The app reads the phone anew after a reload. */
  async function reloadAt(hash) {
    const { user } = place;
    await user.go(hash);
    await user.page.reload();
    await user.signIn(place.route);
  }

  it('restores the Store’s repository, and offers no way to remove it', async () => {
    const { lab, user } = place;
    await lab.ssu.run('rr', 'store');
    await reloadAt('#/device/ssu');
    await switchOf('store', false).click();
    await run(user, 'ssu ar store', 'Enabled store');
    await switchOf('store', true).waitFor();
    expect(await user.button('Remove store').count()).toBe(0);
    expect(await lab.sh('ssu lr')).toContain('(user): \n - store ... https://store.example.org/');
  });

  it('shows the device’s release again after a refused one and a cancelled one', async () => {
    const { user } = place;
    await user.go('#/device/ssu');
    for (const [release, words] of [
      ['-s', 'A release must start with a letter or a digit'],
      ['5.1.0.1', 'can mix two systems'],
    ]) {
      await user.set('Release', release);
      await user.sees(words);
      await user.press('Cancel');
      const field = user.shown.getByRole('textbox', { name: 'Release', exact: true });
      expect(await field.inputValue()).toBe('5.0.0.71');
    }
  });

  itInFullRun(
    'keeps the user’s repositories and their switches in view in UpdateMode',
    async () => {
      const { lab, user } = place;
      await lab.ssu.run('ar', 'kept', 'https://example.org/kept/');
      await lab.ssu.run('m', '20');
      await reloadAt('#/device/ssu');
      await user.sees('ssu is in UpdateMode.');
      await switchOf('kept', true).click();
      await run(user, 'This takes effect only when UpdateMode is off.', 'Disabled kept');
      await user.shown.getByRole('switch', { name: /^UpdateMode/ }).click();
      await run(user, 'ssu m 4', 'UpdateMode is off');
      await switchOf('kept', false).waitFor();
      await user.press('Remove kept');
      await run(user, 'ssu rr kept', 'Removed kept');
    },
  );

  it('asks to sign in after a reload on a mode’s file, keeps the default’s, and deletes another’s only on writing', async () => {
    const { lab, user } = place;
    const before = await ask(lab, 'get_config');
    onTestFinished(() => lab.sh(`rm -f ${SPARE}*`));
    await lab.put(SPARE, '[mode]\nname = spare\nmodule = none\n[options]\nsysfs_value = acm.0\n');
    await lab.usbModed.reload();
    const allowed = await ask(lab, 'get_whitelisted_modes');
    if (allowed) await ask(lab, 'set_whitelisted string:spare boolean:true');
    await ask(lab, 'set_config string:spare');
    await reloadAt(`#/device/usb/config?file=${SPARE}`);
    await user.sees('spare is the default mode');
    expect(await user.button('Delete').count()).toBe(0);

    await user.go('#/device/usb');
    await user.shown.getByLabel('When a cable is plugged in').selectOption('Always ask');
    await run(user, 'set_config string:ask', 'The default is Always ask');
    await user.go(`#/device/usb/config?file=${SPARE}`);
    await user.press('Delete');
    await user.press('Keep it');
    await user.press('Delete');
    await user.sees('It stays on the device until you write your changes.');
    await user.go('#/device/usb/config');
    await user.shown.getByRole('link', { name: /^spare.ini To be deleted/ }).waitFor();
    expect(await lab.sh(`ls ${SPARE}`)).toBe(`${SPARE}\n`);
    await user.press('Write to the device');
    await user.press('Write');
    await user.givePassword();
    await user.isTold('Deleted 1 file');
    expect(await ask(lab, 'get_modes')).not.toContain('spare');
    if (allowed) await ask(lab, `set_whitelisted_modes string:${allowed}`);
    await ask(lab, `set_config string:${before}`);
  });
}
