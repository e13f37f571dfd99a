// `laituri lint`: from files of any kind that Laituri knows to their diagnostics.
import { examine } from '../../configfs/examine.ts';
import { lintIniFiles } from '../../sailfish/lint.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { FileError } from '../../text/file-error.ts';
import { errorMessage } from '../../text/format.ts';
import type { TextFile } from '../../text/text-format.ts';
import type { Rules } from './check-spec.ts';
import { seriesPathOf, sourcePathsOf, specPathsOf, yamlSourceOf } from './companions.ts';
import { kindOf } from './kind.ts';
import { checkProject, type ProjectFile } from './project.ts';

export interface Disk {
  /** Rejects with a sentence that does not name the file. */
  readonly read: (path: string) => Promise<TextFile>;
  readonly exists: (path: string) => boolean;
  /** The folder that the first tarball among these files unpacks into. */
  readonly findPrefix: (paths: readonly string[]) => Promise<string | undefined>;
}

const problem = (code: string, message: string, line = 1): Diagnostic[] => [
  { severity: 'error', code, line, message },
];

/** The result has the named files in their order, and then the specs that were found beside YAML. */
export async function lintFiles(
  paths: readonly string[],
  disk: Disk,
  rules: Rules,
): Promise<ReadonlyMap<string, readonly Diagnostic[]>> {
  const results = new Map<string, readonly Diagnostic[]>(paths.map((path) => [path, []]));
  const inis: (TextFile & { path: string })[] = [];
  const packaging: ProjectFile[] = [];
  const otherPaths: string[] = [];
  const addFirstOf = (candidates: readonly string[]): void => {
    const path = candidates.find((each) => results.has(each) || disk.exists(each));
    if (path !== undefined && !results.has(path)) results.set(path, []);
  };

  // The loop also reaches the files that it adds.
  for (const path of results.keys()) {
    let file: TextFile;
    try {
      file = await disk.read(path);
    } catch (error) {
      results.set(
        path,
        problem('unreadable', errorMessage(error), error instanceof FileError ? error.line : 1),
      );
      continue;
    }
    const { text } = file;
    const kind = kindOf(path, text);
    if (kind === undefined) inis.push({ path, ...file });
    else if (kind === 'gadget') results.set(path, examine(text).diagnostics);
    else if (kind === 'other-yaml') {
      const message = 'It has neither Spectacle’s keys nor a gadget’s, so it cannot be checked.';
      results.set(path, problem('unknown-file', message));
    } else if (kind !== 'yaml') packaging.push({ path, text });
    else {
      const sourcePrefix = await disk.findPrefix(sourcePathsOf(path, text).filter(disk.exists));
      packaging.push({ path, text, sourcePrefix });
      addFirstOf(specPathsOf(path, text));
      addFirstOf([seriesPathOf(path)]);
    }
    const source = kind === 'spec' ? yamlSourceOf(path, text) : undefined;
    if (source && disk.exists(source.path)) otherPaths.push(source.path);
  }

  const checked = lintIniFiles(inis);
  inis.forEach(({ path }, at) => results.set(path, checked[at] ?? []));
  for (const [path, found] of checkProject(packaging, { ...rules, otherPaths }))
    results.set(path, found);
  return results;
}
