// Where the old text of a packaging file is kept, by the commands and by the studio alike.
import { baseName, folderOf } from '../text/path.ts';

/** The original spec2spectacle's name for it. */
export const BACKUP_FOLDER = 'spec.backup';

/** `taken` counts the copies that are there already. */
export function backupName(name: string, taken: number): string {
  return taken > 0 ? `${name}.${taken}` : name;
}

/** For a path with `/` between its folders. */
export function backupPath(path: string, taken = 0): string {
  return `${folderOf(path)}${BACKUP_FOLDER}/${backupName(baseName(path), taken)}`;
}
