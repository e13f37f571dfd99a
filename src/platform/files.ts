/** A file that the user handed over, with its path inside the folder that they chose. */
export interface PickedFile {
  readonly path: string;
  readonly file: File;
}

/** Long enough for the browser to have started the download. */
const OBJECT_URL_LIFETIME_MS = 60_000;

export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, OBJECT_URL_LIFETIME_MS);
}

/** Saves under exactly this name: to one of a text type, a browser may add `.txt`. */
export function saveText(name: string, text: string | Uint8Array<ArrayBuffer>): void {
  saveFile(name, new Blob([text], { type: 'application/octet-stream' }));
}

/** Takes the files out of a picker and empties it, so that the same file can be picked again. */
export function takePickedFiles(input: HTMLInputElement): PickedFile[] {
  const files = Array.from(input.files ?? []);
  input.value = '';
  return files.map((file) => ({ path: file.webkitRelativePath || file.name, file }));
}

/** The files of a drop, those inside folders too. Call it during the event itself. */
export async function droppedFiles(
  transfer: DataTransfer,
  isWanted: (name: string) => boolean,
): Promise<PickedFile[]> {
  const entries = Array.from(transfer.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) {
    return Array.from(transfer.files, (file) => ({ path: file.name, file }));
  }
  const files: PickedFile[] = [];
  // A folder's children join the end of the list that is being walked.
  for (const entry of entries) {
    if (entry.isDirectory) entries.push(...(await children(entry as FileSystemDirectoryEntry)));
    else if (isWanted(entry.name)) {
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
