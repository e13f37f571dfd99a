import { type BackupPart, listPart, settingPart } from '../platform/backup-part.ts';
import type { Preferences } from '../platform/preferences.ts';
import { counted, formatDate } from '../text/format.ts';
import { fieldsOf } from '../text/json.ts';
import { FFS_PRESETS } from '../usb/ffs/presets.ts';
import { type Draft, reviveDraft } from './compose/stored-draft.ts';
import { reviveFfsDraft } from './inspect/ffs-draft.ts';
import { reviveOptions } from './tests/options.ts';

export function backupParts(preferences: Preferences, tabPreferences: Preferences): BackupPart[] {
  const drafts = listPart(
    preferences,
    {
      name: 'gadget.drafts',
      heading: 'Gadget drafts',
      revive: reviveDraft,
      describe,
      essence: ({ text }) => text,
    },
    ({ id }) => id,
  );
  return [
    settingPart(tabPreferences, {
      name: 'gadget.test-options',
      revive: reviveOptions,
      describe: ({ seconds, inFlight, transferKibibytes }) => [
        'SourceSink’s test',
        `${seconds} s, ${inFlight} transfers of ${transferKibibytes} KiB`,
      ],
    }),
    settingPart(preferences, {
      name: 'gadget.ffs',
      revive: reviveFfsDraft,
      describe: ({ chosen, own }) => [
        'FunctionFS form',
        own || chosen === 'own'
          ? `Your own, with ${counted(own?.interfaces.length ?? 0, 'interface')}`
          : FFS_PRESETS[chosen].title,
      ],
    }),
    { ...drafts, rekey: (draft, id) => ({ ...fieldsOf(draft), id }) },
  ];
}

/** From a glance at the text, as parsing every draft of a stranger's file could take minutes. */
function describe({ text, savedAt }: Draft): [string, string] {
  const name = /^name:(.*)/m.exec(text)?.[1]?.trim() || 'Gadget';
  const functions = text.match(/^ {2}\w{1,20}\.[\w.-]{1,40}(?=:)/gm)?.join(',') ?? '';
  return [name, [functions.trim(), formatDate(savedAt)].filter(Boolean).join(' · ')];
}
