import { append } from '../text/multimap.ts';
import { type Dependency, parseDependency, satisfies, wantedBy } from './dependency.ts';
import type { RpmPackage } from './package.ts';

/** Finds which of a set of packages meet a requirement, by their provides and files. */
export class ProviderIndex {
  private readonly byName = new Map<string, { provided: Dependency; packageName: string }[]>();
  private readonly answers = new Map<string, string[]>();

  constructor(packages: Iterable<RpmPackage>) {
    for (const { name: packageName, provides, files } of packages) {
      for (const text of provides.concat(files)) {
        const provided = parseDependency(text);
        append(this.byName, provided.name, { provided, packageName });
      }
    }
  }

  /** The names of the packages, each once. */
  providersOf(requirement: string): readonly string[] {
    let answer = this.answers.get(requirement);
    if (!answer) {
      const names = new Set<string>();
      for (const wanted of wantedBy(requirement)) {
        for (const { provided, packageName } of this.byName.get(wanted.name) ?? []) {
          if (satisfies(provided, wanted)) names.add(packageName);
        }
      }
      answer = [...names];
      this.answers.set(requirement, answer);
    }
    return answer;
  }
}
