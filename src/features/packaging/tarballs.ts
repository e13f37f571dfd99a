import { readSourcePrefix } from '../../core/spectacle/source-prefix.ts';
import { listSources } from '../../core/spectacle/specify.ts';
import { baseName, folderOf } from '../../core/text/path.ts';
import type { OfferedFile } from './offered-file.ts';
import type { ProjectFile } from './project.ts';

/** A tarball's first folder is among its first few entries. */
const START_BYTES = 256 * 1024;

/** The folder that the YAML's source unpacks into, if that tarball lies beside it. */
export async function prefixFromTarballs(
  yaml: ProjectFile,
  offered: readonly OfferedFile[],
): Promise<string | undefined> {
  const { name = '', version = '', sources = [] } = listSources(yaml.text) ?? {};
  for (const source of sources) {
    const fileName = baseName(source.replaceAll('%{name}', name).replaceAll('%{version}', version));
    const start = await offered
      .find(({ path }) => path === folderOf(yaml.path) + fileName)
      ?.read(START_BYTES)
      .catch(() => undefined);
    const prefix = start && (await readSourcePrefix(start, fileName));
    // Macros keep the prefix right after the version has been raised.
    if (prefix !== undefined)
      return prefix.replaceAll(name, '%{name}').replaceAll(version, '%{version}');
  }
  return undefined;
}
