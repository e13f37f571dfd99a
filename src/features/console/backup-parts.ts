import { describeAddress } from '../../io/transports/port.ts';
import {
  type BackupPart,
  flagPart,
  listPart,
  recordPart,
  settingPart,
} from '../../platform/backup-part.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { textIn } from '../../core/text/json.ts';
import { reviveProfile, reviveSnippet, TEXT_SIZE_RANGE } from './saved.ts';
import { describeLine, reviveSettings, wholeNumberIn } from './settings.ts';

const FINGERPRINT = /^SHA256:[A-Za-z\d+/]{43}$/;
const HOST_AND_PORT = /^[!-~]{1,255}:\d{1,5}$/;

export function backupParts(userData: UserData): BackupPart[] {
  return [
    settingPart(userData, {
      name: 'console.defaults',
      revive: reviveSettings,
      describe: (settings) => ['Settings for a new port', describeLine(settings)],
    }),
    settingPart(userData, {
      name: 'console.textSize',
      revive: (stored) => wholeNumberIn(TEXT_SIZE_RANGE, stored),
      describe: (size) => ['The terminal’s text size', String(size)],
    }),
    flagPart(userData, 'console.screenReader', 'The terminal’s screen reader mode'),
    settingPart(userData, {
      name: 'ssh.user',
      revive: textIn,
      describe: (user) => ['SSH user', user],
    }),
    listPart(
      userData,
      {
        name: 'console.profiles',
        heading: 'Profiles',
        revive: reviveProfile,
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
        heading: 'Snippets',
        revive: reviveSnippet,
        describe: ({ name, body }) => [name, body],
      },
      ({ name }) => name,
    ),
    recordPart(userData, {
      name: 'ssh.hostKeys',
      heading: 'Pinned host keys',
      caution:
        'The file has another key than the one that you pinned. Take it only if you know that the device’s key has changed: whoever holds that key can pose as the device, and gets your password.',
      revive: textIn,
      isSafe: (fingerprint, target) => FINGERPRINT.test(fingerprint) && HOST_AND_PORT.test(target),
      describe: (fingerprint, target) => [target, fingerprint],
    }),
  ];
}
