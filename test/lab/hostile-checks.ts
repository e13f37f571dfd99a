import { expect, it } from 'vitest';
import { quote } from './rig/guest.mjs';
import { PHONE_GADGET } from './rig/index.mjs';
import { buildRpm } from './rig/phone-packages.mjs';

/** With no space, slash or comma, so that it is one name to every tool. */
const WORD = `-<i>'"$(>harm)\`>harm\`\u202e${'W'.repeat(90)}`;
const TEXT = `${WORD} \x1b[31m\x07 ${'long '.repeat(400)}`;

const PAGES = {
  '#/device': 'USB gadget functions',
  '#/device/packages': /^harbour-odd/,
  '#/device/files': /^-<i>/,
  '#/device/usb': /^-<i>/,
  '#/device/usb/config': /^-<i>/,
  '#/device/ssu': /^-<i>/,
  '#/device/journal?unit=kernel': /-<i>/,
};

/** Leaves the phone spoilt, so it comes last. */
export function checkHostileText(place) {
  it('keeps as text all that a phone says of itself, on each page and in each command', async () => {
    const { lab, user } = place;
    const rpm = buildRpm({ name: 'harbour-odd' });
    await lab.put('/tmp/odd.rpm', rpm.buffer);
    const write = (text, path) => `printf '%s\\n' ${quote(text)} >>${quote(path)}`;
    await lab.sh(
      [
        'rpm -i --justdb /tmp/odd.rpm; chmod -R a+rX /run/log/journal',
        write(`NAME=${TEXT}`, '/etc/hw-release'),
        write(`PRETTY_NAME=${TEXT}`, '/etc/os-release'),
        write('', `/home/sailor/${WORD}\n\x1b[2J`),
        write(`[mode]\nname = ${WORD}\nmodule = none`, `/etc/usb-moded/dyn-modes/${WORD}.ini`),
        write(`[release]\n${WORD}=https://example.org/${WORD}`, '/var/cache/ssu/repos.ini'),
        write(WORD, '/dev/kmsg'),
        write(TEXT, '/etc/banner'),
        write('Banner /etc/banner', '/etc/ssh/sshd_config'),
        'gadget unplug',
        `printf %s ${quote(`${WORD}\n\x1b`)} >${PHONE_GADGET}/strings/0x409/product`,
        'gadget plug',
      ].join('\n'),
    );
    await lab.usbModed.reload();
    await user.page.setViewportSize({ width: 320, height: 570 });
    await user.go('#/device');
    await user.page.reload();
    await user.signIn('ssh');

    const found = [];
    const inspect = async (name, text) => {
      await user.sees(text);
      const faults = await user.shown.evaluate((page) => ({
        markup: page.querySelector('i') !== null,
        controls: /(?![\n\t])[\p{Cc}\u202e]/u.test(page.innerText + document.title),
        overflow: page.scrollWidth > page.clientWidth,
      }));
      found.push(
        ...Object.keys(faults).flatMap((fault) => (faults[fault] ? `${name} ${fault}` : [])),
      );
    };
    for (const [hash, text] of Object.entries(PAGES)) {
      await user.go(hash);
      await inspect(hash, text);
    }

    await user.go('#/device/usb');
    await user.shown
      .getByRole('group', { name: /^-<i>/ })
      .getByRole('switch', { name: 'Offered' })
      .click();
    await inspect('a plan', 'Steps');
    await user.press('Run');
    await user.isTold('is hidden');
    expect(lab.usbModed.methods.get_hidden[2]().split(',')).toContain(WORD);

    await user.go('#/device/ssu');
    await user.shown.getByRole('switch', { name: /^-<i>/ }).click();
    await inspect('a refusal', 'ssu would take this name for an option');
    await user.press('Cancel');

    await user.go('#/console');
    await user.press('New connection');
    await user.shown.locator('[data-transport=usbip] .port-row').first().waitFor();
    await inspect('the ports', /^\s*-<i>/);
    expect(found).toEqual([]);
    expect(await lab.sh('find /home/sailor -name harm')).toBe('');
  });
}
