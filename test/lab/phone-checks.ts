// Holds the lab's phone to what makes a real one strict.
import { expect, it } from 'vitest';
import { PHONE_GADGET } from './rig/index.mjs';

export function checkPhone(place) {
  const asUser = (command) => place.lab.sh(`su -l sailor -c '${command}' 2>&1 || true`);

  it('has each of its applets, and no awk or timeout by any way', async () => {
    const each =
      'for a in /bin/*; do [ "$(readlink $a)" != busybox ] || $a --help; done </dev/null';
    const usage = await asUser(each);
    expect(usage).toContain('Usage: zcat');
    expect(usage).not.toContain('applet not found');
    expect(await asUser('awk; timeout; echo | xargs awk; /bin/busybox awk')).toMatch(
      /awk: not found\n.*timeout: not found\n.*awk: No such file.*\nawk: applet not found\n$/,
    );
  });

  it('keeps its gadget from the user', async () => {
    expect(await asUser(`ls ${PHONE_GADGET}`)).toContain('Permission denied');
  });

  it('has no shell left on the line after Disconnect', async () => {
    const { lab, user } = place;
    const shells = () => lab.sh('ps | grep -c "sailor .*[-]sh" || true');
    expect(await shells()).toBe('1\n');
    await user.press('Disconnect');
    await user.press('Connect');
    await expect.poll(shells).toBe('0\n');
    await user.signIn(place.route);
  });

  it('ends what a login leaves behind, even if it ignores the hang-up', async () => {
    const { lab, user } = place;
    await user.go('#/console');
    await user.focusTerminal();
    await user.page.keyboard.insertText("(trap '' HUP TERM; exec setsid tail -f /etc/issue) &");
    await user.page.keyboard.press('Enter');
    await place.cut('pidof tail');
    await expect.poll(() => lab.sh('pidof tail || echo gone')).toBe('gone\n');
    await user.go('#/device');
    await place.reconnect();
  });
}
