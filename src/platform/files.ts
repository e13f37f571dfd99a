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
