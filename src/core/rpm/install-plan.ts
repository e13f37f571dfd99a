import { type Dependency, parseRequirement, type Requirement } from './dependency.ts';
import { branchOf, isMet, PackageSet, soleProviders } from './package-set.ts';
import type { Solvable } from './package.ts';
import { compareEvr } from './version.ts';

/** After this many dead ends, the planner stops backtracking and keeps its first choice. */
const MAX_DEAD_ENDS = 500;
/** Far more than any real chain of dependencies, and far less than the stack. */
const MAX_DEPTH = 200;
/** A step is a name looked up, or a provider of it compared. Choices can take exponentially many. */
const MAX_STEPS = 1_000_000;

export interface Addition<Package> {
  readonly rpm: Package;
  /** The name of the package that draws it in. Absent for one that was asked for. */
  readonly neededBy: string | undefined;
  /** Its older version, and whatever it obsoletes. */
  readonly replaces: readonly Solvable[];
}

export interface PlanProblem {
  /** `breaks`: an installed package would lose something that it requires. */
  readonly kind: 'missing' | 'conflict' | 'breaks';
  readonly packageName: string;
  readonly dependency: string;
}

export interface InstallPlan<Package> {
  readonly additions: readonly Addition<Package>[];
  readonly problems: readonly PlanProblem[];
  /** Paths that the device has to be asked about. The plan holds only once there are none. */
  readonly unknownFiles: readonly string[];
}

export interface PlanInput<Package extends Solvable> {
  readonly wanted: readonly Package[];
  readonly available: PackageSet<Package>;
  readonly installed: PackageSet<Solvable>;
  /** The names of the installed packages that own a path. */
  readonly fileOwners: ReadonlyMap<string, readonly string[]>;
}

/**
 * Works out what has to be installed or updated along with the wanted packages. Never downgrades.
 * Throws an error for the user if that takes too many steps.
 */
export function planInstall<Package extends Solvable>(
  input: PlanInput<Package>,
): InstallPlan<Package> {
  return new Planner(input).plan();
}

class Planner<Package extends Solvable> {
  private readonly additions: Addition<Package>[] = [];
  private readonly added = new Map<string, Package>();
  private readonly gone = new Set<Solvable>();
  private problems: PlanProblem[] = [];
  private readonly unknownFiles = new Set<string>();
  private readonly wanted: PackageSet<Package>;
  /** Few packages declare conflicts, so they are picked out once. */
  private readonly installedWithConflicts: readonly Solvable[];
  private deadEnds = 0;
  private depth = 0;
  private steps = 0;

  constructor(private readonly input: PlanInput<Package>) {
    this.wanted = new PackageSet(input.wanted);
    this.installedWithConflicts = input.installed.all.filter(
      ({ conflicts }) => conflicts.length > 0,
    );
  }

  plan(): InstallPlan<Package> {
    for (const rpm of this.wanted.all) if (!this.added.has(rpm.name)) this.add(rpm, undefined);
    // A later addition can change the outcome of a condition, or take away what an earlier one relied on.
    for (let count = -1; count !== this.additions.length;) {
      count = this.additions.length;
      this.problems = [];
      for (const { rpm } of this.additions.slice()) this.complete(rpm);
      this.repairInstalled();
    }
    const { additions, problems, unknownFiles } = this;
    return { additions, problems, unknownFiles: [...unknownFiles] };
  }

  private readonly before = (wanted: Dependency): Solvable[] => {
    const { installed, fileOwners } = this.input;
    const providers = this.lookUp(installed, wanted);
    if (!wanted.name.startsWith('/') || providers.length > 0) return providers;
    const owners = fileOwners.get(wanted.name);
    if (!owners) this.unknownFiles.add(wanted.name);
    return (owners ?? []).flatMap((name) => installed.named(name));
  };

  private readonly after = (wanted: Dependency): Solvable[] => {
    // Repodata lists few of a package's files, so a newer version is taken to keep those of the old.
    const successor = (old: Solvable): Solvable[] | Solvable =>
      (wanted.name.startsWith('/') && this.added.get(old.name)) || [];
    return [
      ...this.before(wanted).flatMap((old) => (this.gone.has(old) ? successor(old) : old)),
      ...this.offered(wanted).filter((rpm) => this.added.get(rpm.name) === rpm),
    ];
  };

  private readonly offered = (wanted: Dependency): Package[] => [
    ...this.lookUp(this.wanted, wanted),
    ...this.lookUp(this.input.available, wanted),
  ];

  private lookUp<Each extends Solvable>(set: PackageSet<Each>, wanted: Dependency): Each[] {
    this.steps += 1 + set.countProviding(wanted.name);
    if (this.steps > MAX_STEPS)
      throw new Error(
        'Working out these dependencies is over the limit of 1,000,000 steps. Try fewer packages at a time.',
      );
    return set.providing(wanted);
  }

  private add(rpm: Package, neededBy: string | undefined): void {
    const { installed } = this.input;
    const replaces = [
      ...new Set([...installed.named(rpm.name), ...installed.obsoletedBy(rpm)]),
    ].filter((old) => !this.gone.has(old));
    this.additions.push({ rpm, neededBy, replaces });
    this.added.set(rpm.name, rpm);
    for (const old of replaces) this.gone.add(old);
  }

