import { type BackupPart, draftsPart, settingPart } from '../../platform/backup-part.ts';
import type { UserData } from '../../platform/user-data/user-data.ts';
import { counted, formatDate } from '../../core/text/format.ts';
import { FFS_PRESETS } from '../../core/usb/ffs/presets.ts';
import { type Draft, DraftSchema } from './compose/drafts.ts';
import { FfsDraftSchema } from './inspect/ffs-draft.ts';
import { OptionsSchema } from './tester/options.ts';

export function backupParts(userData: UserData): BackupPart[] {
  return [
    settingPart(userData, {
      name: 'gadget.test-options',
      schema: OptionsSchema,
      describe: ({ seconds, inFlight, transferKibibytes }) => [
        'SourceSink’s test',
        `${seconds} s, ${inFlight} transfers of ${transferKibibytes} KiB`,
      ],
    }),
    settingPart(userData, {
      name: 'gadget.ffs',
      schema: FfsDraftSchema,
      describe: ({ chosen, own }) => [
        'FunctionFS form',
        own || chosen === 'own'
          ? `Your own, with ${counted(own?.interfaces.length ?? 0, 'interface')}`
          : FFS_PRESETS[chosen].title,
      ],
    }),
    draftsPart(userData, {
      name: 'gadget.drafts',
      heading: 'Gadget drafts',
      schema: DraftSchema,
      describe,
      essence: ({ text }) => text,
    }),
  ];
}

/** Uses patterns, because parsing every draft in a large backup could take minutes. */
function describe({ text, savedAt }: Draft): [string, string] {
  const name = /^name:(.*)/m.exec(text)?.[1]?.trim() || 'Gadget';
  const functions = text.match(/^ {2}\w{1,20}\.[\w.-]{1,40}(?=:)/gm)?.join(',') ?? '';
  return [name, [functions.trim(), formatDate(savedAt)].filter(Boolean).join(' · ')];
}
