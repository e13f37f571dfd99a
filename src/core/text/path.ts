export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A path's folder with its closing slash, or empty if it has none. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}
