import { joinBus } from './bus.mjs';
import { PHONE_INITRAMFS } from './cache.mjs';
import { setUpOrStop } from './guest.mjs';
import { buildRpm } from './phone-packages.mjs';
import { startSsu } from './ssu-stand-in.mjs';
import { startUsbModed } from './usb-moded-stand-in.mjs';
import { startUsbipLab } from './usbip-lab.mjs';

export const PHONE_GADGET = '/config/usb_gadget/g1';
const [SSH_PORT, BUS_PORT] = [22, 5555];

/** The USB/IP lab, as a phone: systemd, a vendor's gadget, rpm, D-Bus, OpenSSH and the stand-ins. */
export async function startPhoneLab({ memoryMb = 1024, functions = ['acm.0'] } = {}) {
  const lab = await startUsbipLab({
    functions,
    initramfs: PHONE_INITRAMFS,
    forwards: [SSH_PORT, BUS_PORT],
    memoryMb,
  });
  return setUpOrStop(lab, async () => {
    // A device's architecture is read from this package.
    const system = buildRpm({ name: 'rpm', vendor: 'meego', files: { '/bin/sh': '' } });
    await lab.put('/tmp/system.rpm', system.buffer);
    await lab.sh('rpm -i --justdb /tmp/system.rpm; add-vendor-functions');
    const busPort = lab.ports[BUS_PORT];
    return {
      ...lab,
      busPort,
      sshPort: lab.ports[SSH_PORT],
      usbModed: await startUsbModed(lab, busPort, { current: 'serial_mode' }),
      ssu: await startSsu(lab, busPort),
      startPackageKit: () => startPackageKit(lab, busPort),
    };
  });
}

/** The real daemon, on its own test back end, which has no packages. */
async function startPackageKit(lab, busPort) {
  const polkit = await joinBus(busPort, 'org.freedesktop.PolicyKit1');
  polkit.offer('/org/freedesktop/PolicyKit1/Authority', 'org.freedesktop.PolicyKit1.Authority', {
    CheckAuthorization: ['(sa{sv})sa{ss}us', '(bba{ss})', () => [true, false, []]],
  });
  await lab.sh(`/usr/libexec/packagekitd --backend test_succeed --disable-timer -v >/var/log/packagekit 2>&1 &
    until grep -q 'acquired name' /var/log/packagekit; do sleep 0.1; done`);
}
