// The packages that a device cannot do without.
import { wantedBy } from '../rpm/dependency.ts';
import type { PackageSet } from '../rpm/package-set.ts';
import type { Solvable } from '../rpm/package.ts';

/** What a device needs a package for. */
export type Need = 'boot' | 'connect' | 'install packages';

/** Sailfish OS's package names; `*` is any text. The `patterns-` packages keep the rest installed. */
const PACKAGES: Readonly<Record<Need, string>> = {
  boot: `filesystem setup glibc busybox busybox-symlinks-* util-linux kmod pam systemd systemd-libs
    systemd-config-* dbus dsme mce cryptsetup lvm2 e2fsprogs kernel kernel-* droid-hal* droid-config*
    droid-system* libhybris* lipstick-qt5 lipstick-jolla-home-qt5 sailfish-device-encryption*
    sailfish-version patterns-sailfish-* jolla-configuration-* jolla-hw-adaptation-*`,
  connect: `usb-moded usb-moded-defaults* usb-moded-developer-mode* jolla-developer-mode openssh
    openssh-server openssl-libs connman connman-configs-* wpa_supplicant`,
  'install packages': `rpm rpm-libs libsolv* libzypp PackageKit PackageKit-zypp ssu
    ssu-vendor-data-* ca-certificates`,
};
const ACCESSORY = /-(devel|doc|tests?|tools|debuginfo|debugsource)$/;

/** Programs that mark a package as essential on a system with other package names. */
const PROGRAMS: Readonly<Record<Need, string>> = {
  boot: 'init sh mount',
  connect: 'sshd login agetty stty base64',
  'install packages': 'rpm devel-su su',
};

const NEEDS = Object.keys(PACKAGES) as Need[];
const PATTERNS = NEEDS.map((need) => {
  const names = PACKAGES[need].replaceAll('*', '.*').split(/\s+/);
  return { need, pattern: new RegExp(`^(${names.join('|')})$`) };
});

export function needForPackage(name: string): Need | undefined {
  if (ACCESSORY.test(name)) return undefined;
  return PATTERNS.find(({ pattern }) => pattern.test(name))?.need;
}

export function needForProgram(name: string): Need | undefined {
  return NEEDS.find((need) => PROGRAMS[need].split(' ').includes(name));
}

/** The essential packages among these, and all that they require. */
export function systemPackages(installed: PackageSet<Solvable>): Set<Solvable> {
  const found = new Set(installed.all.filter(({ name }) => needForPackage(name)));
  const seen = new Set<string>();
  for (const { requires } of found) {
    for (const requirement of requires) {
      if (seen.has(requirement)) continue;
      seen.add(requirement);
      for (const wanted of wantedBy(requirement))
        for (const provider of installed.providing(wanted)) found.add(provider);
    }
  }
  return found;
}
