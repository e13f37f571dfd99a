import { findOption, type Section, type SpecLine, type SpecPackage } from '../../rpm/spec/model.ts';
import type { ListedFileKind } from '../generate/file-kinds.ts';
import { convertBuild } from './build.ts';
import { Draft, type PackageDraft, withoutBlankEnds } from './draft.ts';
import { convertFiles, hasPlainFileList } from './files.ts';
import { convertDescription, convertSubPackage, obstacleTo, settleSubPackage } from './packages.ts';
import { convertPreamble } from './preamble.ts';
import { convertPrep } from './prep.ts';
import { convertScriptlets } from './scriptlets.ts';
import type { SourceSpec } from './source-spec.ts';

/** Gives every part of a spec its place: a key where one fits, or else a block. */
export function draftFromSpec(
  source: SourceSpec,
  {
    filesInYaml = false,
    noBuilderParsing = false,
  }: { filesInYaml?: boolean | undefined; noBuilderParsing?: boolean | undefined },
): Draft {
  const { spec, collector } = source;
  const draft = new Draft();
  const keepsStatic = spec.definitions.some(({ name }) => name === 'keepstatic');
  const kinds = new Set<ListedFileKind>();
  const afterDescriptions: SpecLine[] = [];
  const explained = new Set<Section>();
  const convertSections = (owner: SpecPackage, keys: PackageDraft): void => {
    for (const line of convertDescription(source, owner, keys)) afterDescriptions.push(line);
    const own = hasPlainFileList(owner)
      ? convertFiles(source, draft, owner, keys, { filesInYaml, keepsStatic })
      : undefined;
    if (!own) keys.flags.set('NoFiles', true);
    own?.forEach((kind) => kinds.add(kind));
    convertScriptlets(source, draft, owner, own?.has('library') ?? false);
  };

  convertSections(spec.main, draft.main);
  // The original files the main package's blocks under "main".
  const names = new Set(['main']);
  const subPackages = spec.packages.slice(1).flatMap((owner) => {
    const obstacle = obstacleTo(source, owner, names);
    if (obstacle) {
      const message = `YAML cannot hold ${owner.name}, as ${obstacle}. The whole package is in the block "macros2".`;
      collector.note('convert-block', owner.preamble.line, message);
      for (const each of [owner.preamble, ...owner.descriptions, ...owner.files, ...owner.scripts])
        explained.add(each);
      return [];
    }
    names.add(owner.writtenName);
    const converted = convertSubPackage(source, draft, owner);
    convertSections(owner, converted.keys);
    return [converted];
  });
  const numbered = convertPrep(source, draft);
  convertBuild(source, draft, {
    parsesBuilder: !noBuilderParsing,
    hasStatic: kinds.has('staticLibrary'),
    hasDesktopFile: kinds.has('desktop'),
  });
  convertPreamble(source, draft, {
    numbered,
    definitions: subPackages.flatMap(({ definitions }) => definitions),
  });
  for (const { keys, addBuildTags } of subPackages) {
    addBuildTags();
    settleSubPackage(draft, keys);
  }
  settleMain(draft, kinds);
  keepOtherSections(source, draft, afterDescriptions, explained);
  return draft;
}

/** Leaves to Spectacle what it would add to the main package, or switches that off. */
function settleMain({ main }: Draft, kinds: ReadonlySet<ListedFileKind>): void {
  const builder = main.texts.get('Builder');
  const isCmake = main.texts.get('Configure')?.text === 'cmake' && builder?.text === 'make';
  if (isCmake && main.remove('PkgBR', 'cmake')) {
    main.texts.set('Builder', { ...builder, text: 'cmake' });
    main.texts.delete('Configure');
  }
  if (kinds.has('desktop') && !main.flags.has('NoDesktop'))
    main.remove('PkgBR', 'desktop-file-utils');
  if (main.has('PkgBR', 'intltool') && !main.texts.has('LocaleName'))
    main.flags.set('NoAutoLocale', true);
}

/** `macros2` stands between the last description and `%prep`, where whole sections may begin. */
function keepOtherSections(
  source: SourceSpec,
  draft: Draft,
  opening: readonly SpecLine[],
  explained: ReadonlySet<Section>,
): void {
  const sections = source.unplaced();
  for (const section of sections.filter((each) => !explained.has(each))) {
    const message = `Spectacle cannot print this %${section.name}, so it is in the block "macros2" with its header.`;
    source.collector.note('convert-block', section.line, message);
  }
  const lines = withoutBlankEnds(
    source.excerpt([...opening, ...sections.flatMap((section) => source.whole(section))]),
  );
  // The block's closing comment would be handed to Lua or ldconfig as a part of the script.
  const needsEnd = sections.some(
    (section) => (findOption(section, '-p') ?? '/bin/sh') !== '/bin/sh',
  );
  draft.setBlock('macros2', needsEnd ? [...lines, '%end'] : lines);
}
