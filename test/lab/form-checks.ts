// Slips and second tries in the device's forms.
import { expect, it } from 'vitest';
import { storedDatabase } from '../support/stored.mjs';

export function checkForms(place) {
  it('takes a double click on a plan’s button for one, and says on other pages what the job waits for', async () => {
    const { user } = place;
    await user.go('#/device');
    await user.press('Set up the serial login');
    await user.button('Set it up').dblclick();
    await user.sees('devel-su asks for a password.');
    await user.go('#/favourites');
    const tab = user.page.locator('[data-place=frame][data-tone=attention]');
    await tab.getByText('Waiting: “Set up the serial login” needs a password').waitFor();
    await tab.getByRole('link', { name: 'Device' }).click();
    await user.press('Cancel');
    await user.press('Close');
  });

  it('shows all units when the journal’s filter is emptied', async () => {
    const { lab, user } = place;
    await lab.sh('logger -t lab of no unit; chmod -R a+rX /run/log/journal');
    await user.go('#/device/journal?unit=kernel');
    await user.set('A unit such as usb-moded, or kernel', '', 'Show');
    await user.sees('of no unit');
    await lab.sh('chmod -R o-rx /run/log/journal/*');
  });

  it('remembers the way to root over a reload', async () => {
    const { user } = place;
    const field = user.shown.getByLabel('Become root with');
    await user.go('#/device');
    await field.selectOption('sudo');
    await expect
      .poll(async () => JSON.stringify(await storedDatabase(user.page, 'laituri-data')))
      .toContain('sudo');
    await user.page.reload();
    await user.signIn(place.route);
    expect(await field.evaluate((select) => select.selectedOptions[0].text.trim())).toBe('sudo');
    await field.selectOption('devel-su');
  });
}
