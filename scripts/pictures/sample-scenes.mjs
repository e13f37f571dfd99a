// The scenes that need only the sample repository.
import { DESKTOP, LAPTOP, PHONE, visit } from './visitor.mjs';

const scene = (screen, steps) => (browser) =>
  visit(browser, ['--offline'], screen, async (user) => {
    await user.go('#/repository');
    await user.press('Show the sample');
    await user.page.locator('.package-title').first().waitFor();
    await steps(user);
  });

export const SAMPLE_SCENES = {
  desktop: scene(DESKTOP, async (user) => {
    for (const href of ['#/all', '#/package/harbour-tide'])
      await user.page.locator(`[data-place=shown] a[href="${href}"]`).first().click();
    await user.shootForManifest('desktop');
  }),

  phone: scene(PHONE, async (user) => {
    await user.shootForManifest('phone-home');
    await user.shown.getByRole('searchbox').fill('map');
    await user.shootForManifest('phone-search');
    await user.page.emulateMedia({ colorScheme: 'light' });
    await user.shown.locator('.package-row:visible').first().click();
    await user.shootForManifest('phone-package');
    await user.press('Favourite');
    await user.openSection('Apps');
    await user.follow('What’s new');
  }),

  gadget: scene({ ...DESKTOP, colorScheme: 'light' }, async (user) => {
    await user.openSection('Tools');
    await user.follow('Compose a gadget');
    await user.shown.getByRole('button', { name: /^Console with network/ }).click();
    await user.shootForManifest('desktop-gadget');
    await user.follow('Export');
    await user.sees('usb_gadget');
  }),

  studio: scene(DESKTOP, async (user) => {
    await user.openSection('Tools');
    await user.follow('Package an app');
    await user.shown.getByLabel('Package name').fill('harbour-tide');
    await user.shown.getByRole('button', { name: /^Silica app/ }).click();
    await user.shootForManifest('desktop-studio');
    await user.shown.getByLabel('Check Harbour’s rules').check();

    await user.page.setViewportSize(LAPTOP.viewport);
    await user.page.emulateMedia({ colorScheme: 'light' });
    await user.shown.getByRole('radio', { name: 'Chum metadata' }).check();
    await user.fill({ Title: 'Tide', Developer: 'Aino Laine' });
    await user.shown.evaluate((page) => page.scrollTo(0, 0));
    await user.shootForGuide('chum-metadata');
    await user.shown.getByRole('radio', { name: 'Changes' }).check();
    const entry = { Name: 'Aino Laine', 'E-mail address': 'aino@example.org', Changes: 'Tides' };
    await user.fill(entry);
    await user.press('Add the entry');
    await user.download(() => user.press('Download zip'));
  }),
};
