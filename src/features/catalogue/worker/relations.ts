import type { RpmPackage } from '../../../core/rpm/package.ts';
import { ProviderIndex } from '../../../core/rpm/provider-index.ts';
import { append } from '../../../core/text/multimap.ts';
import type { PackageDetails, Requirement } from '../store/records.ts';

type Related = Pick<PackageDetails, 'siblings' | 'requires' | 'recommends' | 'requiredBy'>;

/** These lists grow with the square of a family's size, and a longer one helps nobody. */
const MAX_SIBLINGS = 200;
const MAX_PROVIDERS = 20;
/** At most this many providers of one name are compared with each requirement. */
const MAX_CANDIDATES = 64;

/** Returns a function that gives one package's relations to the others. */
export function relate(packages: readonly RpmPackage[]): (rpm: RpmPackage) => Related {
  const index = new ProviderIndex(packages, MAX_CANDIDATES);
  const families = new Map<string, string[]>();
  const dependants = new Map<string, string[]>();
  const requirements = new Map<string, Requirement[]>();

  const resolve = (name: string, dependencies: readonly string[]): Requirement[] => {
    const resolved: Requirement[] = [];
    for (const text of new Set(dependencies)) {
      const providers = index.providersOf(text).slice(0, MAX_PROVIDERS);
      // What rpm itself or the package itself supplies tells a reader nothing.
      if (!text.startsWith('rpmlib(') && !providers.includes(name))
        resolved.push([text, ...providers]);
    }
    return resolved;
  };

  for (const { name, sourceRpm, requires } of packages) {
    if (sourceRpm !== '') append(families, sourceRpm, name);
    const resolved = resolve(name, requires);
    requirements.set(name, resolved);
    for (const requirement of resolved) {
      for (const provider of requirement.slice(1)) append(dependants, provider, name);
    }
  }

  return ({ name, sourceRpm, recommends }) => ({
    siblings: (families.get(sourceRpm) ?? [])
      .slice(0, MAX_SIBLINGS)
      .filter((other) => other !== name),
    requires: requirements.get(name) ?? [],
    recommends: resolve(name, recommends),
    requiredBy: [...new Set(dependants.get(name))],
  });
}
