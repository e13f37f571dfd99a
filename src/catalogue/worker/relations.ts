import type { RpmPackage } from '../../rpm/package.ts';
import { ProviderIndex } from '../../rpm/provider-index.ts';
import { append } from '../../text/multimap.ts';
import type { PackageDetails, Requirement } from '../store/records.ts';

type Related = Pick<PackageDetails, 'siblings' | 'requires' | 'recommends' | 'requiredBy'>;

/** These lists grow with the square of a family's size, and a longer one helps nobody. */
const MAX_SIBLINGS = 200;
const MAX_PROVIDERS = 20;

/** How each package is tied to the others, in the order of `packages`. */
export function relate(packages: readonly RpmPackage[]): Related[] {
  const index = new ProviderIndex(packages);
  const families = new Map<string, string[]>();
  const dependants = new Map<string, string[]>();

  const resolve = (name: string, dependencies: readonly string[]): Requirement[] =>
    [...new Set(dependencies)].flatMap((text) => {
      const providers = index.providersOf(text).slice(0, MAX_PROVIDERS);
      // What rpm itself or the package itself supplies tells a reader nothing.
      return text.startsWith('rpmlib(') || providers.includes(name) ? [] : [[text, ...providers]];
    });

  const forward = packages.map(({ name, sourceRpm, requires, recommends }) => {
    if (sourceRpm !== '') append(families, sourceRpm, name);
    const resolved = resolve(name, requires);
    for (const provider of new Set(resolved.flatMap((requirement) => requirement.slice(1)))) {
      append(dependants, provider, name);
    }
    return { name, sourceRpm, requires: resolved, recommends: resolve(name, recommends) };
  });

  return forward.map(({ name, sourceRpm, requires, recommends }) => ({
    siblings: (families.get(sourceRpm) ?? [])
      .slice(0, MAX_SIBLINGS)
      .filter((other) => other !== name),
    requires,
    recommends,
    requiredBy: dependants.get(name) ?? [],
  }));
}
