import type { PickedFile } from '../../platform/files.ts';

/**
 * The files of a drop, with those inside its folders that `isWanted` accepts.
 * Call it during the event itself: the browser empties `transfer` afterwards.
 */
export async function droppedFiles(
  transfer: DataTransfer,
  isWanted: (name: string) => boolean,
): Promise<PickedFile[]> {
  const entries = Array.from(transfer.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0)
    return Array.from(transfer.files, (file) => ({ path: file.name, file }));
  const files: PickedFile[] = [];
  // A folder's children join the end of the list that is being walked.
  for (const entry of entries) {
    if (entry.isDirectory) {
      for (const child of await children(entry as FileSystemDirectoryEntry))
        if (child.isDirectory || isWanted(child.name)) entries.push(child);
    } else {
      const file = await new Promise<File>((entry as FileSystemFileEntry).file.bind(entry));
      files.push({ path: entry.fullPath.slice(1), file });
    }
  }
  return files;
}

async function children(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const all: FileSystemEntry[] = [];
  // Chromium hands them out 100 at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
    if (batch.length === 0) return all;
    all.push(...batch);
  }
}
