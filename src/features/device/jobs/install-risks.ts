// What an install would do to the packages and the space that a device has.
import { folderRelease } from '../../../core/chum/releases.ts';
import { parseDependency } from '../../../core/rpm/dependency.ts';
import type { Addition } from '../../../core/rpm/install-plan.ts';
import type { PackageSet } from '../../../core/rpm/package-set.ts';
import { isSameVendor, type Solvable } from '../../../core/rpm/package.ts';
import type { InstalledPackage } from '../../../core/rpm/tool-output.ts';
import { compareEvr } from '../../../core/rpm/version.ts';
import type { DeviceFacts } from '../../../core/sailfish/device-facts.ts';
import { needForPackage, systemPackages } from '../../../core/sailfish/essential-packages.ts';
import { formatBytes } from '../../../core/text/format.ts';
import type { Offered, Supply } from '../supply.ts';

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
        `This ${rpm.name} is older than the one that is installed.`,
      !isSameVendor(old, rpm) &&
        `The installed ${old.name} is from ${vendorOf(old)}, and the ${rpm.name} that replaces it is from ${vendorOf(rpm)}.`,
      system.has(old) &&
        `${old.name} is part of the system. A build that does not fit can leave the device unable to boot or connect.`,
    ])
    .filter((warning) => warning !== false);
}

/** To obsolete a package without providing it is to remove it. */
export function essentialRemovals(additions: readonly Addition<Solvable>[]): string[] {
  return additions.flatMap(({ rpm, replaces }) =>
    replaces.flatMap(({ name }) => {
      const need = needForPackage(name);
      const isKept = [rpm.name, ...rpm.provides].some(
        (provide) => parseDependency(provide).name === name,
      );
      return need && !isKept
        ? `${rpm.name} would remove ${name}, which the device needs to ${need}.`
        : [];
    }),
  );
}

export function downloadWarnings(
  { source }: Supply,
  downloads: readonly Offered[],
  { isSailfish, release, volumes }: DeviceFacts,
): string[] {
  const needed = downloads.reduce((sum, { installedSize }) => sum + installedSize, 0);
  const free = volumes.find(({ mountPoint }) => mountPoint === '/')?.freeBytes ?? Infinity;
  return [
    source.kind === 'chum' &&
      isSailfish &&
      ![release, folderRelease(release)].includes(source.release) &&
      `These are built for Sailfish OS ${source.release}, and the device has ${release}.`,
    needed > free &&
      `They take ${formatBytes(needed)}, and the system has only ${formatBytes(free)} free.`,
  ].filter((warning) => warning !== false);
}

function vendorOf({ vendor }: Solvable): string {
  return vendor ? `the vendor “${vendor}”` : 'an unknown vendor';
}
