// A project's folder on the user's disk, in a browser that lets a page keep one.
import type { PickedFile } from '../../platform/files.ts';
import { backupPath } from '../../core/spectacle/backup-path.ts';
import { decodeText } from '../../core/text/encoding.ts';
import { bytesToSave } from '../../core/text/source-file.ts';
import { legacyOf, type TextFile, WESTERN } from '../../core/text/text-format.ts';
import type { Output, ProjectFile } from './project.ts';

/** `rpm/` is at the top or, in a repository of several apps, one level down. */
const MAX_DEPTH = 2;

// TypeScript's DOM types lack these parts of the File System Access API.
interface Folder extends FileSystemDirectoryHandle {
  requestPermission(options: { mode: 'readwrite' }): Promise<PermissionState>;
}
type Picker = (options: { mode: 'readwrite' }) => Promise<Folder>;

/** The browser's folder chooser, if it has one. It resolves with nothing if the user cancels. */
export function folderPicker(
  window: Window,
): (() => Promise<FileSystemDirectoryHandle | undefined>) | undefined {
  const pick = (window as { showDirectoryPicker?: Picker }).showDirectoryPicker?.bind(window);
  return (
    pick &&
    (() =>
      pick({ mode: 'readwrite' }).catch((error: unknown) => {
        if (error instanceof Error && error.name === 'AbortError') return undefined;
        throw error;
      }))
  );
}

export async function filesIn(
  folder: FileSystemDirectoryHandle,
  isWanted: (name: string) => boolean,
  prefix = '',
): Promise<PickedFile[]> {
  const depth = prefix.split('/').length - 1;
  const files: PickedFile[] = [];
  for await (const entry of folder.values()) {
    const path = prefix + entry.name;
    if (entry.kind === 'file') {
      if (isWanted(entry.name)) files.push({ path, file: await entry.getFile() });
    } else if (
      !entry.name.startsWith('.') &&
      (depth === 0 || (depth < MAX_DEPTH && entry.name.toLowerCase() === 'rpm'))
    )
      files.push(...(await filesIn(entry, isWanted, `${path}/`)));
  }
  return files;
}

/** The file's text as it is on the disk now, if it is there and is text. */
export async function textOnDisk(
  root: FileSystemDirectoryHandle,
  { path, format }: ProjectFile,
): Promise<string | undefined> {
  await askToWrite(root);
  return (await decoded(await bytesOf(root, path), format))?.text;
}

/**
 * Writes the files that differ, and resolves with the paths of the backups that it made. A file is
 * backed up if it has `needsBackup`, or has changed on the disk since it was opened.
 */
export async function saveInto(
  root: FileSystemDirectoryHandle,
  outputs: readonly Output[],
): Promise<string[]> {
  await askToWrite(root);
  // Encode them all first, so that a character that one cannot hold stops the save before any write.
  const contents = await Promise.all(
    outputs.map(async (file) => ({ ...file, bytes: await bytesToSave(file) })),
  );
  const backups: string[] = [];
  for (const { path, text, saved, format, savesAsUtf8, needsBackup, bytes } of contents) {
    const old = await bytesOf(root, path);
    const onDisk = await decoded(old, format);
    const oldText = onDisk?.text;
    // What the user has not changed here stays as it is on the disk, whatever has become of it.
    if (!savesAsUtf8 && (oldText === text || (old && saved === text))) continue;
    const content =
      !format && onDisk && oldText === saved
        ? await bytesToSave({ path, text, format: onDisk.format })
        : bytes;
    if (old && (needsBackup === true || oldText !== saved)) {
      let taken = 0;
      while (await bytesOf(root, backupPath(path, taken))) taken++;
      await write(root, backupPath(path, taken), old);
      backups.push(backupPath(path, taken));
    }
    await write(root, path, content);
  }
  return backups;
}

async function askToWrite(root: FileSystemDirectoryHandle): Promise<void> {
  if ((await (root as Folder).requestPermission({ mode: 'readwrite' })) !== 'granted')
    throw new Error(`The browser was not allowed to write in ${root.name}.`);
}

/** Decodes as the draft did when it opened the file. With no stored format, that was Windows-1252. */
async function decoded(
  bytes: Uint8Array | undefined,
  format: ProjectFile['format'],
): Promise<TextFile | undefined> {
  return bytes && decodeText(bytes, legacyOf(format) ?? WESTERN).catch(() => undefined);
}

/** The user may have chosen `rpm/` itself in place of the project's folder. */
async function fileAt(
  root: FileSystemDirectoryHandle,
  path: string,
  options: { readonly create: boolean },
): Promise<FileSystemFileHandle> {
  const names = (root.name.toLowerCase() === 'rpm' ? path.replace(/^rpm\//, '') : path).split('/');
  const name = names.pop() ?? '';
  let folder = root;
  for (const each of names) folder = await folder.getDirectoryHandle(each, options);
  return folder.getFileHandle(name, options);
}

async function bytesOf(
  root: FileSystemDirectoryHandle,
  path: string,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const file = await (await fileAt(root, path, { create: false })).getFile();
    return new Uint8Array(await file.arrayBuffer());
  } catch (error) {
    if (error instanceof Error && error.name === 'NotFoundError') return undefined;
    throw error;
  }
}

/** The write is atomic: the browser swaps the new content in only at `close`. */
async function write(
  root: FileSystemDirectoryHandle,
  path: string,
  content: Uint8Array<ArrayBuffer>,
): Promise<void> {
  const stream = await (await fileAt(root, path, { create: true })).createWritable();
  await stream.write(content);
  await stream.close();
}