  private complete(rpm: Package): void {
    const { name: packageName } = rpm;
    for (const dependency of new Set(rpm.requires)) {
      if (dependency.startsWith('rpmlib(')) continue;
      if (!this.meet(parseRequirement(dependency), packageName))
        this.problems.push({ kind: 'missing', packageName, dependency });
    }
    for (const dependency of rpm.conflicts) {
      for (const other of soleProviders(parseRequirement(dependency), this.after))
        if (other !== rpm) this.update(other, packageName);
      if (this.clashes(rpm, dependency))
        this.problems.push({ kind: 'conflict', packageName, dependency });
    }
  }

  /** Installed packages that the additions would break are updated too, where that helps. */
  private repairInstalled(): void {
    for (const old of this.installedWithConflicts) {
      for (const dependency of old.conflicts) {
        if (this.gone.has(old) || !this.clashes(old, dependency)) continue;
        if (!this.clashes(old, dependency, this.before) && !this.update(old, undefined))
          this.problems.push({ kind: 'conflict', packageName: old.name, dependency });
      }
    }
    const lost = new Set([...this.gone].flatMap(({ provides }) => provides.map(firstWord)));
    for (const old of this.input.installed.all) {
      for (const dependency of old.requires) {
        if (!dependency.startsWith('(') && !lost.has(firstWord(dependency))) continue;
        const requirement = parseRequirement(dependency);
        if (
          this.gone.has(old) ||
          isMet(requirement, this.after) ||
          !isMet(requirement, this.before)
        )
          continue;
        if (!this.update(old, undefined) && !this.meet(requirement, old.name))
          this.problems.push({ kind: 'breaks', packageName: old.name, dependency });
      }
    }
  }

  private clashes(owner: Solvable, conflict: string, providers = this.after): boolean {
    return isMet(parseRequirement(conflict), (wanted) =>
      providers(wanted).filter(({ name }) => name !== owner.name),
    );
  }

  private update(old: Solvable, neededBy: string | undefined): boolean {
    if (!this.input.installed.named(old.name).includes(old)) return false;
    return this.addOneOf(
      this.input.available.named(old.name),
      neededBy ?? this.additions[0]?.rpm.name,
    );
  }

  /** Returns whether a provider was found. The provider's own unmet needs go into `problems`. */
  private meet(requirement: Requirement, neededBy: string): boolean {
    if (isMet(requirement, this.after)) return true;
    if ('name' in requirement || requirement.keyword.startsWith('with')) {
      const name = 'name' in requirement ? requirement.name : '';
      const rank = (rpm: Package): number =>
        this.input.installed.named(rpm.name).length > 0 ? 0 : rpm.name === name ? 1 : 2;
      const candidates = [...soleProviders(requirement, this.offered)].sort(
        (a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1),
      );
      return this.addOneOf(candidates, neededBy);
    }
    const { keyword, operands } = requirement;
    // Each part is looked for, since the device may fetch those that are missing here.
    if (keyword === 'and') return operands.map((each) => this.meet(each, neededBy)).every(Boolean);
    if (keyword === 'or')
      return this.firstThatWorks(operands.map((each) => () => this.meet(each, neededBy)));
    const branch = branchOf(requirement, this.after);
    return branch !== undefined && this.meet(branch, neededBy);
  }

  private addOneOf(candidates: readonly Package[], neededBy: string | undefined): boolean {
    const isNew = (rpm: Package): boolean =>
      !this.added.has(rpm.name) &&
      this.input.installed.named(rpm.name).every((old) => compareEvr(rpm, old) > 0);
    return this.firstThatWorks(
      candidates.filter(isNew).map((rpm) => () => {
        this.add(rpm, neededBy);
        // A package beyond the depth limit is completed in the next round of `plan`.
        if (++this.depth <= MAX_DEPTH) this.complete(rpm);
        this.depth--;
        return true;
      }),
    );
  }

  /** Keeps the first option that brings no new problem, or else the first that was found at all. */
  private firstThatWorks(options: readonly (() => boolean)[]): boolean {
    const [additionCount, problemCount] = [this.additions.length, this.problems.length];
    let fallback: (() => boolean) | undefined;
    for (const [at, option] of options.entries()) {
      const isFound = option();
      const isLastOption =
        (!fallback && at === options.length - 1) || this.deadEnds > MAX_DEAD_ENDS;
      if (isFound && (this.problems.length === problemCount || isLastOption)) return true;
      if (isFound) {
        fallback ??= option;
        this.deadEnds++;
      }
      this.problems.length = problemCount;
      for (const { rpm, replaces } of this.additions.splice(additionCount)) {
        this.added.delete(rpm.name);
        for (const old of replaces) this.gone.delete(old);
      }
    }
    return fallback?.() ?? false;
  }
}

function firstWord(dependency: string): string {
  const space = dependency.indexOf(' ');
  return space < 0 ? dependency : dependency.slice(0, space);
}
