import { append } from '../text/multimap.ts';
import { type Dependency, parseDependency, satisfies, wantedBy } from './dependency.ts';
import type { RpmPackage } from './package.ts';

/** Finds which of a set of packages meet a requirement, by their provides and files. */
export class ProviderIndex<Package extends Pick<RpmPackage, 'name' | 'provides' | 'files'>> {
  private readonly byName = new Map<string, { provided: Dependency; owner: Package }[]>();
  private readonly answers = new Map<string, string[]>();

  /** Only the first `limit` providers of a name are kept. Every lookup compares all of those. */
  constructor(packages: Iterable<Package>, limit = Infinity) {
    for (const owner of packages) {
      for (const text of owner.provides.concat(owner.files)) {
        const provided = parseDependency(text);
        if (this.countOf(provided.name) < limit)
          append(this.byName, provided.name, { provided, owner });
      }
    }
  }

  countOf(name: string): number {
    return this.byName.get(name)?.length ?? 0;
  }

  meeting(wanted: Dependency): Package[] {
    return (this.byName.get(wanted.name) ?? [])
      .filter(({ provided }) => satisfies(provided, wanted))
      .map(({ owner }) => owner);
  }

  /** The names of the packages that meet a requirement, each once. */
  providersOf(requirement: string): readonly string[] {
    let answer = this.answers.get(requirement);
    if (!answer) {
      const owners = wantedBy(requirement).flatMap((wanted) => this.meeting(wanted));
      answer = [...new Set(owners.map(({ name }) => name))];
      this.answers.set(requirement, answer);
    }
    return answer;
  }
}
