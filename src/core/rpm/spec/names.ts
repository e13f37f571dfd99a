const words = (text: string): string[] => text.trim().split(/\s+/);

export const DEPENDENCY_TAGS: ReadonlySet<string> = new Set(
  words(`Requires Provides Conflicts Obsoletes Recommends Suggests Supplements Enhances
    OrderWithRequires PreReq BuildRequires BuildPreReq BuildConflicts`),
);

const OTHER_TAGS = words(`Name Version Release Epoch Summary License SourceLicense Group URL BugURL
  VCS Vendor Packager Distribution DistTag DistURL ModularityLabel Source Patch NoSource NoPatch
  Icon BuildArch ExclusiveArch ExcludeArch ExclusiveOS ExcludeOS BuildRoot Prefix DocDir AutoReq
  AutoProv AutoReqProv RemovePathPostfixes TranslationURL UpstreamReleases BuildSystem BuildOption`);

/** From a tag in lower case to rpm's spelling of it. */
export const TAG_NAMES: ReadonlyMap<string, string> = new Map([
  ...[...DEPENDENCY_TAGS, ...OTHER_TAGS].map((name) => [name.toLowerCase(), name] as const),
  ['buildarchitectures', 'BuildArch'],
  ['prefixes', 'Prefix'],
]);

/** Scriptlets and triggers: what runs on the device. */
export const SCRIPT_SECTIONS: ReadonlySet<string> = new Set(
  words(`pre post preun postun pretrans posttrans preuntrans postuntrans verifyscript
    trigger triggerin triggerun triggerprein triggerpostun
    filetrigger filetriggerin filetriggerun filetriggerpostun
    transfiletrigger transfiletriggerin transfiletriggerun transfiletriggerpostun`),
);

export const SECTION_NAMES: ReadonlySet<string> = new Set([
  ...SCRIPT_SECTIONS,
  ...words(`package description files prep conf generate_buildrequires build install check clean
    changelog sourcelist patchlist sepolicy end`),
]);

/** A `%defattr`, without white space, that only repeats rpm's default. */
export const DEFAULT_ATTRIBUTES = /^%defattr\(-,root,root(,-)?\)$/;
