import { RepodataError } from '../../../core/rpm/repodata/error.ts';
import { shortName } from '../../../core/rpm/repodata/http-files.ts';
import type { DataFile, Repomd } from '../../../core/rpm/repodata/repomd.ts';
import { readRepomd } from '../../../core/rpm/repodata/repository.ts';
import type { ByteStream, RepositoryFiles } from '../../../core/rpm/repodata/source.ts';
import { baseName } from '../../../core/text/path.ts';
import type { NamedBlob } from '../sync-protocol.ts';

/** A browser numbers a second download of a name, as in `repomd (1).xml`. */
const ROLE = /(repomd|primary|other)[^/]*\.xml[^/]*$/i;

/**
 * Makes a repository of what the user handed over: its folder, its `repodata`, or loose files.
 * Without a repomd.xml there are no checksums to verify.
 */
export async function openDropped(
  dropped: readonly NamedBlob[],
): Promise<{ files: RepositoryFiles; repomd: Repomd }> {
  const withRole = (role: string): NamedBlob[] =>
    dropped.filter(({ path }) => roleOf(path) === role && !/\.(asc|key|zck)$/i.test(path));
  const files: RepositoryFiles = {
    open(path) {
      const name = baseName(path).toLowerCase();
      const candidates = withRole(roleOf(path) ?? '');
      const match =
        candidates.find((blob) => baseName(blob.path).toLowerCase() === name) ?? candidates[0];
      if (match) return Promise.resolve(blobStream(match));
      return Promise.reject(
        new RepodataError('missing', `${shortName(path)} is not among the files.`),
      );
    },
  };

  const indexes = withRole('repomd');
  const primaries = withRole('primary');
  const repositoryCount = indexes.length || primaries.length;
  if (repositoryCount > 1) {
    const problem = `These files hold ${repositoryCount} repositories. Choose one at a time.`;
    throw new RepodataError('unsupported', problem);
  }
  if (indexes.length > 0) return { files, repomd: await readRepomd(files) };

  const [primary] = primaries;
  const [other] = withRole('other');
  if (!primary) {
    throw new RepodataError('missing', 'There is no repomd.xml or primary.xml among the files.');
  }
  const listed = ({ path, file }: NamedBlob, type: string): DataFile => ({
    type,
    path,
    size: file.size,
  });
  const repomd = { primary: listed(primary, 'primary'), other: other && listed(other, 'other') };
  return { files, repomd: { ...repomd, files: [] } };
}

function roleOf(path: string): string | undefined {
  return ROLE.exec(baseName(path))?.[1]?.toLowerCase();
}

function blobStream({ path, file }: NamedBlob): ByteStream {
  const reader = file.stream().getReader();
  return {
    read: () =>
      reader.read().then(
        ({ value }) => value,
        () => {
          throw new RepodataError(
            'cut',
            `${shortName(path)} could not be read. Has it been moved?`,
          );
        },
      ),
    close() {
      reader.cancel().catch(() => undefined);
    },
  };
}
