// What an install would do to the packages and the space that a device has.
import { msg, str } from '@lit/localize';
import { folderRelease } from '../../../core/chum/releases.ts';
import { parseDependency } from '../../../core/rpm/dependency.ts';
import type { Addition } from '../../../core/rpm/install-plan.ts';
import type { PackageSet } from '../../../core/rpm/package-set.ts';
import { isSameVendor, type Solvable } from '../../../core/rpm/package.ts';
import type { InstalledPackage } from '../../../core/rpm/tool-output.ts';
import { compareEvr } from '../../../core/rpm/version.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import {
  type Need,
  needForPackage,
  systemPackages,
} from '../../../core/sailfish/essential-packages.ts';
import { formatBytes } from '../../../core/text/format.ts';
import type { Offered, PackageSource } from '../package-source.ts';

export function replacementWarnings(
  additions: readonly Addition<Solvable>[],
  installed: PackageSet<InstalledPackage>,
): string[] {
  const replacements = additions.flatMap(({ rpm, replaces }) =>
    replaces.map((old) => ({ rpm, old })),
  );
  if (replacements.length === 0) return [];
  const system = systemPackages(installed);
  return replacements
    .flatMap(({ rpm, old }) => [
      rpm.name === old.name &&
        compareEvr(rpm, old) < 0 &&
        msg(str`This ${rpm.name} is older than the one that is installed.`),
      !isSameVendor(old, rpm) &&
        msg(
          str`The installed ${old.name} is from ${vendorOf(old)}, and the ${rpm.name} that replaces it is from ${vendorOf(rpm)}.`,
        ),
      system.has(old) &&
        msg(
          str`${old.name} is part of the system. A build that does not fit can leave the device unable to boot or connect.`,
        ),
    ])
    .filter((warning) => warning !== false);
}

/** Refuses a package that obsoletes an essential one without providing it, as that removes it. */
export function essentialRemovals(additions: readonly Addition<Solvable>[]): string[] {
  return additions.flatMap(({ rpm, replaces }) =>
    replaces.flatMap(({ name }) => {
      const need = needForPackage(name);
      const isKept = [rpm.name, ...rpm.provides].some(
        (provide) => parseDependency(provide).name === name,
      );
      return need && !isKept ? describeRemoval(rpm.name, name, need) : [];
    }),
  );
}

function describeRemoval(added: string, removed: string, need: Need): string {
  switch (need) {
    case 'boot':
      return msg(str`${added} would remove ${removed}, which the device needs to boot.`);
    case 'connect':
      return msg(str`${added} would remove ${removed}, which the device needs to connect.`);
    case 'install packages':
      return msg(
        str`${added} would remove ${removed}, which the device needs to install packages.`,
      );
  }
}

export function downloadWarnings(
  { source }: PackageSource,
  downloads: readonly Offered[],
  { isSailfish, release, volumes }: DeviceFacts,
): string[] {
  const needed = downloads.reduce((sum, { installedSize }) => sum + installedSize, 0);
  const free = volumes.find(({ mountPoint }) => mountPoint === '/')?.freeBytes ?? Infinity;
  return [
    source.kind === 'chum' &&
      isSailfish &&
      ![release, folderRelease(release)].includes(source.release) &&
      msg(str`These are built for Sailfish OS ${source.release}, and the device has ${release}.`),
    needed > free &&
      msg(
        str`They take ${formatBytes(needed)}, and the system has only ${formatBytes(free)} free.`,
      ),
  ].filter((warning) => warning !== false);
}

function vendorOf({ vendor }: Solvable): string {
  return vendor ? msg(str`the vendor “${vendor}”`) : msg('an unknown vendor');
}
