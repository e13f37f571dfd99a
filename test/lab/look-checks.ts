import { expect, it } from 'vitest';
import { violations } from '../support/accessibility.mjs';
import { collisions, smallTargets } from '../support/layout-faults.mjs';

const CONNECTED_PAGES = {
  '#/device': 'USB gadget functions',
  '#/device/packages': 'Add Chum',
  '#/device/files?path=/etc/usb-moded': '10-lab.ini',
  '#/device/usb': 'Charging only',
  '#/device/usb/config': 'developer.ini',
  '#/device/usb/config?file=/etc/usb-moded/dyn-modes/developer.ini': 'What this mode does',
  '#/device/ssu': 'RnD registration',
  '#/device/journal': 'As root',
};

export function checkLooks(place) {
  it('has no violation, small target, collision or overflow on a small phone, on any page or plan', async () => {
    const { user } = place;
    const size = user.page.viewportSize();
    const found = [];
    const inspect = async (name) => {
      const overflows = await user.shown.evaluate((page) => page.scrollWidth > page.clientWidth);
      found.push(
        ...[
          ...(await violations(user.page)),
          ...(await smallTargets(user.page)),
          ...(await collisions(user.page)),
          ...(overflows ? ['overflows'] : []),
        ].map((each) => `${name} ${each}`),
      );
    };
    await user.page.setViewportSize({ width: 320, height: 570 });
    for (const [hash, text] of Object.entries(CONNECTED_PAGES)) {
      await user.go(hash);
      await user.sees(text);
      await inspect(hash);
    }
    await user.go('#/device');
    await user.press('Set up the serial login');
    await user.sees('Steps');
    await inspect('a plan');
    await user.press('Cancel');
    await user.page.setViewportSize(size);
    expect(found).toEqual([]);
  });
}
