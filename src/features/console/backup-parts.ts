import { msg } from '@lit/localize';
import * as v from 'valibot';
import { describeAddress } from '../../io/transports/table.ts';
import {
  type BackupPart,
  flagPart,
  listPart,
  recordPart,
  settingPart,
} from '../../platform/backup-part.ts';
import { integerIn } from '../../platform/schema.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { ProfileSchema, SnippetSchema, TEXT_SIZE_RANGE } from './saved.ts';
import { describeLine, SettingsSchema } from './settings.ts';

const FINGERPRINT = /^SHA256:[A-Za-z\d+/]{43}$/;
const HOST_AND_PORT = /^[!-~]{1,255}:\d{1,5}$/;

export function backupParts(userData: UserData): BackupPart[] {
  return [
    settingPart(userData, {
      name: 'console.defaults',
      schema: SettingsSchema,
      describe: (settings) => [msg('Settings for a new port'), describeLine(settings)],
    }),
    settingPart(userData, {
      name: 'console.textSize',
      schema: integerIn(TEXT_SIZE_RANGE),
      describe: (size) => [msg('The terminal’s text size'), String(size)],
    }),
    flagPart(userData, 'console.screenReader', msg('The terminal’s screen reader mode')),
    settingPart(userData, {
      name: 'ssh.user',
      schema: v.string(),
      describe: (user) => [msg('SSH user'), user],
    }),
    listPart(
      userData,
      {
        name: 'console.profiles',
        heading: msg('Profiles'),
        schema: ProfileSchema,
        describe: ({ name, address, settings }) => [
          name,
          `${describeAddress(address)}, ${describeLine(settings)}`,
        ],
      },
      ({ name }) => name,
    ),
    listPart(
      userData,
      {
        name: 'console.snippets',
        heading: msg('Snippets'),
        schema: SnippetSchema,
        describe: ({ name, body }) => [name, body],
      },
      ({ name }) => name,
    ),
    recordPart(userData, {
      name: 'ssh.hostKeys',
      heading: msg('Pinned host keys'),
      caution: msg(
        'The file has another key than the one that you pinned. Take it only if you know that the device’s key has changed: whoever holds that key can pose as the device, and gets your password.',
      ),
      schema: v.string(),
      isSafe: (fingerprint, target) => FINGERPRINT.test(fingerprint) && HOST_AND_PORT.test(target),
      describe: (fingerprint, target) => [target, fingerprint],
    }),
  ];
}
