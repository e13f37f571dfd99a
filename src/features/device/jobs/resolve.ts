import { msg, str } from '@lit/localize';
import { plural } from '../../../platform/plural.ts';
import { type InstallPlan, planInstall, type PlanProblem } from '../../../core/rpm/install-plan.ts';
import { PackageSet } from '../../../core/rpm/package-set.ts';
import type { Solvable } from '../../../core/rpm/package.ts';
import {
  type InstalledPackage,
  LIST_INSTALLED_WITH_RELATIONS,
  parseInstalled,
} from '../../../core/rpm/tool-output.ts';
import type { Commands } from '../../../io/remote-shell/commands.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { RPM_PATIENCE } from '../device.ts';

export async function readDatabase(commands: Commands): Promise<PackageSet<InstalledPackage>> {
  return new PackageSet(
    parseInstalled(await commands.read(LIST_INSTALLED_WITH_RELATIONS, RPM_PATIENCE)),
  );
}

/** Asks the device which package owns a file only for the few files that the plan depends on. */
export async function resolve<Package extends Solvable>(
  commands: Commands,
  packages: {
    wanted: readonly Package[];
    available: PackageSet<Package>;
    installed: PackageSet<Solvable>;
  },
): Promise<InstallPlan<Package>> {
  const fileOwners = new Map<string, string[]>();
  for (;;) {
    const plan = planInstall({ ...packages, fileOwners });
    if (plan.unknownFiles.length === 0) return plan;
    const scripts = plan.unknownFiles.map(
      (path) => [path, sh`rpm -qf --qf '%{NAME}\n' ${path} 2>/dev/null`] as const,
    );
    const answers = await commands.readAll(Object.fromEntries(scripts), RPM_PATIENCE);
    for (const [path, { status, text }] of Object.entries(answers))
      fileOwners.set(path, status === 0 ? text.split('\n').filter(Boolean) : []);
  }
}

export function describeProblem(
  { kind, packageName, dependency }: PlanProblem,
  sourceName: string,
): string {
  if (kind === 'conflict') return msg(str`${packageName} conflicts with ${dependency}.`);
  return kind === 'breaks'
    ? msg(str`${packageName}, which is installed, would lose ${dependency}.`)
    : msg(str`${packageName} needs ${dependency}, which neither the device nor ${sourceName} has.`);
}

/** For dependencies that are left to the device's own repositories. */
export function describeMissing(problems: readonly PlanProblem[], sourceName: string): string {
  const missing = [...new Set(problems.map(({ dependency }) => dependency))];
  return plural(
    missing.length,
    msg(
      '=1 {Neither the device nor {source} has {names}. The device must be online, to look for it in its own repositories.} other {Neither the device nor {source} has {names}. The device must be online, to look for them in its own repositories.}',
    ),
    { source: sourceName, names: missing.join(', ') },
  );
}
