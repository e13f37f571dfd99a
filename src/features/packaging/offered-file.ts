import type { PickedFile } from '../../platform/files.ts';

/** A file on the disk or in a zip. It is read only if it turns out to be needed. */
export interface OfferedFile {
  readonly path: string;
  readonly size: number;
  /** Its first `length` bytes. */
  read(length: number): Promise<Uint8Array>;
}

export function fromDisk({ path, file }: PickedFile): OfferedFile {
  return {
    path,
    size: file.size,
    read: async (length) => new Uint8Array(await file.slice(0, length).arrayBuffer()),
  };
}

/** Removes the folder's own name, which a picker, a drop and most zips put before each path. */
export function fromWithin<T extends { readonly path: string }>(files: readonly T[]): T[] {
  const tops = new Set(files.map(({ path }) => /^[^/]*\//.exec(path)?.[0]));
  const [top] = tops;
  const isOneFolder = tops.size === 1 && top !== undefined && top.toLowerCase() !== 'rpm/';
  return files.map((each) => (isOneFolder ? { ...each, path: each.path.slice(top.length) } : each));
}
