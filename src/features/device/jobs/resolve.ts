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

/** The device is asked who owns a file only for the few that the plan turns on. */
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
  supplier: string,
): string {
  if (kind === 'conflict') return `${packageName} conflicts with ${dependency}.`;
  return kind === 'breaks'
    ? `${packageName}, which is installed, would lose ${dependency}.`
    : `${packageName} needs ${dependency}, which neither the device nor ${supplier} has.`;
}

/** For dependencies that are left to the device's own repositories. */
export function describeMissing(problems: readonly PlanProblem[], supplier: string): string {
  const missing = [...new Set(problems.map(({ dependency }) => dependency))];
  return `Neither the device nor ${supplier} has ${missing.join(', ')}. The device must be online, to look for ${missing.length > 1 ? 'them' : 'it'} in its own repositories.`;
}
