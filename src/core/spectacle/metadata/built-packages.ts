import { describePackage } from '../../chum/package-info.ts';
import type { RawChangelogEntry } from '../../rpm/changelog.ts';
import { changelogOf, readChanges } from '../../rpm/changes/read.ts';
import type { RpmPackage } from '../../rpm/package.ts';
import type { BuildView } from '../../rpm/spec/build-view.ts';
import type { Spec, SpecPackage } from '../../rpm/spec/model.ts';
import { readSpec } from '../../rpm/spec/read.ts';
import { formatEvr } from '../../rpm/version.ts';
import { append } from '../../text/multimap.ts';
import { splitDependencies } from '../convert/dependencies.ts';
import { builtText, CHUM_ARCHITECTURE, chumView, describeLines } from './description.ts';
import { builtDescription } from './in-spec.ts';

/** The build service's repodata holds no more of a changelog. */
const KEPT_ENTRIES = 20;

/** What Chum's build would make of a spec. Sizes, checksums, files and found dependencies are absent. */
export interface BuiltPackages {
  /** The main package first, unless it has no `%files`, and so is not built. */
  readonly packages: readonly RpmPackage[];
  readonly changelog: readonly RawChangelogEntry[];
}

/** A `.changes` file takes the place of the spec's `%changelog`. */
export function builtPackages(specText: string, changes: string | undefined): BuiltPackages {
  const spec = readSpec(specText);
  const view = chumView(spec);
  const declared = spec.packages.filter(
    ({ name, preamble }) => name !== '' && view.holds(preamble.conditions) !== false,
  );
  const withFiles = declared.filter(({ files }) =>
    files.some(({ conditions }) => view.holds(conditions) !== false),
  );
  const mainTags = tagValues(spec.main, view);
  return {
    packages: (withFiles.length > 0 ? withFiles : declared).map((each) =>
      builtPackage(each, view, spec.main.name, mainTags),
    ),
    changelog: changelogOf(readChanges(changes?.trim() ? changes : ownChangelog(spec, view))).slice(
      -KEPT_ENTRIES,
    ),
  };
}

type TagValues = ReadonlyMap<string, readonly string[]>;

function tagValues(specPackage: SpecPackage, view: BuildView): TagValues {
  const values = new Map<string, string[]>();
  for (const tag of view.tags(specPackage)) {
    // A qualifier is a scriptlet on a requirement, and a language on anything else.
    if (tag.qualifier === '' || tag.name === 'Requires') append(values, tag.name, view.value(tag));
  }
  return values;
}

function builtPackage(
  specPackage: SpecPackage,
  view: BuildView,
  mainName: string,
  mainTags: TagValues,
): RpmPackage {
  const { name } = specPackage;
  const own = tagValues(specPackage, view);
  const last = (tags: TagValues, tag: string): string | undefined => tags.get(tag)?.slice(-1)[0];
  const inherited = (tag: string): string => last(own, tag) ?? last(mainTags, tag) ?? '';
  const dependencies = (tag: string): string[] => [
    ...new Set(own.get(tag)?.flatMap((value) => splitDependencies(value.replaceAll('==', '=')))),
  ];
  const evr = {
    epoch: Number(inherited('Epoch')) || 0,
    version: inherited('Version'),
    release: inherited('Release'),
  };
  const arch = inherited('BuildArch') === 'noarch' ? 'noarch' : CHUM_ARCHITECTURE;
  const section = builtDescription(specPackage, view);
  const sourceVersion = ['Version', 'Release'].map((tag) => last(mainTags, tag) ?? '').join('-');
  return {
    name,
    ...evr,
    arch,
    summary: last(own, 'Summary') ?? '',
    description: builtText({ lines: describeLines(section?.body ?? [], view, 0) }),
    packager: inherited('Packager'),
    url: inherited('URL'),
    license: inherited('License'),
    provides: [...dependencies('Provides'), `${name} = ${formatEvr(evr)}`],
    requires: dependencies('Requires'),
    recommends: dependencies('Recommends'),
    conflicts: dependencies('Conflicts'),
    obsoletes: dependencies('Obsoletes'),
    location: `${arch}/${name}-${evr.version}-${evr.release}.${arch}.rpm`,
    locationBase: '',
    sourceRpm: `${mainName}-${sourceVersion}.src.rpm`,
    checksum: '',
    checksumType: '',
    buildTime: 0,
    downloadSize: 0,
    installedSize: 0,
    files: [],
  };
}

function ownChangelog({ sections }: Spec, view: BuildView): string {
  const section = sections.find(
    ({ name, conditions }) => name === 'changelog' && view.holds(conditions) !== false,
  );
  return section
    ? view
        .body(section)
        .map((line) => view.text(line))
        .join('\n')
    : '';
}

/** The addresses that the packages' pages load. */
export function assetsOf({ packages }: BuiltPackages): string[] {
  return packages.flatMap((rpm) => {
    const { icon, screenshots, descriptionMarkdown } = describePackage(rpm);
    return [icon ?? [], screenshots, descriptionMarkdown ?? []].flat();
  });
}
