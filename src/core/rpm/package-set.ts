import { append } from '../text/multimap.ts';
import { type Dependency, parseDependency, type Requirement, satisfies } from './dependency.ts';
import type { Solvable } from './package.ts';
import { ProviderIndex } from './provider-index.ts';
import { formatEvr } from './version.ts';

/** Packages, indexed by name and by what they provide. */
export class PackageSet<Package extends Solvable> {
  private readonly index: ProviderIndex<Package>;
  private readonly byName = new Map<string, Package[]>();

  constructor(readonly all: readonly Package[]) {
    this.index = new ProviderIndex(all);
    for (const each of all) append(this.byName, each.name, each);
  }

  named(name: string): readonly Package[] {
    return this.byName.get(name) ?? [];
  }

  providing(wanted: Dependency): Package[] {
    return this.index.meeting(wanted);
  }

  /** How many packages provide the name, in any version. */
  countProviding(name: string): number {
    return this.index.countOf(name);
  }

  /** Obsoletes go by a package's own name, not by what it provides. */
  obsoletedBy({ obsoletes }: Solvable): Package[] {
    return obsoletes
      .map(parseDependency)
      .flatMap((obsolete) =>
        this.named(obsolete.name).filter((each) =>
          satisfies({ name: each.name, operator: '=', evr: formatEvr(each) }, obsolete),
        ),
      );
  }
}

export type Providers<Package> = (wanted: Dependency) => readonly Package[];

/** The packages that each meet the requirement alone, as `with` and `without` ask. */
export function soleProviders<Package>(
  requirement: Requirement,
  providers: Providers<Package>,
): readonly Package[] {
  if ('name' in requirement) return providers(requirement);
  const [first = [], ...rest] = requirement.operands.map((each) => soleProviders(each, providers));
  if (requirement.keyword === 'or') return [...new Set([first, ...rest].flat())];
  const isWith = requirement.keyword !== 'without';
  const sets = rest.map((others) => new Set(others));
  return first.filter((each) => sets.every((others) => others.has(each) === isWith));
}

/** The operand that a conditional comes down to. Nothing if its condition leaves it with none. */
export function branchOf<Package>(
  { keyword, operands: [then, condition, otherwise] }: Exclude<Requirement, Dependency>,
  providers: Providers<Package>,
): Requirement | undefined {
  return condition && isMet(condition, providers) === (keyword === 'if') ? then : otherwise;
}

export function isMet<Package>(requirement: Requirement, providers: Providers<Package>): boolean {
  if ('name' in requirement) return providers(requirement).length > 0;
  const { keyword, operands } = requirement;
  if (keyword === 'and') return operands.every((each) => isMet(each, providers));
  if (keyword === 'or') return operands.some((each) => isMet(each, providers));
  if (keyword === 'with' || keyword === 'without')
    return soleProviders(requirement, providers).length > 0;
  const branch = branchOf(requirement, providers);
  // rpm allows a bare `unless` only where it is one of several alternatives, or a conflict.
  return branch ? isMet(branch, providers) : keyword === 'if';
}
