import { type BackupPart, recordPart } from '../../platform/backup-part.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import {
  CONFIG_FOLDER,
  FOLDERS,
  SAVED_SETTINGS,
} from '../../core/sailfish/usb-moded/config-files.ts';
import { MAX_FILE_SIZE } from '../../core/text/limits.ts';
import { reviveConfigDraft } from './config-drafts.ts';

export function backupParts(userData: UserData): BackupPart[] {
  return [
    recordPart(userData, {
      name: 'device.usbModedDrafts',
      heading: 'usb-moded drafts',
      revive: reviveConfigDraft,
      isSafe: ({ text }, path) => isUsbModedFile(path) && (text ?? '').length <= MAX_FILE_SIZE,
      describe: ({ text }, path) => [path, text ?? 'Deletes the file'],
    }),
  ];
}

/** A draft is written to the device as root, so it may name no other file. */
function isUsbModedFile(path: string): boolean {
  const folder = path.slice(0, path.lastIndexOf('/'));
  const isInFolder =
    folder === CONFIG_FOLDER ||
    Object.values(FOLDERS)
      .flat()
      .some((name) => folder === `${CONFIG_FOLDER}/${name}`);
  return path === SAVED_SETTINGS || (isInFolder && path.endsWith('.ini') && !/\p{Cc}/u.test(path));
}
