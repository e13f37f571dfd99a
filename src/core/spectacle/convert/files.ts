import type { SpecLine, SpecPackage } from '../../rpm/spec/model.ts';
import { DEFAULT_ATTRIBUTES } from '../../rpm/spec/names.ts';
import { type ListedFileKind, kindOfFile } from '../generate/file-kinds.ts';
import { withArchPrefix } from './arch-prefix.ts';
import { blockName, type Draft, type Item, type PackageDraft } from './draft.ts';
import { hideFromSpectacle } from './hide-files.ts';
import { runsLdconfig } from './scriptlets.ts';
import { isRemark, isUnconditional, type SourceSpec } from './source-spec.ts';
import { commentsOf, readStatements } from './statements.ts';

/** Spectacle prints one `%files` for a package, always, and with no option but `-f`. */
export function hasPlainFileList({ files }: SpecPackage): boolean {
  return (
    files.length === 1 &&
    files.every(
      (section) => isUnconditional(section) && section.options.every(({ flag }) => flag === '-f'),
    )
  );
}

export interface FileOptions {
  readonly filesInYaml: boolean;
  readonly keepsStatic: boolean;
}

/** Converts a plain file list, and returns the kinds of file that Spectacle sees in it. */
export function convertFiles(
  source: SourceSpec,
  draft: Draft,
  owner: SpecPackage,
  keys: PackageDraft,
  { filesInYaml, keepsStatic }: FileOptions,
): Set<ListedFileKind> {
  const written = withoutDefaultAttributes(source.take(owner.files));
  const isDevel = /(^|-)devel$/.test(owner.writtenName);
  const hasLibrary = written.some(
    (line) =>
      line.role === 'body' && isUnconditional(line) && kindOfFile(line.text.trim()) === 'library',
  );
  const wantsLdconfig = isDevel || (hasLibrary && runsLdconfig(owner));
  const isWanted = (kind: ListedFileKind): boolean =>
    kind === 'library' ? wantsLdconfig : kind === 'staticLibrary' && keepsStatic;
  const lines = written.map((line) => {
    const { text, spared } = hideFromSpectacle(line.text, isWanted);
    if (spared.length > 0) {
      const message = `Spectacle would add ${spared.join(' and ')} for this line, and no key stops that. A %{nil} in the line hides it from Spectacle.`;
      source.collector.note('convert-hidden-file', line.line, message);
    }
    return { ...line, text };
  });

  const line = owner.files[0]?.line ?? 1;
  const inputs = owner.files.flatMap(({ options }) => options.map(({ value }) => value));
  if (inputs.length > 0) keys.texts.set('FilesInput', { text: inputs.join(' -f '), line });
  const items = filesInYaml ? asItems(lines) : undefined;
  const block = blockName('files', owner.writtenName);
  if (filesInYaml && !items)
    source.collector.note(
      'convert-block',
      line,
      `YAML cannot hold this list’s conditionals or definitions, so it is in the block "${block}".`,
    );
  if (!items) draft.setBlock(block, source.excerpt(lines));
  else if (items.length > 0) keys.lists.set('Files', items);

  const kinds = new Set((items ?? lines).flatMap(({ text }) => kindOfFile(text.trim()) ?? []));
  if (isDevel) kinds.delete('library');
  if (kinds.has('icon')) keys.flags.set('NoIconCache', true);
  if (kinds.has('service')) draft.main.flags.set('NoSystemdService', true);
  return kinds;
}

/** Spectacle prints the default itself, and removes it from a list even where it undoes another. */
function withoutDefaultAttributes(lines: readonly SpecLine[]): SpecLine[] {
  let hasOther = false;
  return lines.flatMap((line) => {
    const text = line.text.replace(/\s/g, '');
    if (DEFAULT_ATTRIBUTES.test(text))
      return hasOther ? [{ ...line, text: '%defattr(-, root, root, -)' }] : [];
    hasOther ||= text.startsWith('%defattr');
    return [line];
  });
}

function asItems(lines: readonly SpecLine[]): Item[] | undefined {
  if (!lines.every((line) => isRemark(line) || line.role === 'body')) return undefined;
  const items: Item[] = [];
  for (const { first, remarks, text: written } of readStatements(lines).statements) {
    const text = withArchPrefix(written, first.conditions);
    if (text === undefined) return undefined;
    items.push({ text, line: first.line, comments: commentsOf(remarks) });
  }
  return items;
}
