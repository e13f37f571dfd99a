import type { NamedBlob } from './sync-protocol.ts';

/** Whether a file in a dropped folder can be repodata. The RPMs beside it are never opened. */
export function mayBeRepodata(name: string): boolean {
  return /\.xml/i.test(name);
}

/** What to call a set of files: the folder that holds `repodata/`, if that came along. */
export function droppedName(files: readonly NamedBlob[]): string {
  const index = files.find(({ path }) => /repomd/i.test(path)) ?? files[0];
  const folders = (index?.path ?? '').split('/').slice(0, -1);
  return folders.filter((folder) => folder !== 'repodata').pop() ?? 'repodata';
}
