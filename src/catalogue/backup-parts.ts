import { type BackupPart, flagPart, listPart, settingPart } from '../platform/backup-part.ts';
import type { Preferences } from '../platform/preferences.ts';
import { fieldsOf } from '../text/json.ts';
import { reviveSource, sourceLabel } from './source.ts';

export function backupParts(preferences: Preferences): BackupPart[] {
  return [
    settingPart(preferences, {
      name: 'source',
      revive: (stored) =>
        Object.values(fieldsOf(stored)).every((field) => typeof field === 'string')
          ? (reviveSource(stored) ?? undefined)
          : undefined,
      describe: (source) => {
        const { title, detail } = sourceLabel(source);
        return ['Repository', source.kind === 'url' ? source.url : `${title}, ${detail}`];
      },
    }),
    flagPart(preferences, 'apps-only', 'Apps only'),
    flagPart(preferences, 'outside-content', 'Outside images'),
    listPart(
      preferences,
      {
        name: 'favourites',
        heading: 'Favourites',
        isBulk: true,
        revive: (stored) => (typeof stored === 'string' ? stored.trim() || undefined : undefined),
        describe: (name) => [name],
      },
      (name) => name,
    ),
  ];
}
