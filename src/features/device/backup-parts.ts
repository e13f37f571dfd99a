import { msg } from '@lit/localize';
import { type BackupPart, recordPart } from '../../platform/backup-part.ts';
import { originalId } from '../../platform/user-data/conflicts.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import {
  CONFIG_FOLDER,
  FOLDERS,
  SAVED_SETTINGS,
} from '../../core/sailfish/usb-moded/config-files.ts';
import { MAX_FILE_SIZE } from '../../core/text/limits.ts';
import { DraftSchema } from './config-drafts.ts';

export function backupParts(userData: UserData): BackupPart[] {
  return [
    recordPart(userData, {
      name: 'device.usbModedDrafts',
      heading: msg('usb-moded drafts'),
      schema: DraftSchema,
      isSafe: ({ text }, id) =>
        isUsbModedFile(originalId(id)) && (text ?? '').length <= MAX_FILE_SIZE,
      describe: ({ text }, id) => [originalId(id), text ?? msg('Deletes the file')],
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
